/** Which jobs need which, by what their JCL allows, and not by a schedule. The browser shares this module. */
import { groupBy } from '../common/group.ts';
import type { Access } from '../runlog/record-schema.ts';
import { fullNameOf, type Role } from './record/accesses.ts';
import type { JobRef } from './record/types.ts';
import type { Bearing } from './walk.ts';

/** As much of an access in the JCL as it takes to join jobs. */
export type JobAccess<By extends JobRef = JobRef> = Pick<Access, 'dataset' | 'cluster' | 'action' | Role> & {
  by: By;
};

/** The jobs at the other end of one dataset. */
export interface Connection<By> {
  dataset: string;
  jobs: By[];
}

/** A job's own role in a dataset that leads upstream or downstream from it. */
export const OWN_ROLE = { before: 'isInput', after: 'isOutput' } as const;
/** The role of the job at that dataset's other end. */
export const FAR_ROLE = { before: 'isOutput', after: 'isInput' } as const;

export const visibleIn = (scope: string | null, job: JobRef): boolean =>
  job.scope === scope || (job.scope === null && !job.outrankedIn?.includes(scope ?? ''));

/** The datasets in which a job has a role, each with its accesses. */
export const datasetsWith = <One extends JobAccess>(own: One[], role: Role): Map<string, One[]> =>
  groupBy(
    own.filter((access) => access[role]),
    fullNameOf,
  );

/** Among some accesses, the jobs of one scope that have a role in a dataset. */
export const jobsWith = <By extends JobRef>(
  accesses: JobAccess<By>[],
  dataset: string,
  role: Role,
  scope: string | null,
): JobAccess<By>[] =>
  accesses.filter((access) => access[role] && fullNameOf(access) === dataset && visibleIn(scope, access.by));

/** What a job needs or feeds. With `farRole`, those that only may be so. */
export function connectionsOf<By extends JobRef>(
  job: JobRef & { accesses: JobAccess[] },
  bearing: Bearing,
  accessesTo: (dataset: string) => JobAccess<By>[],
  farRole: Role = FAR_ROLE[bearing],
): Connection<By>[] {
  return [...datasetsWith(job.accesses, OWN_ROLE[bearing]).keys()].flatMap((dataset) => {
    const far = jobsWith(accessesTo(dataset), dataset, farRole, job.scope).filter(
      ({ by }) => by.name !== job.name,
    );
    return far.length > 0 ? { dataset, jobs: [...new Map(far.map(({ by }) => [by.url, by])).values()] } : [];
  });
}

/** Each job of some connections, with the datasets that lead to it. */
export function datasetsByJob<By extends JobRef>(
  connections: Connection<By>[],
): { job: By; datasets: string[] }[] {
  const byUrl = new Map<string, { job: By; datasets: string[] }>();
  for (const { dataset, jobs } of connections)
    for (const job of jobs) {
      if (!byUrl.has(job.url)) byUrl.set(job.url, { job, datasets: [] });
      byUrl.get(job.url)?.datasets.push(dataset);
    }
  return [...byUrl.values()];
}
