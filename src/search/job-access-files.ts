/** The files that say which job has which dataset. A picture or a question fetches only those that hold its names. */
import type { Catalog } from '../catalog/catalog.ts';
import type { FlowJob } from '../catalog/job-flow.ts';
import type { JobDataset } from '../catalog/job-datasets.ts';
import type { StaticFile } from '../common/static-file.ts';
import { flowShardUrl, pageUrl } from '../common/urls.ts';
import type { PackedLink } from '../picture/links.ts';
import { nameShard, shardsFor } from './name-index.ts';

const JOBS_PER_SHARD = 128;

export const countFlowShards = ({ flow }: Catalog): number =>
  flow.jobs.size > 0 ? shardsFor(flow.jobs.size, JOBS_PER_SHARD) : 0;

function pack({ name, scope, outrankedIn, version }: FlowJob, use: JobDataset): PackedLink {
  const { dataset, actions, inputs, outputs } = use;
  const roles = inputs[0] ? (outputs[0] ? 'in out' : 'in') : outputs[0] ? 'out' : '';
  const isPlain = scope === null && version.url === pageUrl('jcl', name);
  const link = [name, dataset, actions.join(' '), roles] as const;
  return isPlain ? [...link] : [...link, { url: version.url, scope, outrankedIn }];
}

/** Each link is in its job's file and in its dataset's. */
export function flowFiles(catalog: Catalog): StaticFile[] {
  const shards = Array.from({ length: countFlowShards(catalog) }, (): PackedLink[] => []);
  for (const job of catalog.flow.jobs.values())
    for (const use of job.datasets)
      for (const shard of new Set([job.name, use.dataset].map((name) => nameShard(name, shards.length))))
        shards[shard]?.push(pack(job, use));
  return shards.map((links, shard) => ({ path: flowShardUrl(shard), content: JSON.stringify(links) }));
}
