/** Makes a job of each file of JCL, and selects among jobs. */
import type { JclLibrary, JclVersion } from '../jcl-library.ts';
import { connectionsOf, visibleIn, type Connection } from '../job-needs.ts';
import type { Bearing } from '../walk.ts';
import { libraryOf } from '../../runlog/step-names.ts';
import { accessesIn } from './jcl-accesses.ts';
import type { JclAccess, Job, NameIndexes } from './types.ts';

export const isJob = ({ version }: Job): boolean => version.kind === 'job';

/** The jobs beside a log with no title, such as a library's index, count as shared. */
export function makeJobs(
  library: JclLibrary,
  untitled: ReadonlySet<string | null>,
  clusters: ReadonlyMap<string, string>,
): Map<JclVersion, Job> {
  const scopeOf = ({ release }: JclVersion): string | null => (untitled.has(release) ? null : release);
  const jobs = new Map<JclVersion, Job>();
  for (const versions of library.values()) {
    const owners = versions.flatMap((version) => (version.kind === 'job' && scopeOf(version)) || []);
    for (const version of versions) {
      const { name, url } = version;
      const scope = scopeOf(version);
      const outrankedIn = scope === null && owners.length > 0 ? owners : undefined;
      const job: Job = { name, url, scope, outrankedIn, version, accesses: [] };
      job.accesses = accessesIn(version, clusters).map((access) => Object.assign(access, { by: job }));
      jobs.set(version, job);
    }
  }
  return jobs;
}

/** The accesses of jobs to a dataset. Those of procedures, includes and steps that never run are left out. */
export const jobAccessesTo = (dataset: string, { datasets }: NameIndexes): JclAccess[] =>
  datasets.get(dataset)?.inJcl.filter(({ by, notDone }) => isJob(by) && !notDone) ?? [];

/** The jobs that a job needs or feeds. */
export const neighboursOf = (job: Job, bearing: Bearing, record: NameIndexes): Connection<Job>[] =>
  isJob(job) ? connectionsOf(job, bearing, (dataset) => jobAccessesTo(dataset, record)) : [];

/**
 * What must exist before a job starts, with the jobs that define it. A job that creates it counts too, unless this one reads
 * it and so needs that job. What no job makes is listed only if this one writes it, since its reads are listed anyway.
 */
export function prerequisitesOf(job: Job, record: NameIndexes): Connection<Job>[] {
  const found = job.accesses.flatMap(({ mustExist, dataset: written, generation, isInput, isOutput }) => {
    if (!mustExist || !isJob(job)) return [];
    const dataset = libraryOf(written)?.library ?? written;
    const makers = jobAccessesTo(dataset, record).filter(
      (other) =>
        other.dataset === dataset &&
        other.by.name !== job.name &&
        visibleIn(job.scope, other.by) &&
        (other.action === 'defines' ||
          (other.action === 'creates' &&
            !other.generation &&
            !generation &&
            !(isInput && dataset === written))),
    );
    const isListed = makers.length > 0 || (isOutput && !isInput);
    return isListed ? { dataset, jobs: [...new Set(makers.map(({ by }) => by))] } : [];
  });
  return [...new Map(found.map((one) => [one.dataset, one])).values()];
}
