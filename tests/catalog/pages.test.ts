import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { allPages } from '../../src/catalog/pages.ts';
import { vanishingLinks } from '../../src/publish/manifest.ts';
import { filesIn, folder, runlog, writeFiles } from '../support/cli.ts';
import { copying } from '../support/jcl.ts';
import { log } from '../support/logs.ts';
import { siteOf } from '../support/site.ts';

test('the build writes the listed pages and no others, and the link check and the sitemap know each', async () => {
  const root = folder({
    'runlog.yaml': 'pages: [help.md]\naliases: { OLDLIB: LIB, OLDJOB: A1 }',
    'help.md': '# Help',
    '7.txt': log(['1|OLDJOB|1901|OLDLIB(CARD)*|PAY.M.G0007V00|']),
    '7-revised.txt': log(['1|A1|1901|LIB(CARD)*|PAY.M(+1)|'], { id: '7 (Revised March 15, 2004)' }),
    A1: copying(['T.IN.G0002V00', 'T.OUT']).join('\n'),
    'R7/A1': copying(['T.IN', 'T.OUT']).join('\n'),
    'R7/out/A1': listingOf({ steps: [['S', '0000']] }),
  });
  const pages = allPages((await siteOf(root)).pages);
  const urls = pages.map(({ url }) => url);
  expect(urls).toEqual(
    expect.arrayContaining([
      'datasets/PAY.M.G0007V00/',
      'datasets/T.IN.G0002V00/',
      'datasets/OLDLIB/CARD/',
      'jcl/A1/shared/',
    ]),
  );
  writeFiles(root, {
    'help.md': ['# Help', ...[...urls, 'datasets/PAY.M.G0008V00/'].map((url) => `[x](/${url})`)].join('\n\n'),
  });

  const out = join(folder(), 'site');
  await runlog(['build', root, '--out', out, '--site', 'https://example.org']);
  const built = filesIn(out).flatMap((file) =>
    file.endsWith('index.html') ? file.slice(0, -'index.html'.length) : [],
  );
  expect(built.sort()).toEqual(urls.toSorted());

  const findings = JSON.parse((await runlog(['check', root, '--format', 'json'])).stdout);
  expect(findings.filter(({ rule }) => rule === 'dead-link').map(({ name }) => name)).toEqual([
    '/DATASETS/PAY.M.G0008V00/',
  ]);

  const inSitemap = readFileSync(join(out, 'sitemap.xml'), 'utf8').match(
    /(?<=<loc>https:\/\/example.org\/)[^<]*/g,
  );
  expect(urls.filter((url) => !inSitemap.includes(url)).sort()).toEqual(
    pages.flatMap(({ type, url }) => (type === 'tool' || type === 'alias' ? url : [])).sort(),
  );
});

test("a list's later page may go, where a name's page may not", () => {
  const before = { base: '/', anchors: {}, files: { 'jcl/_page-2/index.html': '', 'jcl/A1/index.html': '' } };
  expect(vanishingLinks(before, { ...before, files: new Map() })).toEqual(['/jcl/A1/']);
});
