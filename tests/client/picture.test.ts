import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { axeViolations, eventually, useSite } from '../support/browser.ts';
import { folder, runlog } from '../support/cli.ts';
import { crawl } from '../support/crawl.ts';
import { copying } from '../support/jcl.ts';
import { log } from '../support/logs.ts';

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const FILES = {
  FIRST: copying(['T.RAW', 'T.SEED']),
  LOAD: copying(['T.SEED', 'T.BINS']),
  POST: [
    '//J JOB',
    '//S EXEC PGM=BINPOST',
    '//IN DD DSN=T.BINS,DISP=SHR',
    '//MAST DD DSN=T.MASTER.KSDS,DISP=SHR',
    '//ODD DD DSN=T.ODD,DISP=SHR',
  ],
  'BINPOST.cbl': [
    'IDENTIFICATION DIVISION.',
    'PROGRAM-ID. BINPOST.',
    'ENVIRONMENT DIVISION.',
    'SELECT I ASSIGN IN.',
    'SELECT M ASSIGN MAST.',
    'OPEN INPUT I',
    'I-O M.',
  ],
  SHIP: copying(...many(20, (index) => ['T.MASTER.KSDS', `T.OUT${index}`])),
  RATES: copying(['T.NEW', 'T.RATES']),
  ...Object.fromEntries(many(60, (index) => [`USE${index}`, copying(['T.RATES', `T.U${index}`])])),
  '1.txt': log(['1|LOAD|1901|||', '2|POST|1902|||', '3|BYLOG|1903|BINS|SUMS|', '4|LAST|1904|SUMS|END|'], {
    id: '1',
  }),
  '2.txt': log(
    many(300, (index) => `${index + 1}|LONG|${index + 1}|F${index}*|F${index + 1}|`),
    { id: '2' },
  ),
  '4.txt': log(
    many(190, (index) => `${index + 1}|CHAIN|${index + 1}|CONTROL*, G${index}*|G${index + 1}|`),
    { id: '4' },
  ),
  WIDE: copying(...many(300, (index) => ['T.WIDE', `T.W${index}`])),
  ...Object.fromEntries(many(300, (index) => [`W${index}`, copying([`T.W${index}`, `T.X${index}`])])),
  '3.txt': log(['1|||||By hand', '2|BLANK|1||SUMS|', '3|LAST|2|SUMS|END|'], { id: '3' }),
  'out/POST': listingOf({ id: 'JOB01902', steps: [['S', 'S0C7']] }),
};
const logs = folder(
  Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, [text].flat().join('\n')])),
);
const site = useSite(logs, { base: '/c/' });

const labels = (page, selector = '[data-node]') =>
  page.locator(`.flow ${selector} > title`).allTextContents();
const lit = (page, state) => eventually(async () => (await labels(page, `[data-state=${state}]`)).sort());
const node = (page, name) => page.getByRole('button', { name, exact: true });

test('a selection lights up both sides, goes into the URL, and comes back from it', async () => {
  const page = await site.open('jcl/SHIP/#flow');
  await node(page, 'job POST').click();
  await lit(page, 'before').toEqual(['LOAD', 'T.BINS']);
  await lit(page, 'after').toEqual(['20 outputs', 'SHIP', 'T.MASTER.KSDS']);
  await page.getByRole('button', { name: 'Further upstream' }).click();
  await lit(page, 'before').toEqual(['FIRST', 'LOAD', 'T.BINS', 'T.SEED']);
  expect(page.url()).toContain('/c/jcl/SHIP/?node=before:jcl/POST&before=3#flow');
  await lit(await site.open(page.url()), 'before').toEqual(['FIRST', 'LOAD', 'T.BINS', 'T.SEED']);
});

