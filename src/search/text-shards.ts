import { hash } from 'node:crypto';
import { groupBy } from '../group.ts';
import type { Release } from '../runlog/schema.ts';

const MOST_IN_ONE_INDEX = 500;
const MOST_IN_FOUR_INDEXES = 8000;

/**
 * Pagefind cannot update an index, so a large archive gets several, and a changed log costs only its
 * own. A search loads a part of each, so there are never many.
 */
export function textShards(releases: Release[]): Release[][] {
  const count = releases.length <= MOST_IN_ONE_INDEX ? 1 : releases.length <= MOST_IN_FOUR_INDEXES ? 4 : 8;
  const shards = groupBy(releases, ({ id }) => hash('sha1', id, 'buffer').readUInt8() % count);
  return [...shards].sort(([a], [b]) => a - b).map(([, shard]) => shard);
}
