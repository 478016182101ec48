/** The record in the shapes that the package has published. Only the API and the export use them. */
import type { Action } from '../common/actions.ts';
import { groupBy } from '../common/group.ts';
import { lazily } from '../common/lazily.ts';
import type { JclStep, NamedDataset } from '../jcl/schema.ts';
import type { Release, Step, Use } from '../runlog/schema.ts';
import { libraryOf } from '../runlog/step-names.ts';
import type { Catalog } from './catalog.ts';
import type { JclVersion } from './jcl-library.ts';
import { cellOf, isDone } from './record/accesses.ts';
import { jclStepOf, statementOf } from './record/jcl-accesses.ts';
import { jobsIn, neighboursOf } from './record/jobs.ts';
import type { CatalogRecord } from './record/record.ts';
import { isStepRun } from './record/runs.ts';
import type { DatasetFacts, JclAccess, Job, JobRef, NameIndexes, ProgramFacts } from './record/types.ts';
import type { Bearing } from './walk.ts';

export interface LoggedRun {
  release: Release;
  step: Step;
}

/** A name in a log's cell, as written. */
export interface DatasetUse extends LoggedRun {
  use: Use;
  written: boolean;
}

export interface Dataset extends Pick<DatasetFacts, 'kinds' | 'members'> {
  /** A library's uses include those of its members. */
  uses: DatasetUse[];
}

/** `dd` is absent where a control statement names the dataset. */
type DatasetInJcl = NamedDataset & { dd?: string; step?: JclStep; line: number };
type JobDataset = { dataset: string; actions: Exclude<Action, 'defines'>[] } & Record<
  'inputs' | 'outputs',
  DatasetInJcl[]
>;
type FlowJob = Omit<JobRef, 'url'> & { version: JclVersion; datasets: JobDataset[] };
type Neighbours = (version: JclVersion) => { dataset: string; jobs: FlowJob[] }[];

/** Maps are in order of name, and runs and uses in the order of the releases. */
export interface Views {
  readonly jcl: Map<string, LoggedRun[]>;
  readonly datasets: Map<string, Dataset>;
  readonly programs: Map<string, LoggedRun[]>;
  readonly inJcl: {
    datasets: Map<string, (DatasetInJcl & { version: JclVersion })[]>;
    programs: Map<string, ProgramFacts['inJcl']>;
    callers: NameIndexes['callers'];
  };
  readonly flow: {
    jobs: Map<JclVersion, FlowJob>;
    uses: Map<string, (JobDataset & { job: FlowJob })[]>;
    needsOf: Neighbours;
    feedsOf: Neighbours;
  };
}

const mapValues = <From, To>(
  map: Map<string, From>,
  convert: (value: From, name: string) => To,
): Map<string, To> => new Map(Array.from(map, ([name, value]) => [name, convert(value, name)]));
const withoutEmpty = <Item>(map: Map<string, Item[]>): Map<string, Item[]> =>
  new Map([...map].filter(([, items]) => items.length > 0));
const logged = ({ release, step }: LoggedRun): LoggedRun => ({ release, step });
const isSpelled = (name: string, { dataset }: { dataset: string }): boolean =>
  dataset === name || libraryOf(dataset)?.library === name;

function datasetView({ kinds, members, inRuns }: DatasetFacts, name: string): Dataset {
  const uses = inRuns.flatMap((access) => {
    const use = isSpelled(name, access) && cellOf(access.by.step, access);
    return use && isStepRun(access.by)
      ? { ...logged(access.by), use, written: access.action === 'writes' }
      : [];
  });
  return { kinds, members, uses };
}

/** A DD that reads and then deletes is two accesses, and one item here. */
function statementsOf(accesses: JclAccess[]): (DatasetInJcl & { version: JclVersion })[] {
  return Array.from(new Map(accesses.map((access) => [access.evidence, access])).values(), (access) => {
    const { dataset } = access;
    const { version } = access.by;
    const step = jclStepOf(version, access);
    const { name: dd, disposition, line = step?.line ?? 1, ...rest } = statementOf(version, access);
    return { ...rest, dataset, dd, step, line, version };
  });
}

function flowView(record: CatalogRecord): Views['flow'] {
  const flowJobOf = ({ accesses, url, ...job }: Job): FlowJob => {
    const touched = groupBy(accesses.filter(isDone), ({ dataset }) => dataset);
    const datasets = Array.from(touched, ([dataset, own]) => ({
      dataset,
      actions: [
        ...new Set(own.map(({ action }) => (action === 'defines' ? 'creates' : action))),
      ] as JobDataset['actions'],
      inputs: statementsOf(own.filter(({ isInput }) => isInput)),
      outputs: statementsOf(own.filter(({ isOutput }) => isOutput)),
    }));
    return { ...job, datasets };
  };
  const jobs = new Map(jobsIn(record).map((job) => [job.version, flowJobOf(job)]));
  const uses = [...jobs.values()].flatMap((job) => job.datasets.map((dataset) => ({ ...dataset, job })));
  const neighbours =
    (bearing: Bearing): Neighbours =>
    (version) => {
      const job = record.jobs.get(version);
      return (job ? neighboursOf(job, bearing, record) : []).map(({ dataset, jobs: far }) => ({
        dataset,
        jobs: far.map((other) => jobs.get(other.version) as FlowJob),
      }));
    };
  return {
    jobs,
    uses: groupBy(uses, ({ dataset }) => dataset),
    needsOf: neighbours('before'),
    feedsOf: neighbours('after'),
  };
}

/** Adds the views to a catalog. Each is made when it is first read. */
export function withViews(catalog: Catalog): Catalog & Views {
  const makers: { [Name in keyof Views]: (record: CatalogRecord) => Views[Name] } = {
    jcl: ({ members }) => mapValues(members, (runs) => runs.filter(isStepRun).map(logged)),
    datasets: ({ datasets }) => mapValues(datasets, datasetView),
    programs: ({ programs }) => mapValues(programs, ({ namedIn }) => namedIn.map(logged)),
    inJcl: ({ datasets, programs, callers }) => ({
      datasets: withoutEmpty(
        mapValues(datasets, ({ inJcl }, name) => statementsOf(inJcl.filter((one) => isSpelled(name, one)))),
      ),
      programs: withoutEmpty(mapValues(programs, ({ inJcl }) => inJcl)),
      callers,
    }),
    flow: flowView,
  };
  for (const [name, make] of Object.entries(makers))
    Object.defineProperty(catalog, name, {
      enumerable: true,
      configurable: true,
      get: lazily(() => make(catalog.record)),
    });
  return catalog as Catalog & Views;
}
