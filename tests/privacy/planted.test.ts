import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { PRIVATE_KINDS } from '../../src/privacy/policy.ts';
import { folder, runlog } from '../support/cli.ts';
import { catalogOf } from '../support/jcl.ts';
import { bytesIn, EVERY_POSITION, markersIn, plantedArchive, plantedLayout } from '../support/planted.ts';

const SEED = 16;

test('no marker is anywhere in a catalog, and the names beside them all are', async () => {
  await fc.assert(
    fc.asyncProperty(plantedLayout, async (layout) => {
      const { catalog, data, findings } = await catalogOf(plantedArchive([layout]).files);
      const [member] = catalog.library.get('M0');
      const [listing] = catalog.listings;
      expect(markersIn(JSON.stringify([data, findings, catalog.masked, member.text(), listing]))).toEqual([]);
      expect(member.steps.at(-1)).toMatchObject({ program: 'KEPTPGM', dds: [{ dataset: 'KEPT.DATA' }] });
      expect(JSON.stringify(listing.text)).toContain('DSN=KEPT.DATA,DISP=SHR');
    }),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 150) },
  );
});

const { files, markers } = plantedArchive([
  EVERY_POSITION,
  ...(await fc.sample(plantedLayout, { seed: SEED, numRuns: 8 })),
]);

async function publish(settings) {
  const logs = folder({ ...files, 'runlog.yaml': settings });
  const sites = folder();
  const printed = [];
  for (const command of [
    ['build', '--out', join(sites, 'served')],
    ['build', '--portable', '--out', join(sites, 'portable')],
    ['export'],
    ['export', '--format', 'csv'],
    ['check', '--masked', '--verbose'],
    ['draft'],
  ])
    printed.push(await runlog([...command, logs]));
  expect(printed.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0, 0]);
  return {
    everywhere: markersIn(bytesIn(sites) + JSON.stringify(printed)),
    inPagefind: markersIn(bytesIn(sites, (file) => /\.pf_(?:index|fragment)$/.test(file))),
  };
}

test("no marker is in any published byte, Pagefind's files included", async () => {
  expect((await publish('')).everywhere).toEqual([]);
});

test('with masking switched off, the same search finds every marker', async () => {
  const { everywhere, inPagefind } = await publish(`publish: [${PRIVATE_KINDS.join()}]`);
  expect(everywhere).toEqual(markers.toSorted());
  expect(inPagefind).not.toEqual([]);
});
