import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { afterAll } from 'vitest';
import { PACKAGE_ROOT } from '../../src/common/package.ts';

export const BIN = join(PACKAGE_ROOT, 'bin/runlog.js');
/** Goes before a command that must obey permissions. Root reads any folder, unless it gives that right up. */
export const UNPRIVILEGED =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];
const made = [];

afterAll(() => {
  for (const path of made) rmSync(path, { recursive: true, force: true });
});

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** A temporary folder that holds the given files. */
export function folder(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'catalog-test-'));
  made.push(root);
  writeFiles(root, files);
  return root;
}

export function start([command, ...args], { cwd = PACKAGE_ROOT, env = {} } = {}) {
  // Vitest's own variables would change what Vite builds.
  const clean = Object.entries(process.env).filter(
    ([name]) => !/^(?:VITEST|npm_|(?:BASE_URL|NODE_ENV|MODE|DEV|PROD|SSR|TEST)$)/.test(name),
  );
  const child = spawn(command, args, { cwd, env: { ...Object.fromEntries(clean), ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (output[stream] += chunk));
  return { child, output, done: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

export const startRunlog = (args, options?) => start([process.execPath, BIN, ...args], options);
export const runlog = (args, options?) => startRunlog(args, options).done;

export function filesIn(root) {
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .sort();
}

export const snapshot = (root) =>
  Object.fromEntries(filesIn(root).map((file) => [file, hash('sha1', readFileSync(join(root, file)))]));
