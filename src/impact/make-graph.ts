/** Selects the flow graph from the record. */
import type { Catalog } from '../catalog/catalog.ts';
import { isDone, isFromJcl, sourcesOf, tableKey, unrecordedIn } from '../catalog/record/accesses.ts';
import { jobsIn } from '../catalog/record/jobs.ts';
import { isRunLog, isStepRun } from '../catalog/record/runs.ts';
import type { Job, Run, RunAccess, StepRun } from '../catalog/record/types.ts';
import { isReading, isWriting } from '../common/actions.ts';
import { append, groupBy } from '../common/group.ts';
import { onceEach } from '../common/lazily.ts';
import { sharedOnce } from '../common/shared-once.ts';
import { hasSystemPrefix } from '../jcl/system-names.ts';
import { utilityOf } from '../jcl/utilities.ts';
import type { Release } from '../runlog/schema.ts';
import { DataNodes, ifAny } from './data-nodes.ts';
import { placesByShownName, type JobFlow, type LogFlow } from './flow-files.ts';
import type { Actor, FlowGraph, Program } from './flow-graph.ts';
import { actorsOfJob } from './job-actors.ts';

/** Of each member: the shared JCL, and that of the newest release which has its own. */
function currentJobs({ record }: Catalog): Job[] {
  return [...groupBy(jobsIn(record), ({ name }) => name).values()].flatMap((same) =>
    same.filter(({ scope }) => scope === null || scope === same.at(-1)?.scope),
  );
}

/** A superseded log is not. */
const isFollowed = ({ id, key, jobList }: Release): boolean => id === key || jobList === true;

/** What a log's cells say that the step's JCL does not, such as the database `EDB`. */
const onlyInLog = ({ accesses, job }: StepRun): RunAccess[] =>
  accesses.filter(
    (cell) =>
      !isFromJcl(cell) &&
      !cell.temporary &&
      !job?.accesses.some(({ dataset }) => dataset === (cell.inJcl ?? cell.dataset)),
  );

/** Where a step has JCL, that says more exactly what flows where. The step then acts only for the inputs that the JCL lacks. */
function actorsOfLog(
  runs: StepRun[],
  release: number,
  programsOf: Map<StepRun, string[]>,
  nodes: { indexOf: (access: RunAccess) => number },
): Actor[] {
  const actors: Actor[] = [];
  const places = new Map<string, number>();
  for (const run of runs) {
    const { step, job, members } = run;
    const inputs = onlyInLog(run).filter(({ action }) => isReading(action));
    const programs = programsOf.get(run);
    if (step.manual || (job && inputs.length === 0 && !programs)) continue;
    const outputs = run.accesses.filter(
      (one) => one.isOutput && isDone(one) && !one.temporary && !one.isInCell,
    );
    for (const input of inputs)
      for (const place of sourcesOf(input).flatMap((anchor) => places.get(anchor) ?? []))
        ((actors[place] as Actor).feeds ??= []).push([actors.length - place, nodes.indexOf(input)]);
    const deeds = [
      ...inputs.map((one) => ({
        data: nodes.indexOf(one),
        action: 'reads' as const,
        isInput: true,
        hasSource: one.from !== undefined,
      })),
      ...outputs.map((one) => ({ data: nodes.indexOf(one), action: 'writes' as const, isOutput: true })),
    ];
    places.set(step.anchor, actors.length);
    const { label, anchor } = step;
    actors.push({
      kind: 'log',
      name: members[0] ?? '',
      step: label,
      place: anchor,
      deeds,
      programs,
      release,
      gaps: ifAny(unrecordedIn(step)),
    });
  }
  return actors;
}

function actorsOutsideJobs({ record }: Catalog, nodes: DataNodes): Actor[] {
  const accesses = new Set([...record.datasets.values()].flatMap(({ inPrograms }) => inPrograms));
  return Array.from(
    groupBy(accesses, ({ program }) => program),
    ([name, own]) => ({
      kind: 'program',
      name,
      step: own.some(({ usesCics }) => usesCics) ? 'CICS' : '',
      place: '',
      programs: [name],
      gaps: record.untiedCicsPrograms.includes(name) ? ['outputs'] : undefined,
      deeds: own.flatMap(({ action, ...access }) => {
        const isUnsure = action === 'uses';
        return {
          data: nodes.indexOf(access),
          action: action as 'reads',
          isInput: isUnsure || isReading(action),
          isOutput: isWriting(action),
          isUnsure,
        };
      }),
    }),
  );
}

