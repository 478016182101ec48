import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { eventually, useSite } from '../support/browser.ts';
import { filesIn, folder } from '../support/cli.ts';
import { crawl } from '../support/crawl.ts';
import { log } from '../support/logs.ts';

const MARKUP = `</script><img src=x onerror=alert(1)>"'&amp;[a](javascript:alert(1))`;
const LONG = 'APP.PAYROLL.MONTHLY.EXTRACT.SORTED.BACKUP.V1';
const logs = folder({
  '<img src=x onerror=alert(1)>.txt': `${MARKUP}\n${log([`"><b>|${MARKUP}|${MARKUP}|${MARKUP}|X1|zebra ${MARKUP}|${MARKUP}`, '2|B1|2|X1||'], { id: '<i>1</i>', below: [MARKUP] })}`,
  '<b>memo.txt': MARKUP,
  'names.txt': log(
    [
      `1|CON|1|PAY#1* $A@B* OLDNAME*|LIB(INDEX.HTML) &&TEMP ${LONG} CONSTRUCTOR TWIN|See PAY-12 and CHG7`,
      `2|TWIN||${LONG}(0)|see below|__ASTRO_IMAGE_x`,
    ],
    { id: '../1' },
  ),
  'first.txt': log(['1|A1|1||none|Old'], { id: '5' }),
  'second.txt': log(['1|A1|1||X2|New'], { id: '5 (Revised May 1, 2004)' }),
  'runlog.yaml': `
title: '<b>Logs</b>'
description: __ASTRO_IMAGE_x
glossary: { X1: '<img src=x onerror=alert(1)>' }
aliases: { OLDNAME: NEWNAME }
corrections: [{ release: ../1, step: 2, column: job, read: 0042, reason: From the listing }]
tickets:
  - { pattern: 'PAY-\\d+', url: 'https://jira.example.com/browse/{id}' }
  - { pattern: 'CHG(\\d+)', url: 'https://example.com/change?n={1}' }`,
});
const site = useSite(logs, { status: 1 });
const HOSTILE = 'releases/_3CI_3E1_3C_2FI_3E/';
const NAMES = 'releases/_2E._2F1/';

test('odd names break no link and escape no folder', () => {
  expect(crawl(site.out, '/').broken).toEqual([]);
  expect(filesIn(site.out)).toEqual(
    expect.arrayContaining(['jcl/_43ON/index.html', 'datasets/PAY_231/index.html', `${NAMES}index.html`]),
  );
});

test('no path of the build machine reaches the site', () => {
  const leaks = filesIn(site.out).filter((file) =>
    [logs, PACKAGE_ROOT, `${tmpdir()}/runlog-`].some((path) =>
      readFileSync(join(site.out, file), 'latin1').includes(path),
    ),
  );
  expect(leaks).toEqual([]);
});

test.each([
  HOSTILE,
  `${HOSTILE}source/`,
  'findings/',
  'datasets/X1/',
  'search/?q=zebra',
  'search/?q=x1',
  `search/?q=${encodeURIComponent(MARKUP)}`,
  `compare/?a=5&b=${encodeURIComponent('<I>1</I>')}`,
])('markup stays text on %s', async (path) => {
  const page = await site.open(path, { viewport: { width: 375, height: 700 } });
  await eventually(() => page.locator('main').innerText()).toMatch(/<img src=x onerror=alert\(1\)>/);
  expect(
    await page.locator('img, i, .brand b, [href^="javascript:"], [onerror], script:not([src])').count(),
  ).toBe(0);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
});

test('the content security policy blocks an inline script', async () => {
  const page = await site.open('');
  page.removeAllListeners('console');
  await page.evaluate(() =>
    document.body.append(
      Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
    ),
  );
  expect(await page.evaluate('window.ran')).toBeUndefined();
});

test.each([NAMES, `datasets/${LONG}/`, 'jcl/TWIN/', 'datasets/', ''])(
  'long names do not widen %j on a phone',
  async (path) => {
    const page = await site.open(path, { viewport: { width: 375, height: 700 } });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  },
);

test('tickets are links, and a correction shows', async () => {
  const page = await site.open(NAMES);
  const links = await page.locator('#step-1 .notes a').evaluateAll((all) => all.map((link) => link.href));
  expect(links).toEqual(['https://jira.example.com/browse/PAY-12', 'https://example.com/change?n=7']);
  expect(await page.locator('#step-2 + tr').innerText()).toMatch(
    /corrected The log has nothing under job.*0042.*From the listing/,
  );
  expect(await page.locator('#step-1').innerText()).toContain('written as OLDNAME');
});

test('a setting that Astro could take for an image stays text', async () => {
  expect(await (await site.open('')).locator('.intro').innerText()).toBe('__ASTRO_IMAGE_x');
});

test.each([
  ['datasets/OLDNAME/', 'datasets/NEWNAME/'],
  ['go/?q=PAY%231', 'datasets/PAY_231/'],
  ['datasets/pay%231/', 'datasets/PAY_231/'],
])('%s leads to %s', async (from, to) => {
  const page = await site.open(from);
  await eventually(() => page.url()).toBe(`${site.origin}/${to}`);
});

test('a name of two kinds offers the choice', async () => {
  const page = await site.open('go/?q=twin');
  await eventually(() => page.locator('[data-match=exact] small').allTextContents()).toEqual([
    'JCL member: __ASTRO_IMAGE_x',
    'file: written by CON',
  ]);
});

test('two logs of one release link to each other, and can be compared', async () => {
  const page = await site.open('releases/5/');
  expect(await page.locator('#step-1 .notes').innerText()).toBe('New');
  await page.getByRole('link', { name: 'superseded log' }).click();
  await eventually(() => page.locator('#step-1 .notes').innerText()).toBe('Old');
  await page.getByRole('link', { name: 'compare the two' }).click();
  await eventually(() => page.locator('ins').allInnerTexts()).toEqual(['+ X2']);
});
