import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, untilListening, useSite } from '../support/browser.ts';
import { checkout, ON_FREE_PORT, succeeds, withServer } from '../support/checkout.ts';
import { filesIn, folder, runlog, snapshot, writeFiles } from '../support/cli.ts';
import { log } from '../support/logs.ts';

const LOG = log(['1|A1|1||X1|Feed the quokka'], { id: '1' });
const browser = useSite(folder({ 'a.txt': LOG }));

test('astro build leaves a published site alone, and its own has search in astro preview', async () => {
  const { cwd, astro } = checkout({ 'content/a.txt': LOG });
  await runlog(['build'], { cwd });
  writeFiles(cwd, { 'dist/CNAME': 'mine' });
  const before = snapshot(join(cwd, 'dist'));
  await succeeds(astro('build'));
  expect([snapshot(join(cwd, 'dist')), existsSync(join(cwd, 'dist-astro/404.html'))]).toEqual([before, true]);
  await withServer(astro('preview', ...ON_FREE_PORT), async (origin) => {
    const page = await browser.open(`${origin}search/?q=quokka`);
    await eventually(() => page.locator('#results a > span').allTextContents()).toEqual([
      'Release 1',
      'step 1 (A1)',
    ]);
  });
});

test('astro dev reloads on a change to a log, a component and a style', async () => {
  const { edit, astro } = checkout({ 'content/a.txt': LOG });
  await withServer(astro('dev', ...ON_FREE_PORT), async (origin) => {
    const page = await browser.open(`${origin}releases/1/`);
    const shown = () =>
      page
        .locator('main')
        .innerText()
        .catch(() => '');
    await untilListening(page);
    edit('content/a.txt', 'quokka', 'wombat');
    await eventually(shown).toContain('wombat');
    await untilListening(page);
    edit('src/components/Contents.astro', 'Names at a glance', 'Lineage');
    await eventually(shown).toContain('Lineage');
    await untilListening(page);
    edit('src/styles/base.css', 'h2 {', 'h2 { text-transform: uppercase;');
    await eventually(shown).toContain('LINEAGE');
    await page.getByRole('searchbox').fill('wombat');
    await eventually(() => page.locator('.results a > span').allTextContents()).toEqual([
      'Release 1',
      'step 1 (A1)',
    ]);
  });
});

test("runlog build replaces what astro build made of the catalog, and keeps the host's files", async () => {
  const { cwd, astro, textOf } = checkout({
    'content/a.txt': LOG,
    'public/CNAME': 'mine',
    'public/docs/a.pdf': 'mine',
  });
  await succeeds(astro('build'));
  writeFiles(cwd, { 'content/a.txt': log(['1|B1|1|||'], { id: '2' }) });
  expect((await runlog(['build'], { cwd })).status).toBe(0);
  expect([textOf('dist/CNAME'), textOf('dist/docs/a.pdf')]).toEqual(['mine', 'mine']);
  expect(filesIn(join(cwd, 'dist/jcl')).filter((file) => file.includes('1'))).toEqual(['B1/index.html']);
});

test("it keeps them too where an earlier release's astro build listed them as its own", async () => {
  const ours = '<header class=masthead>';
  const hosts = { CNAME: 'mine', 'about/index.html': 'mine', 'releases/v1/index.html': 'mine' };
  const before = { ...hosts, 'jcl/GONE/index.html': ours, '404.html': ours };
  const files = Object.fromEntries(Object.keys(before).map((path) => [path, '']));
  const manifest = { format: 1, base: '/', renderer: 'astro', files, anchors: {} };
  const out = folder({ ...before, 'runlog-manifest.json': JSON.stringify(manifest) });
  expect((await runlog(['build', folder({ 'a.txt': LOG }), '--out', out])).status).toBe(0);
  const isKept = (path) =>
    existsSync(join(out, path)) && readFileSync(join(out, path), 'utf8') === before[path];
  expect(Object.keys(before).filter(isKept)).toEqual(Object.keys(hosts));
});

test("the manual's new pages are published as they stand", async () => {
  const manual = readFileSync('docs/architecture.md', 'utf8');
  const routes = manual.matchAll(/^```astro\n(---\n\/\/ (\S+)[^]*?)^```/gm);
  const project = checkout({
    'content/a.txt': LOG.replace('\n', '\n2004-02-10\n'),
    ...Object.fromEntries(Array.from(routes, ([, text, file]) => [file, text])),
  });
  project.edit('src/live.config.ts', 'collections = {', `$&${/^years: [^`]*/m.exec(manual)[0]}`);
  project.edit('src/live.config.ts', /^/, "import { z } from 'zod';\n");
  await succeeds(project.runlog('build'));
  expect(project.textOf('dist/team/index.html')).toContain('<h1>Team</h1>');
  expect(project.textOf('dist/years/2004/index.html')).toContain('<a href="/releases/1/">1</a>');
});