test('the picture works by keyboard, and copies as Mermaid', async () => {
  const page = await site.open('jcl/POST/#flow', { permissions: ['clipboard-read', 'clipboard-write'] });
  await node(page, 'job POST').waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await page.getByRole('button', { name: 'Copy as Mermaid' }).press('Enter');
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^```mermaid\nflowchart LR[^]*"T.ODD"[^]*-\.-\|uses\|/,
  );
  for (const key of ['Shift+Tab', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await lit(page, 'selected').toEqual(['T.MASTER.KSDS']);
});

test('it zooms, and a drag pans it without selecting', async () => {
  const page = await site.open('jcl/POST/#flow', { viewport: { width: 500, height: 800 } });
  const { width } = await node(page, 'job POST').boundingBox();
  await page.getByRole('button', { name: 'Zoom in' }).click();
  const zoomed = await node(page, 'job POST').boundingBox();
  await page.mouse.move(zoomed.x + 5, zoomed.y + 5);
  await page.mouse.down();
  await page.mouse.move(zoomed.x + 45, zoomed.y + 5, { steps: 4 });
  await page.mouse.up();
  const dragged = await node(page, 'job POST').boundingBox();
  expect([
    zoomed.width > 1.2 * width,
    Math.round(dragged.x - zoomed.x),
    page.url().includes('node='),
  ]).toEqual([true, 40, false]);
});

test("a busy dataset's jobs fold into one node, which lists them", async () => {
  const page = await site.open('datasets/T.RATES/#flow');
  await node(page, '54 more jobs').click();
  expect(await page.locator('.flow dd').first().locator('a').count()).toBe(54);
  expect(await (await site.open('jcl/RATES/')).locator('.feeds').innerText()).toMatch(
    /60 jobs\s+that read T.RATES/,
  );
});

test("a release's picture follows its table, with the JCL's datasets where the log is blank", async () => {
  const page = await site.open('releases/1/#step-3');
  await page.locator('.flow').scrollIntoViewIfNeeded();
  await lit(page, 'before').toEqual(['LOAD', 'T.BINS', 'T.SEED']);
  expect(await page.locator('#step-3 + .remarks + .impact, #step-3 + .impact').innerText()).toMatch(
    /Run step 1 \(LOAD\)[^]*uses the step's JCL/,
  );
  await page.locator('#step-1 th a').click();
  await lit(page, 'selected').toEqual(['LOAD']);
});

test('the advice, the table and the picture all have the manual step, and a step with no inputs on record is drawn so', async () => {
  const page = await site.open('releases/3/#step-3');
  await page.locator('.flow').scrollIntoViewIfNeeded();
  await lit(page, 'before').toEqual(['BLANK', 'SUMS', 'by hand']);
  expect(await labels(page, '.open')).toEqual(['BLANK']);
  expect(await page.locator('tr[data-state=needed] th').allTextContents()).toEqual(['1', '2']);
  expect(await page.locator('.impact:visible').innerText()).toMatch(/Do manual step 1[^]*Run step 2/);
});

test("a long log's advice names every step that its table lights", async () => {
  const page = await site.open('releases/2/#step-5');
  await eventually(() => page.locator('.impact:visible').innerText()).toMatch(
    /Before the steps below, it needs steps 1, 2, 3\.\s+Run step 4 \(LONG\)/,
  );
});

test('a release that is too long is drawn around a step, and nothing is fetched until the picture is in view', async () => {
  const page = await site.open('releases/2/#step-50', { viewport: { width: 1200, height: 600 } });
  await page.waitForLoadState('networkidle');
  const fetched = () => site.requests.filter((url) => url.endsWith('/2/release.json')).length;
  expect(fetched()).toBe(0);
  await page.locator('.flow').scrollIntoViewIfNeeded();
  await lit(page, 'before').toEqual(['F48', 'F49', 'LONG', 'LONG']);
  expect(fetched()).toBe(1);
});

test.each([
  [
    'jcl/POST/',
    /Reads\s+T.BINS\s+T.MASTER.KSDS\s+updates[^]*Needs\s+LOAD\s+through T.BINS\s+Feeds\s+SHIP[^]*OPEN I-O in BINPOST, line 7/,
  ],
  ['datasets/T.MASTER.KSDS/', /Updated by\s+POST\s+Read by\s+SHIP/],
  [
    'programs/BINPOST/',
    /MAST\s+updates\s+SELECT M ASSIGN … MAST line 5\s+OPEN I-O M line 7[^]*that run it[^]*POST/,
  ],
  ['releases/1/', /abend S0C7[^]*IEF450I[^]*S0C7: The program did arithmetic/],
  [
    'listings/PAYTESTA-JOB01902-2004-02-10/',
    /The job failed in step S, with abend S0C7[^]*IEF450I[^]*arithmetic[^]*Ended/,
  ],
])('with no script, %s shows %s', async (path, shown) => {
  expect(await (await site.open(path, { javaScriptEnabled: false })).locator('main').innerText()).toMatch(
    shown,
  );
});

test.each([
  ['what feeds POST', ['jcl/LOAD/', 'jcl/POST/']],
  ['what does post feed?', ['jcl/SHIP/', 'jcl/POST/']],
  ['who updates MASTER', ['jcl/POST/', 'datasets/T.MASTER.KSDS/']],
  ['who deletes T.BINS', []],
  ['what feeds LAST in 1', ['releases/1/#step-1', 'releases/1/#step-3', 'releases/1/#step-4']],
])('search answers %s', async (query, links) => {
  expect(await site.search(query)).toEqual(links);
});

test('every link to evidence leads somewhere', () => {
  expect(crawl(site.out, '/c/').broken).toEqual([]);
});

test('a portable site draws its pictures too', async () => {
  const out = join(folder(), 'site');
  await runlog(['build', logs, '--portable', '--out', out]);
  const page = await site.open(`${pathToFileURL(out)}/jcl/POST/index.html?node=jcl/POST#flow`, { host: '' });
  await lit(page, 'before').toEqual(['FIRST', 'LOAD', 'T.BINS', 'T.MASTER.KSDS', 'T.SEED']);
});

