import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planPatch } from '../../src/publish/patch.ts';
import { Workspace } from '../../src/publish/workspace.ts';
import { folder, snapshot, start, writeFiles } from '../support/cli.ts';

const OLD = { 'kept.html': 'kept', 'a/index.html': 'old', 'gone/deep/index.html': 'gone' };
const NEW = { 'new/deep/index.html': 'new', 'a/index.html': 'changed' };
const moduleAt = (name) => JSON.stringify(new URL(`../../src/publish/${name}.ts`, import.meta.url));
const contentsOf = (site) => [snapshot(site), readdirSync(site, { recursive: true }).sort()];

/** Patches a site in a process that does `mishap` in place of its file operation of that number. */
function patchUntil(site, operation, mishap) {
  const script = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    import { dirname, join } from 'node:path';
    const { Workspace } = await import(${moduleAt('workspace')});
    const { planPatch } = await import(${moduleAt('patch')});
    const workspace = new Workspace(${JSON.stringify(site)});
    await workspace.acquire(() => undefined);
    for (const [path, text] of Object.entries(${JSON.stringify(NEW)})) {
      fs.mkdirSync(dirname(join(workspace.stage, path)), { recursive: true });
      fs.writeFileSync(join(workspace.stage, path), text);
    }
    let count = 0;
    for (const name of ['renameSync', 'rmSync', 'rmdirSync', 'mkdirSync']) {
      const real = fs[name];
      fs[name] = (...given) => { if (++count === ${operation}) { ${mishap}; } return real(...given); };
    }
    syncBuiltinESMExports();
    const patch = planPatch(${JSON.stringify(site)}, ${JSON.stringify(Object.keys(NEW))}, ['gone/deep/index.html']);
    await workspace.patch(patch).then(() => console.log('patched')).finally(() => (count = Infinity, workspace.release()));`;
  return start([process.execPath, '--input-type=module', '-e', script]).done;
}

function oldSite() {
  const site = join(folder(), 'site');
  writeFiles(site, OLD);
  return site;
}

test.each([
  ['fails', "throw new Error('The disk is full')", false],
  ['is killed', "process.kill(process.pid, 'SIGKILL')", true],
])('a patch that %s at any point is undone', async (_, mishap, needsNextBuild) => {
  for (let operation = 1; ; operation++) {
    const site = oldSite();
    const before = contentsOf(site);
    if ((await patchUntil(site, operation, mishap)).stdout === 'patched\n') {
      expect([operation > 6, contentsOf(site)]).toEqual([
        true,
        contentsOf(folder({ 'kept.html': 'kept', ...NEW })),
      ]);
      return;
    }
    if (needsNextBuild) {
      const next = new Workspace(site);
      await next.acquire(() => undefined);
      next.release();
    }
    expect([contentsOf(site), readdirSync(join(site, '..'))]).toEqual([before, ['site']]);
  }
});

test('no patch goes through a link, out of the site, or over a folder', () => {
  const site = oldSite();
  const outside = folder({ 'index.html': 'theirs' });
  symlinkSync(outside, join(site, 'linked'));
  mkdirSync(join(site, 'folder.html'));
  writeFiles(site, { '../beside.txt': 'theirs' });
  const plans = [
    [['linked/index.html'], []],
    [['linked/new/index.html'], []],
    [['folder.html'], []],
    [['kept.html/index.html'], []],
    [[], ['../beside.txt']],
  ].map(([written, gone]) => planPatch(site, written, gone));
  expect(plans).toEqual(Array(5).fill(undefined));
});
