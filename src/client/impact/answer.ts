/** Answers `/impact/?q=NAME`. */
import { releaseLabel } from '../../common/labels.ts';
import { plural } from '../../common/text.ts';
import { FLOW_GRAPH, impactUrl, logFlowUrl, releaseUrl, searchUrl, stepUrl } from '../../common/urls.ts';
import { unpackFlowGraph, type PackedJobFlow, type PackedLogFlow } from '../../impact/flow-files.ts';
import type { FlowGraph } from '../../impact/flow-graph.ts';
import { namesHolding, subjectsNamed, type Subject } from '../../impact/subjects.ts';
import { planTests, stepsToRepeat, type Tested } from '../../impact/tests-to-run.ts';
import { traceImpact } from '../../impact/trace.ts';
import { parseQuery } from '../../search/query.ts';
import { loadJson, loadRelease } from '../data.ts';
import { limitsOf } from './limits.ts';
import type { Cell, Line, Part, Report, Section } from './report.ts';
import { dataSection, downstreamOf, jobSections, programSection, type Impact } from './sections.ts';
import { impactLink, listOf, memberLink, Wording } from './wording.ts';

/** Each takes a request. The jobs of older ones are listed with a link to their release. */
const MOST_RELEASES_LOADED = 5;
const MOST_CHOICES = 50;

const releaseLink = (key: string): Part => ({
  text: releaseLabel(key).replace(/^R/, 'r'),
  url: releaseUrl(key),
});
const membersIn = (jobs: Tested[]): Line =>
  listOf(jobs.flatMap(({ member }) => (member ? memberLink(member) : [])));

async function testRowsOf(key: string, jobs: Tested[]): Promise<{ rows: (() => Cell[])[]; isOpen: boolean }> {
  const steps = stepsToRepeat(await loadRelease(key), jobs);
  const rows = steps.map(({ step, isAffected }) => (): Cell[] => {
    const link = { text: `Step ${step.label} of release ${key}`, url: stepUrl(key, step.anchor) };
    const what: Line = [
      step.jcl ? { text: step.jcl } : 'No JCL',
      isAffected ? ', affected' : ', needed first',
    ];
    return [[[link]], [what], [[step.notes]]];
  });
  // A job may have a listing in a release, and no step there.
  const unlisted = (): Cell[] => [
    [[releaseLink(key)]],
    [membersIn(jobs)],
    [['It has their listings, but no steps.']],
  ];
  return {
    rows: rows.length > 0 ? rows : [unlisted],
    isOpen: steps.some(({ hasOpenInputs }) => hasOpenInputs),
  };
}

async function testSections({ hits, graph }: Impact): Promise<Section[]> {
  const { releases, untested } = planTests(hits, graph);
  const loaded = await Promise.all(
    releases.slice(0, MOST_RELEASES_LOADED).map(([key, jobs]) => testRowsOf(key, jobs)),
  );
  const older = releases
    .slice(MOST_RELEASES_LOADED)
    .map(([key, jobs]) => (): Cell[] => [
      [[releaseLink(key)]],
      [membersIn(jobs)],
      [['Its page says what these steps need.']],
    ]);
  const notes = [
    'Repeat these steps in this order. They are those of the newest release that ran each affected job.',
    ...(loaded.some(({ isOpen }) => isOpen)
      ? [' Some of their inputs are not recorded, so they may need more.']
      : []),
  ];
  return [
    {
      id: 'tests',
      heading: 'What to test',
      notes: [notes],
      columns: ['Step', 'Job', 'Notes'],
      rows: [...loaded.flatMap(({ rows }) => rows), ...older],
    },
    {
      id: 'untested',
      heading: 'Affected jobs that no release has tested',
      notes:
        graph.lastRuns.length > 0 ? [] : [['The catalog has no run log, so it knows of no test at all.']],
      rows: untested.map((name) => () => [[[memberLink(name)]]]),
    },
  ];
}

function summaryOf(name: string, all: Subject[], chosen: Subject[], counts: [number, string][]): Line[] {
  const found = counts.filter(([count]) => count > 0).map(([count, noun]) => plural(count, noun));
  const choices = all.map(({ kind }) => ({ text: `the ${kind}`, url: impactUrl(name, kind) }));
  const kinds = chosen.map(({ kind }) => `the ${kind}`).join(' and ');
  return [
    [
      'A change to ',
      { text: name },
      found.length > 0
        ? ` reaches ${new Intl.ListFormat('en-GB').format(found)}.`
        : ' reaches nothing that the catalog knows of.',
    ],
    ...(all.length > 1
      ? [[`Several things have this name, and this is for ${kinds}. See only `, ...listOf(choices), '.']]
      : []),
  ];
}

function refusal(name: string, graph: FlowGraph): Report {
  const choices = namesHolding(name, graph);
  const next: Line =
    choices.length > 0
      ? ['These have it in their name: ', ...listOf(choices.map(impactLink), MOST_CHOICES), '.']
      : [{ text: 'Search for it', url: searchUrl(name) }, ' instead.'];
  const summary = [
    ['The catalog knows of no job, program or log that uses anything named ', { text: name }, '.'],
    next,
  ];
  return { title: `Impact of ${name}`, summary, sections: [], limits: [] };
}

async function loadFlowGraph(): Promise<FlowGraph> {
  const ofJobs = await loadJson<PackedJobFlow>(FLOW_GRAPH);
  const ofLogs = Array.from({ length: ofJobs.logParts }, (_, part) =>
    loadJson<PackedLogFlow>(logFlowUrl(part)),
  );
  return unpackFlowGraph(ofJobs, await Promise.all(ofLogs));
}

/** `kind` chooses among things of one name. */
export async function reportOn(typed: string, kind: string | null): Promise<Report> {
  const graph = await loadFlowGraph();
  const aliases = new Map(graph.aliases);
  const asTyped = typed.trim().toUpperCase();
  const spellings = [asTyped, parseQuery(typed).name].map((one) => aliases.get(one) ?? one).filter(Boolean);
  const name = spellings.find((one) => subjectsNamed(one, graph).length > 0);
  if (name === undefined) return refusal(asTyped, graph);
  const all = subjectsNamed(name, graph);
  const ofKind = all.filter((subject) => subject.kind === kind);
  const subjects = ofKind.length > 0 ? ofKind : all;
  const impact: Impact = {
    ...traceImpact(graph, subjects),
    name,
    subjects,
    graph,
    words: new Wording(graph),
  };
  const [jobs, possible] = jobSections(impact) as [Section, Section];
  const programs = programSection(impact);
  const data = dataSection(impact);
  const sections = [jobs, possible, programs, data, ...(await testSections(impact))];
  const isOfData = subjects.some((subject) => subject.data.length > 0);
  const isOfProgram =
    subjects.some((subject) => subject.kind === 'program') &&
    !graph.programs.find((one) => one.name === name)?.isUtility;
  const downstream = downstreamOf(impact);
  const tables = downstream.filter(([index]) => graph.data[index]?.isTable).length;
  const counts: [number, string][] = [
    [jobs.rows.length, 'job'],
    [programs.rows.length - Number(isOfProgram), isOfProgram ? 'other program' : 'program'],
    [downstream.length - tables, isOfData ? 'other dataset' : 'dataset'],
    [tables, 'table'],
  ];
  const summary = summaryOf(name, all, subjects, counts);
  if (possible.rows.length > 0)
    summary[0]?.push(` It may reach ${plural(possible.rows.length, 'more job')}.`);
  return {
    title: `Impact of ${name}`,
    summary,
    sections: sections.filter(({ rows }) => rows.length > 0),
    limits: limitsOf(impact),
  };
}
