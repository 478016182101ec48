/** One test for each item of src/common/internals.ts. Run them before allowing a newer Astro or Pagefind. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withRouteLoaders } from '../../src/common/internals.ts';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { eventually, useSite } from '../support/browser.ts';
import { checkout, ON_FREE_PORT, withServer } from '../support/checkout.ts';
import { filesIn, folder, runlog, writeFiles } from '../support/cli.ts';
import { log } from '../support/logs.ts';

const LOG = log(['1|A1|1|||Feed the quokka'], { id: '1' });
const site = useSite(folder({ 'a.txt': LOG }));
const packageAt = (path) => JSON.parse(readFileSync(join(PACKAGE_ROOT, path, 'package.json'), 'utf8'));

test.each([
  ['astro', 'peerDependencies'],
  ['pagefind', 'dependencies'],
])('only patches of the %s that is tested here are allowed', (name, kind) => {
  const [major, minor] = packageAt(`node_modules/${name}`).version.split('.');
  expect(packageAt('.')[kind][name]).toMatch(new RegExp(`^~${major}\\.${minor}\\.\\d+$`));
});

test("Astro loads routes through the manifest's pageMap, so a rebuild can leave pages out", async () => {
  const cwd = folder({ 'content/a.txt': LOG });
  await runlog(['build'], { cwd });
  expect((await runlog(['build'], { cwd })).stdout).toMatch(/\(\d+ unchanged\)/);
  expect(() => withRouteLoaders({}, () => undefined)).toThrow('no `pageMap`');
});

test('astro dev lists pages again on astro:content-changed, so a new log gets its page', async () => {
  const { cwd, astro } = checkout({ 'content/a.txt': LOG });
  await withServer(astro('dev', ...ON_FREE_PORT), async (origin) => {
    const statusOf = async (id) => (await fetch(`${origin}releases/${id}/`)).status;
    expect([await statusOf(1), await statusOf(2)]).toEqual([200, 404]);
    writeFiles(cwd, { 'content/b.txt': log(['1|B1|1|||'], { id: '2' }) });
    await eventually(() => statusOf(2)).toBe(200);
  });
});

test('of the files that Pagefind writes, the site has just those that a search fetches', async () => {
  await site.search('quokka');
  const kindsOf = (paths) => [...new Set(paths.map((path) => path.replace(/en_\w+/, '')))].sort();
  const fetched = site.requests.flatMap((url) => /^\/pagefind\/([^?]+)/.exec(url)?.[1] ?? []);
  expect(kindsOf(filesIn(join(site.out, 'pagefind')))).toEqual(kindsOf([...fetched, 'words.json']));
});

test("Pagefind's script tells console.error of an index that it cannot load", async () => {
  const page = await site.open('');
  await page.route('**/*.pf_index', (route) => route.fulfill({ status: 404, body: 'Not found' }));
  const isTold = await page.evaluate(`(async () => {
    const { createInstance, failures } = await import('/pagefind/pagefind.js');
    let isTold = false;
    failures.addEventListener('error', () => (isTold = true));
    await createInstance({ noWorker: true }).search('quokka');
    return isTold;
  })()`);
  expect(isTold).toBe(true);
});