test('a control file that every step of a long chain reads has one arrow, and a worker lays the picture out', async () => {
  const page = await site.open('releases/4/?node=given:CONTROL#flow');
  await eventually(() => page.locator('.flow .job[data-state=after]').count()).toBe(190);
  expect(await page.locator('.flow .arrow[data-from="given:CONTROL"]').count()).toBe(1);
  expect(await page.locator('[data-node="given:CONTROL"], [data-node=step-9]').allTextContents()).toEqual([
    expect.stringContaining('read by 190 steps'),
    expect.stringContaining('step 9, reads CONTROL'),
  ]);
  expect(page.workers()).toHaveLength(1);
});

test('where no worker may start, the page draws the picture itself', async () => {
  const page = await site.open('');
  await page.route('**/worker*', (route) => route.abort());
  await page.goto('jcl/POST/?node=jcl/POST#flow');
  await lit(page, 'before').toEqual(['FIRST', 'LOAD', 'T.BINS', 'T.MASTER.KSDS', 'T.SEED']);
});

test("a job's first level is cut down too", async () => {
  const page = await site.open('jcl/WIDE/#flow');
  await eventually(() => labels(page, '.fold')).toEqual(['200 more datasets']);
  expect(await page.locator('.flow [data-node^=after]').count()).toBeLessThanOrEqual(250);
});

const MERMAID = readFileSync(createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js'), 'utf8');

test.each(['releases/4/', 'jcl/WIDE/', 'jcl/POST/', 'releases/3/', ''])(
  'Mermaid parses the copy of the picture at /%s, within 500 edges',
  async (path) => {
    const page = await site.open(`${path}#flow`, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.waitForSelector('.flow [data-node]');
    await page.getByRole('button', { name: 'Copy as Mermaid' }).click();
    await page.getByText('Copied.').waitFor();
    const text = (await page.evaluate(() => navigator.clipboard.readText())).replace(/^```.*/gm, '');
    await page.goto('about:blank');
    await page.addScriptTag({ content: MERMAID });
    const parse = (source) =>
      page.evaluate(async (own) => {
        globalThis.mermaid.initialize({ maxEdges: 500 });
        return (await globalThis.mermaid.parse(own, { suppressErrors: true })).diagramType;
      }, source);
    expect([await parse(text), text.length <= 50_000]).toEqual([expect.stringContaining('flowchart'), true]);
    expect(await parse(text + many(501, (index) => `  a --> b${index}\n`).join(''))).toBeUndefined();
  },
);
