import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { openArchive } from '../../src/archive/open.ts';
import { readArchive } from '../../src/archive/read.ts';
import { Cache } from '../../src/cache/cache.ts';
import { allFindings } from '../../src/catalog/catalog.ts';
import { datasetEntries } from '../../src/collections/datasets.ts';
import { listingEntries } from '../../src/collections/listings.ts';
import { listEntries, listRowEntries } from '../../src/collections/lists.ts';
import { memberVersionEntries } from '../../src/collections/member-versions.ts';
import { memberEntries } from '../../src/collections/members.ts';
import { programEntries } from '../../src/collections/programs.ts';
import { logEntries, releaseEntries } from '../../src/collections/releases.ts';
import { Memory } from '../../src/common/memory.ts';
import { prepareSite } from '../../src/publish/site.ts';
import { logTexts } from '../../src/search/text-pages.ts';
import { filesIn, folder, writeFiles } from '../support/cli.ts';
import { fileMakers, SECRET } from '../support/random-archive.ts';

const COLLECTIONS = [
  ...[releaseEntries, logEntries, memberEntries, memberVersionEntries, datasetEntries],
  ...[programEntries, listingEntries, listEntries, listRowEntries],
];
const CHANGES = Number(process.env.RUNS ?? 40);
/** It gives back the texts that Pagefind would get. */
const INDEXER = {
  index: async ({ logs = [], texts }) => [
    { path: 'texts', content: JSON.stringify([logTexts(logs), texts]) },
  ],
};

afterEach(() => vi.unstubAllEnvs());

/** By name, each entry and each group of search files, with what it says that it is made from. */
async function partsOf(root, isCached) {
  const archive = await openArchive(root);
  const cache = isCached ? new Cache(archive, 'code') : undefined;
  const reading = await readArchive(archive, { cache });
  const options = { root: '/', policy: 'served', memory: cache?.newMemory() ?? new Memory() };
  const { site, searchGroups } = prepareSite(reading, archive, INDEXER, options);
  const parts = new Map();
  for (const entriesOf of COLLECTIONS)
    for (const { id, sources, data } of entriesOf(site))
      parts.set(`${entriesOf.name} ${id}`, { sources: sources(), data: JSON.stringify(data()) });
  for (const { sources, files } of searchGroups) {
    const made = await files();
    parts.set(`files ${made[0].path}`, { sources: sources?.(), data: JSON.stringify(made) });
  }
  parts.set('check', {
    data: JSON.stringify([allFindings(reading.catalog), reading.catalog.masked, reading.files]),
  });
  cache?.save();
  return parts;
}

const dataIn = (parts) => Object.fromEntries(Array.from(parts, ([name, { data }]) => [name, data]));

test.each([1, 2, 3])(
  'through random changes (seed %i), a cache changes no result, holds no secret, and no stamp misses a change',
  async (seed) => {
    const caches = folder();
    vi.stubEnv('RUNLOG_CACHE', caches);
    const { paths, textOf, random, pick } = fileMakers(seed);
    const root = folder(Object.fromEntries(paths.map((path) => [path, textOf(path)])));
    let before = new Map();
    let kept = 0;
    for (let change = 0; change < CHANGES; change++) {
      const path = pick(paths);
      if (random() < 0.2) rmSync(join(root, path), { force: true });
      else writeFiles(root, { [path]: textOf(path) });
      const after = await partsOf(root, true);
      expect(dataIn(after), `after change ${change}, to ${path}`).toEqual(dataIn(await partsOf(root, false)));
      for (const [name, { sources, data }] of after) {
        if (sources === undefined || before.get(name)?.sources !== sources) continue;
        kept++;
        expect(data, `${name} after change ${change}, to ${path}`).toBe(before.get(name).data);
      }
      before = after;
      const stored = filesIn(caches).map((file) => readFileSync(join(caches, file), 'latin1'));
      expect([
        stored.some((text) => text.includes('JOBA')),
        stored.some((text) => text.includes(SECRET)),
      ]).toEqual([true, false]);
    }
    expect(kept).toBeGreaterThan(20 * CHANGES);
  },
);
