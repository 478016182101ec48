/** Gathers the runs and accesses of every name. */
import { append } from '../../common/group.ts';
import { onceEach } from '../../common/lazily.ts';
import { compareText } from '../../common/text.ts';
import type { PublishedCobol } from '../../privacy/publish.ts';
import { libraryOf } from '../../runlog/step-names.ts';
import { cellOf, isFromJcl, namesOf } from './accesses.ts';
import { accessesOutsideJobs } from './program-accesses.ts';
import { namedPrograms, namesOfOtherSources, programsReachedBy } from './programs.ts';
import { didRun, isStepRun } from './runs.ts';
import type {
  DatasetFacts,
  JclAccess,
  Job,
  NameIndexes,
  ProgramAccess,
  ProgramFacts,
  Run,
  RunAccess,
} from './types.ts';

const sortedByName = <Value>(map: Map<string, Value>): Map<string, Value> =>
  new Map([...map].sort(([a], [b]) => compareText(a, b)));

/** What the cells that have a dataset's very name say that it is. */
type Marks = Partial<Record<'isDatabase' | 'isReport' | 'isFile', true>>;

function kindsOf(
  name: string,
  { members, inJcl, inPrograms }: DatasetFacts,
  marks: Marks = {},
): DatasetFacts['kinds'] {
  const inCode = [...inJcl, ...inPrograms];
  if (inCode.some(({ isTable }) => isTable))
    return inCode.every(({ isTable }) => isTable) ? ['table'] : ['file', 'table'];
  const plainKind = marks.isDatabase
    ? 'database'
    : members.length > 0
      ? 'library'
      : libraryOf(name) && 'member';
  const kinds: DatasetFacts['kinds'] = plainKind
    ? [plainKind]
    : (marks.isFile ?? !marks.isReport)
      ? ['file']
      : [];
  return marks.isReport ? [...kinds, 'report'] : kinds;
}

function indexDatasets(runs: Run[], jobs: Job[], outsideJobs: ProgramAccess[]): NameIndexes['datasets'] {
  const datasets = new Map<string, DatasetFacts>();
  const factsOf = (name: string): DatasetFacts => {
    let facts = datasets.get(name);
    if (!facts)
      datasets.set(name, (facts = { kinds: [], members: [], inRuns: [], inJcl: [], inPrograms: [] }));
    return facts;
  };
  const marksOf = onceEach<string, Marks>(() => ({}));
  const concerned = (access: RunAccess | JclAccess | ProgramAccess): DatasetFacts[] => {
    const library = libraryOf(access.dataset)?.library;
    return (library ? [...namesOf(access), library] : namesOf(access)).map(factsOf);
  };
  // A row of a job list did not run, so its JCL is no more than what that allows.
  const counts = (access: RunAccess): boolean =>
    !access.temporary && (didRun(access.by) || !isFromJcl(access));
  for (const { step, accesses } of runs)
    for (const access of accesses.filter(counts)) {
      for (const { inRuns } of concerned(access)) inRuns.push(access);
      const cell = cellOf(step, access);
      if (cell?.database) marksOf(access.dataset).isDatabase = true;
      if (cell) marksOf(access.dataset)[cell.report ? 'isReport' : 'isFile'] = true;
    }
  for (const access of jobs.flatMap(({ accesses }) => accesses))
    for (const { inJcl } of concerned(access)) inJcl.push(access);
  for (const access of outsideJobs) for (const { inPrograms } of concerned(access)) inPrograms.push(access);
  const sorted = sortedByName(datasets);
  for (const name of sorted.keys()) sorted.get(libraryOf(name)?.library ?? '')?.members.push(name);
  for (const [name, facts] of sorted) facts.kinds = kindsOf(name, facts, marksOf(name));
  return sorted;
}

export function indexNames(
  runs: Run[],
  jobs: Job[],
  { cobol, clusters }: { cobol: PublishedCobol; clusters: ReadonlyMap<string, string> },
  programPattern: RegExp | undefined,
): NameIndexes {
  const members = new Map<string, Run[]>();
  const callers: NameIndexes['callers'] = new Map();
  const programs = new Map<string, ProgramFacts>();
  const factsOf = (name: string): ProgramFacts => {
    if (!programs.has(name)) programs.set(name, { namedIn: [], inJcl: [] });
    return programs.get(name) as ProgramFacts;
  };
  for (const { version } of jobs) {
    members.set(version.name, []);
    for (const step of version.steps) {
      const place = { version, step };
      for (const name of programsReachedBy(step, cobol)) factsOf(name).inJcl.push(place);
    }
    for (const { name, line, missing } of version.calls)
      if (!missing) append(callers, name, { version, line });
  }
  for (const run of runs.filter(isStepRun)) {
    for (const name of run.members) if (!members.has(name)) members.set(name, []);
    const mentioned = programPattern ? (run.step.notes.match(programPattern) ?? []).filter(Boolean) : [];
    for (const name of new Set([...namedPrograms(run.step), ...mentioned.map((text) => text.toUpperCase())]))
      factsOf(name).namedIn.push(run);
  }
  const called = cobol.sources.flatMap(({ calls }) =>
    calls.flatMap(({ program, file }) => (file ? program : [])),
  );
  for (const name of called) factsOf(name);
  for (const name of namesOfOtherSources(cobol, programs.keys())) factsOf(name);
  const outsideJobs = accessesOutsideJobs(programs, cobol, clusters);
  // What a listing is saved as makes no member.
  for (const run of runs) for (const name of run.members) members.get(name)?.push(run);
  return {
    runs,
    members: sortedByName(members),
    datasets: indexDatasets(runs, jobs, outsideJobs.accesses),
    untiedCicsPrograms: outsideJobs.untied,
    programs: sortedByName(programs),
    callers,
  };
}
