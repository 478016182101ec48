import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeArchive } from '../../scripts/generate/archive.ts';
import { openArchive, readCatalog } from '../../src/index.ts';
import { eventually, useSite } from '../support/browser.ts';
import { folder, runlog, snapshot } from '../support/cli.ts';
import { crawl } from '../support/crawl.ts';
import { log } from '../support/logs.ts';

// Just large enough for paged lists and a full-text index in several parts.
const logs = folder(
  Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((id) => [`${id}.txt`, log(['1|A1|1|||Feed the quokka'], { id: String(id) })]),
  ),
);
writeArchive(logs, 500);
const site = useSite(logs, { base: '/p/' });

test('no link is broken', () => {
  expect(crawl(site.out, '/p/').broken).toEqual([]);
});

test('the pages of a long list are plain links, and lose no row', async () => {
  const page = await site.open('jcl/LOADCTL/', { javaScriptEnabled: false });
  const seen = [];
  for (let pages = 1; ; pages++) {
    seen.push(...(await page.locator('tbody td:first-child').allTextContents()));
    if ((await page.locator('[rel=next]').count()) === 0) break;
    await page.locator('[rel=next]').click();
    await page.waitForURL(`**/_page-${pages + 1}/`);
  }
  const runs = (await readCatalog(await openArchive(logs))).jcl.get('LOADCTL');
  expect([page.url().includes('_page-'), seen]).toEqual([
    true,
    runs.map(({ release }) => release.id).reverse(),
  ]);
});

test('a filter finds a row that is on another page', async () => {
  const page = await site.open('releases/');
  expect(await page.locator('tbody').innerText()).not.toContain('A1\t');
  await page.getByRole('textbox').fill('%1');
  await eventually(() => page.locator('tbody td:first-child').allTextContents()).toEqual([
    '6',
    '5',
    '4',
    '3',
    '2',
    '1',
  ]);
});

test('full text is found in every part of the index', async () => {
  expect((await site.search('quokka')).sort()).toEqual(
    [1, 2, 3, 4, 5, 6].flatMap((id) => [`releases/${id}/`, `releases/${id}/#step-1`]),
  );
});

test('steps that have the words side by side come first', async () => {
  const page = await site.open('');
  await site.search('tax withholding file', page);
  const { releases } = await readCatalog(await openArchive(logs));
  const count = releases
    .flatMap(({ steps }) => steps)
    .filter(({ notes }) => notes.includes('tax withholding file')).length;
  const excerpts = await page.locator('#results a small').allTextContents();
  expect([count > 5, excerpts.filter((text) => text.includes('tax withholding file')).length]).toEqual([
    true,
    count,
  ]);
});

test('a name search fetches the full text only when asked', async () => {
  const page = await site.open('');
  site.requests.length = 0;
  expect((await site.search('loadctl', page))[0]).toBe('jcl/LOADCTL/');
  expect(site.requests.join()).not.toContain('pagefind');
  await page.getByRole('button', { name: 'Search the text' }).click();
  await eventually(() => page.locator('[data-match=topic]').count()).toBeGreaterThan(0);
});

test('after one more log, a rebuild equals a cold build', async () => {
  writeFileSync(
    join(logs, 'new.txt'),
    readFileSync(join(logs, 'log-1000.txt'), 'utf8').replace('RELEASE 1000', 'RELEASE 77'),
  );
  const cold = join(folder(), 'site');
  for (const out of [site.out, cold])
    expect((await runlog(['build', logs, '--out', out, '--base', '/p/'])).status).toBe(0);
  expect(snapshot(site.out)).toEqual(snapshot(cold));
});
