/** The files that say which job has which dataset. A picture or a question fetches only those that hold its names. */
import type { Catalog } from '../catalog/catalog.ts';
import { fullNameOf, isDone } from '../catalog/record/accesses.ts';
import { jobsIn } from '../catalog/record/jobs.ts';
import { partsFor, spread } from '../common/spread.ts';
import type { StaticFile } from '../common/static-file.ts';
import { jobAccessesUrl } from '../common/urls.ts';
import { packJobAccess } from './job-accesses.ts';

const JOBS_PER_SHARD = 128;

export const countAccessShards = ({ record: { jobs } }: Catalog): number =>
  jobs.size > 0 ? partsFor(jobs.size, JOBS_PER_SHARD) : 0;

/** Each access is in its job's file and in its dataset's. */
export function jobAccessFiles(catalog: Catalog): StaticFile[] {
  const shards = Array.from({ length: countAccessShards(catalog) }, () => new Set<string>());
  for (const access of jobsIn(catalog.record).flatMap(({ accesses }) => accesses.filter(isDone))) {
    const packed = JSON.stringify(packJobAccess(access));
    for (const name of [access.by.name, fullNameOf(access)]) shards[spread(name, shards.length)]?.add(packed);
  }
  return shards.map((packed, shard) => ({ path: jobAccessesUrl(shard), content: `[${[...packed].join()}]` }));
}
