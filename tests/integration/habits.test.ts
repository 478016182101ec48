import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { createSiteServer } from '../../scripts/static-server.ts';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { eventually, useSite } from '../support/browser.ts';
import { checkout, ON_FREE_PORT, succeeds, withServer } from '../support/checkout.ts';
import { folder, snapshot, writeFiles } from '../support/cli.ts';
import { log } from '../support/logs.ts';

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const browser = useSite(folder({ 'a.txt': log(['1|A1|1|||']) }));
const project = checkout({
  'content/own.txt': log(['1|A1|1|||'], { id: '1' }),
  'src/components/dot.svg': DOT,
  'src/components/Probe.astro': `---
import { Image } from 'astro:assets';
import dot from './dot.svg';
import dotUrl from './dot.svg?url';
---
<p id="probe">{Astro.url.pathname}</p>
<p id="base">{import.meta.env.BASE_URL}</p>
<img src={dot.src} alt="" /><img src={dotUrl} alt="" /><Image src={dot} alt="" />
<style>p { color: rgb(1, 2, 3); background: url(./dot.svg), url('/dot.svg'); }</style>
<img srcset={dot.src + ' 1x'} alt="" />
<script>
  const { default: picture } = await import('./dot.svg');
  document.body.append(Object.assign(new Image(), { src: picture.src }));
  document.body.append(Object.assign(new Image(), { src: import.meta.env.BASE_URL + 'dot.svg' }));
  document.querySelector('#probe')?.setAttribute('title', import.meta.env.PUBLIC_WORD);
</script>`,
  '.env': 'PUBLIC_WORD=ran',
  'public/dot.svg': DOT,
  'src/pages/sitemap.xml.ts': 'export const GET = () => new Response(`Ours at ${import.meta.env.SITE}`);',
  'src/pages/team.astro': `---
import Probe from '../components/Probe.astro';
import Page from '../layouts/Page.astro';
---
<Page title="Team" description="Who we are"><p id="plain">Team</p><Probe /></Page>`,
  'src/pages/team/[name].astro': `---
export const getStaticPaths = () => [{ params: { name: 'é 1' }, props: { role: 'operator' } }];
---
<p>{Astro.params.name} {Astro.props.role} {Astro.url.href}</p>`,
  'src/pages/totals/[id].astro': `---
import { getLiveCollection } from 'astro:content';
import { staticPaths } from '../../collections/loader.ts';
export const getStaticPaths = async () => staticPaths(await getLiveCollection('releases'), (id) => ({ id }));
const { entries } = await getLiveCollection('releases');
---
<p>One of {entries.length}</p>`,
  'src/pages/props/[id].astro': `---
import { getLiveCollection } from 'astro:content';
import { staticPaths } from '../../collections/loader.ts';
export const getStaticPaths = async () =>
  staticPaths(await getLiveCollection('logs'), (id) => ({ id })).map((path, _, all) => ({ ...path, props: { total: all.length } }));
---
<p>One of {Astro.props.total}</p>`,
  'src/pages/other/[id].astro': `---
import { getLiveCollection, getLiveEntry } from 'astro:content';
import { staticPaths } from '../../collections/loader.ts';
export const getStaticPaths = async () => staticPaths(await getLiveCollection('logs'), (id) => ({ id }));
---
<p>One of {(await getLiveEntry('home', 'home')).entry.data.newest.total}</p>`,
});

beforeAll(() => {
  cpSync(join(PACKAGE_ROOT, 'content'), join(project.cwd, 'content'), { recursive: true });
  const imports = "---\nimport Probe from '../../components/Probe.astro';";
  project.edit('src/pages/releases/[id].astro', '---', imports);
  project.edit('src/pages/releases/[id].astro', /$/, '<p id="plain">Release</p><Probe />');
});

