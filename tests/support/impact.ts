import { cutBetweenReleases } from '../../src/catalog/record/runs.ts';
import { packJobFlow, packLogFlow, unpackFlowGraph } from '../../src/impact/flow-files.ts';
import { makeJobFlow, makeLogFlow } from '../../src/impact/make-graph.ts';
import { subjectsNamed } from '../../src/impact/subjects.ts';
import { planTests, stepsToRepeat } from '../../src/impact/tests-to-run.ts';
import { traceImpact } from '../../src/impact/trace.ts';
import { catalogOf } from './jcl.ts';

/** Returns a function that follows a change through an archive, with the graph as a browser gets it. */
export async function impactIn(files) {
  const { catalog } = await catalogOf(files);
  const parts = cutBetweenReleases(catalog.record.runs, 1).map((runs) =>
    packLogFlow(makeLogFlow(runs, catalog)),
  );
  const graph = unpackFlowGraph(
    ...JSON.parse(JSON.stringify([packJobFlow(makeJobFlow(catalog, new Map(), parts.length)), parts])),
  );
  return (name) => {
    const { hits, written } = traceImpact(graph, subjectsNamed(name, graph));
    const namesOf = (some) => [...new Set(some.map(({ actor }) => actor.name))];
    const jobs = namesOf(hits.filter(({ isUnsure }) => !isUnsure));
    const { releases, untested } = planTests(hits, graph);
    const stepsOf = ([key, tested]) =>
      stepsToRepeat(
        catalog.releases.find((release) => release.key === key),
        tested,
      ).map(({ step, isAffected }) => `${key}/${step.label}${isAffected ? '' : ' needed'}`);
    return {
      jobs,
      possible: namesOf(hits).filter((one) => !jobs.includes(one)),
      datasets: [...written.keys()].map((index) => graph.data[index].names[0]),
      tests: releases.flatMap(stepsOf),
      untested,
    };
  };
}
