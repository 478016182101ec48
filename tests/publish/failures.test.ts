import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renamePatiently } from '../../src/publish/rename.ts';
import { folder, runlog, snapshot, writeFiles } from '../support/cli.ts';
import { log } from '../support/logs.ts';

test('if Pagefind dies, the build says so and the published site stays whole', async () => {
  const cwd = folder({
    'logs/a.txt': log(['1|A1|1|||']),
    pagefind: '#!/bin/sh\nhead -c 10 >/dev/null\nkill -9 $$\n',
  });
  chmodSync(join(cwd, 'pagefind'), 0o755);
  await runlog(['build', 'logs'], { cwd });
  const before = snapshot(join(cwd, 'dist'));
  writeFiles(cwd, { 'logs/a.txt': log(['1|A1|1|||Changed']) });
  const result = await runlog(['build', 'logs'], {
    cwd,
    env: { PAGEFIND_EXTENDED_BINARY_PATH: join(cwd, 'pagefind') },
  });
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Pagefind could not index[^]*Nothing was published/),
  });
  expect(snapshot(join(cwd, 'dist'))).toEqual(before);
});

test.each([
  ['win32', 'EPERM', 3],
  ['win32', 'ENOENT', 1],
  ['linux', 'EPERM', 1],
] as const)('on %s, a rename that fails twice with %s is tried %i times', async (platform, code, tries) => {
  let count = 0;
  const rename = () => {
    if (++count <= 2) throw Object.assign(new Error(code), { code });
  };
  const outcome = await renamePatiently('a', 'b', rename, platform).then(
    () => 'done',
    (error) => error.code,
  );
  expect([count, outcome]).toEqual([tries, tries === 3 ? 'done' : code]);
});