async function expectHabitsToWork(root, { base = '/', index = '', options = {} } = {}) {
  for (const path of ['team/', 'releases/1/']) {
    const page = await browser.open(root + path + index, options);
    const colourOf = (id) => page.locator(id).evaluate((element) => getComputedStyle(element).color);
    await eventually(() => page.locator('#probe').getAttribute('title')).toBe('ran');
    // `astro dev` adds styles by script, and may load the page again once it has found its dependencies.
    await eventually(() => page.locator('#probe, #base').allTextContents()).toEqual([base + path, base]);
    await eventually(() => colourOf('#probe')).toBe('rgb(1, 2, 3)');
    await eventually(() =>
      page.locator('#probe').evaluate((element) => getComputedStyle(element).backgroundImage),
    ).toMatch(new RegExp(`^url\\("(?:${root}|data:)`));
    await eventually(() => colourOf('#plain')).not.toBe('rgb(1, 2, 3)');
    await eventually(() =>
      page.locator('img').evaluateAll((all) => all.map((image) => image.naturalWidth)),
    ).toEqual([7, 7, 7, 7, 7, 7]);
  }
}

test.each([
  ['/', []],
  ['/a/b/', ['--site', 'https://example.org', '--base', '/a/b/']],
])('under %s, astro build and runlog build write the same pages', async (base, flags) => {
  const ours = join(folder(), 'site');
  const astros = join(project.cwd, `astro${base.length}`);
  await succeeds(project.runlog('build', '--out', ours, ...flags));
  await succeeds(project.astro('build', '--outDir', astros, ...flags));
  const filesOf = (site) => ({ ...snapshot(site), 'runlog-manifest.json': undefined });
  expect(Object.keys(filesOf(ours))).toEqual(expect.arrayContaining(['team/é 1/index.html', '404.html']));
  expect(filesOf(ours)).toEqual(filesOf(astros));

  const server = createSiteServer(ours, () => base).listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
  const root = `http://127.0.0.1:${server.address().port}${base}`;
  expect(await (await fetch(`${root}team/`)).text()).toContain('Content-Security-Policy');
  await expectHabitsToWork(root, { base }).finally(() => server.close());
});

test('a scoped style, a script and Astro.url work in astro dev', () =>
  withServer(project.astro('dev', ...ON_FREE_PORT), expectHabitsToWork));

test('they work in runlog serve', () =>
  withServer(project.runlog('serve', '--base', '/a/', '--port', '0'), (origin) =>
    expectHabitsToWork(`${origin}a/`, { base: '/a/' }),
  ));

test('they work in a portable site', async () => {
  await succeeds(project.runlog('build', '--portable', '--out', 'portable'));
  const root = pathToFileURL(join(project.cwd, 'portable/')).href;
  await expectHabitsToWork(root, { index: 'index.html', options: { host: '' } });
});

test('a page that depends on more than its own entry is not reused', async () => {
  const logs = folder({ '1.txt': log(['1|A1|1|||'], { id: '1' }) });
  await succeeds(project.runlog('build', logs, '--out', 'totals'));
  writeFiles(logs, { '2.txt': log(['1|B1|1|||'], { id: '2' }) });
  await succeeds(project.runlog('build', logs, '--out', 'totals'));
  for (const route of ['totals', 'props', 'other'])
    expect(project.textOf(`totals/${route}/1/index.html`)).toContain('One of 2');
});

test.each([
  [
    'throws',
    { 'src/pages/bad.astro': "---\nthrow new Error('No team');\n---" },
    /src\/pages\/bad.astro.*No team/,
  ],
  [
    'cannot list its pages',
    { 'src/pages/[bad].astro': "---\nexport function getStaticPaths() { throw new Error('No team'); }\n---" },
    /src\/pages\/\[bad\].astro.*No team/,
  ],
  [
    'has a collection outside src/',
    {
      'memos/a.md': 'Memo',
      'src/content.config.ts': `import { glob } from 'astro/loaders';
export const collections = { memos: { type: 'content_layer', loader: glob({ pattern: '*.md', base: './memos' }) } };`,
    },
    /memos[^]*only what is in src/,
  ],
])('a route that %s is an error that says where, and nothing is published', async (_, files, message) => {
  const failing = checkout({ 'content/a.txt': log(['1|A1|1|||']), ...files });
  const { status, stderr } = await failing.runlog('build').done;
  expect([status, stderr, existsSync(join(failing.cwd, 'dist'))]).toEqual([
    1,
    expect.stringMatching(message),
    false,
  ]);
});
