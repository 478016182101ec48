import { cpSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { writeArchive } from '../../scripts/generate/archive.ts';
import { listingOf, writeMembers } from '../../scripts/generate/jobs.ts';
import { catalogLoader } from '../../src/collections/loader.ts';
import { collections } from '../../src/live.config.ts';
import { folder } from '../support/cli.ts';
import { copying } from '../support/jcl.ts';
import { siteOf } from '../support/site.ts';

vi.mock('astro:content', () => ({ defineLiveCollection: (collection) => collection }));

test('every collection has entries, and each fits its schema', async () => {
  const root = folder({
    'runlog.yaml': 'pages: [help.md]\naliases: { OLDLOAD: LOADCTL }\nprograms: PPP\\d+',
    'help.md': '# Help',
    'R1469/LOADCTL': copying(['T.R1469.SEED', 'T.R1469.CTL.G0001V00']).join('\n'),
    'R1477/LOADCTL': copying(['T.R1477.SEED', 'T.R1477.CTL(+1)']).join('\n'),
    'nightly/JOB00009.txt': listingOf({ name: 'J', id: 'JOB00009', steps: [['S', 'S0C7']] }),
  });
  cpSync('content', root, { recursive: true, force: false });
  writeArchive(`${root}/more`, 60);
  writeMembers(`${root}/library`, 80);
  await siteOf(root, { checksEntries: true });
  for (const [name, { loader }] of Object.entries(collections)) {
    const { entries } = await loader.loadCollection({});
    expect(entries.map(({ data }) => data).length, name).toBeGreaterThan(0);
  }
});

test('an entry that does not fit is an error that names it and the field', async () => {
  await siteOf('content', { checksEntries: true });
  const loader = catalogLoader(
    () => [{ id: 'x', data: () => ({ count: '3' }) }],
    z.object({ count: z.int() }),
  );
  expect(() => loader.loadEntry({ filter: { id: 'x' } })).toThrow(/"x" does not fit[^]*count/);
});