function programsIn(catalog: Catalog, actors: Actor[]): Program[] {
  const { record, cobol } = catalog;
  const callers = new Map<string, string[]>();
  for (const name of record.programs.keys())
    for (const { program } of cobol.named(name).flatMap(({ calls }) => calls)) append(callers, program, name);
  const inLogs = [...programsOnlyInLogs(catalog)].filter(
    ([{ release, step }]) => isFollowed(release) && !step.manual,
  );
  const running = new Set([
    ...actors.flatMap(({ programs = [] }) => programs),
    ...inLogs.flatMap(([, names]) => names),
  ]);
  const flag = (holds: boolean): 1 | undefined => (holds ? 1 : undefined);
  return Array.from(new Set([...record.programs.keys(), ...callers.keys()]), (name) => {
    const sources = cobol.named(name);
    const inJcl = running.has(name) || callers.has(name) ? [] : (record.programs.get(name)?.inJcl ?? []);
    return {
      name,
      copybooks: ifAny(sources.flatMap(({ copybooks }) => copybooks.map((copybook) => copybook.name))),
      callers: ifAny(callers.get(name) ?? []),
      isUtility: flag((utilityOf(name) !== undefined || hasSystemPrefix(name)) && sources.length === 0),
      hasNoPage: flag(!record.programs.has(name)),
      usesCics: flag(sources.some(({ usesCics }) => usesCics)),
      hasDynamicSql: flag(sources.some(({ unseen }) => unseen.some(({ kind }) => kind === 'dynamic SQL'))),
      onlyIn: ifAny(inJcl.map(({ version }) => version.name)),
    };
  });
}

/** By step, the programs that a log names and that its JCL is not known to run. */
export const programsOnlyInLogs = sharedOnce('programs only in logs', ({ record }: Catalog) => {
  const programs = new Map<StepRun, string[]>();
  for (const [name, { namedIn, inJcl }] of record.programs)
    for (const run of namedIn)
      if (!run.job || inJcl.every(({ version }) => version !== run.job?.version)) append(programs, run, name);
  return programs;
});

/** The map of jobs and the flow graph both start from these. */
export const jobActorsOf = sharedOnce('job actors', (catalog: Catalog) => {
  const nodes = new DataNodes(catalog.record);
  const runsOf = groupBy(
    catalog.record.runs.filter((run): run is StepRun => isStepRun(run) && run.job !== undefined),
    ({ job }) => job,
  );
  const actors = new Map(
    currentJobs(catalog).map((job) => {
      const logged = (runsOf.get(job) ?? []).flatMap(onlyInLog).filter(({ action }) => isWriting(action));
      return [job, actorsOfJob(job, [...new Set(logged.map((access) => nodes.indexOf(access)))], nodes)];
    }),
  );
  return { nodes, actors };
});

export function makeLogFlow(runs: Run[], catalog: Catalog): LogFlow {
  const data: string[] = [];
  const placeOf = onceEach((name: string) => data.push(name) - 1);
  const indexOf = ({ dataset, inJcl = dataset, isTable }: RunAccess): number =>
    placeOf(isTable ? tableKey(inJcl) : inJcl);
  const logs = [...groupBy(runs.filter(isStepRun), ({ release }) => release)].filter(([release]) =>
    isFollowed(release),
  );
  const actors = logs.flatMap(([, own], index) =>
    actorsOfLog(own, index, programsOnlyInLogs(catalog), { indexOf }),
  );
  return { data, releases: logs.map(([{ key }]) => key), actors };
}

export function makeJobFlow(
  catalog: Catalog,
  aliases: ReadonlyMap<string, string>,
  logParts: number,
): JobFlow {
  const { record } = catalog;
  const { nodes, actors: ofJobs } = jobActorsOf(catalog);
  const releases = catalog.releases.filter(isFollowed);
  const places = new Map(releases.map((release, index) => [release, index]));
  const actors = [...[...ofJobs.values()].flat(), ...actorsOutsideJobs(catalog, nodes)];
  // A name that nothing current uses still has an answer.
  const names: JobFlow['otherNames'] = [];
  for (const [dataset, { kinds }] of record.datasets) {
    if (kinds.includes('table')) names.push([tableKey(dataset), nodes.indexOf({ dataset, isTable: true })]);
    names.push([dataset, nodes.indexOf({ dataset })]);
  }
  const byShownName = placesByShownName(nodes.all);
  const lastRuns = [...record.members].flatMap(([name, runs]): FlowGraph['lastRuns'] => {
    const last = runs.findLast(({ release }) => release && isRunLog(release))?.release;
    return last ? [[name, places.get(last) ?? 0]] : [];
  });
  return {
    data: nodes.all,
    actors,
    programs: programsIn(catalog, actors),
    releases: releases.map(({ key }) => key),
    jobLists: releases.flatMap(({ jobList }, index) => (jobList ? index : [])),
    lastRuns,
    aliases: [...aliases],
    otherNames: names.filter(([name, index]) => byShownName.get(name) !== index),
    logParts,
  };
}
