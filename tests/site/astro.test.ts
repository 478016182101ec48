import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { eventually, useSite } from '../support/browser.ts';
import { folder, runlog, snapshot, start, writeFiles } from '../support/cli.ts';
import { log } from '../support/logs.ts';

const LOG = log(['1|A1|1||X1|Feed the quokka'], { id: '1' });
const browser = useSite(folder({ 'a.txt': LOG }));

/** A copy of the checkout, whose files a test may change. */
function checkout() {
  const cwd = folder({ 'content/a.txt': LOG });
  for (const name of ['src', 'public', 'astro.config.mjs', 'package.json', 'tsconfig.json'])
    cpSync(join(PACKAGE_ROOT, name), join(cwd, name), { recursive: true });
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const astro = (...args) =>
    start([process.execPath, 'node_modules/astro/bin/astro.mjs', ...args], {
      cwd,
      env: { ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1' },
    });
  return { cwd, astro };
}

async function withServer({ child, output }, use) {
  try {
    await expect.poll(() => output.stdout + output.stderr, { timeout: 60_000 }).toMatch(/http:\/\/127/);
    await use(/http:\/\/127[\d.:]+\//.exec(output.stdout)[0]);
  } finally {
    child.kill();
  }
}

test('astro build leaves a published site alone, and its own has search in astro preview', async () => {
  const { cwd, astro } = checkout();
  await runlog(['build'], { cwd });
  writeFiles(cwd, { 'dist/CNAME': 'mine' });
  const before = snapshot(join(cwd, 'dist'));
  const built = await astro('build').done;
  expect(built.status, built.stderr).toBe(0);
  expect([snapshot(join(cwd, 'dist')), existsSync(join(cwd, 'dist-astro/404.html'))]).toEqual([before, true]);
  await withServer(astro('preview', '--host', '127.0.0.1', '--port', '0'), async (origin) => {
    const page = await browser.open(`${origin}search/?q=quokka`);
    await eventually(() => page.locator('#results a > span').allTextContents()).toEqual([
      'Release 1, step 1 (A1)',
    ]);
  });
});

test('astro dev reloads on a change to a log, a component and a style', async () => {
  const { cwd, astro } = checkout();
  const edit = (file, from, to) =>
    writeFiles(cwd, { [file]: readFileSync(join(cwd, file), 'utf8').replace(from, to) });
  await withServer(astro('dev', '--host', '127.0.0.1', '--port', '0'), async (origin) => {
    const page = await browser.open(`${origin}releases/1/`);
    const shown = () =>
      page
        .locator('main')
        .innerText()
        .catch(() => '');
    await page.waitForLoadState('networkidle');
    edit('content/a.txt', 'quokka', 'wombat');
    await eventually(shown).toContain('wombat');
    await page.waitForLoadState('networkidle');
    edit('src/layouts/Release.astro', 'Data flow', 'Lineage');
    await eventually(shown).toContain('Lineage');
    await page.waitForLoadState('networkidle');
    edit('src/styles/base.css', 'h2 {', 'h2 { text-transform: uppercase;');
    await eventually(shown).toContain('LINEAGE');
    await page.getByRole('searchbox').fill('wombat');
    await eventually(() => page.locator('.results a > span').allTextContents()).toEqual([
      'Release 1, step 1 (A1)',
    ]);
  });
});
