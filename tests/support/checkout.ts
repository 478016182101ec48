import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { folder, start, writeFiles } from './cli.ts';

export const ON_FREE_PORT = ['--host', '127.0.0.1', '--port', '0'];

/** A copy of the checkout with more files, which a test may change. */
export function checkout(files) {
  const cwd = folder();
  for (const name of ['bin', 'src', 'public', 'astro.config.mjs', 'package.json', 'tsconfig.json'])
    cpSync(join(PACKAGE_ROOT, name), join(cwd, name), { recursive: true });
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  writeFiles(cwd, files);
  const env = { ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
  const textOf = (file) => readFileSync(join(cwd, file), 'utf8');
  return {
    cwd,
    textOf,
    edit: (file, from, to) => writeFiles(cwd, { [file]: textOf(file).replace(from, to) }),
    astro: (...args) => start([process.execPath, 'node_modules/astro/bin/astro.mjs', ...args], { cwd, env }),
    runlog: (...args) => start([process.execPath, 'bin/runlog.js', ...args], { cwd, env }),
  };
}

export async function succeeds({ done }) {
  const { status, stdout, stderr } = await done;
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Waits for a server to print its address, and stops it after `use`. */
export async function withServer({ child, output, done }, use) {
  try {
    await expect.poll(() => output.stdout + output.stderr).toMatch(/http:\/\/127/);
    await use(/http:\/\/127[\d.:]+\//.exec(output.stdout + output.stderr)[0]);
  } finally {
    child.kill();
    await done;
  }
}
