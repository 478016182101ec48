/** `npm run compare -- COMMIT PATH…`: prints each step and name that a commit reads otherwise than the work tree. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { plural } from '../../src/common/text.ts';
import { differences, type Exported } from './differences.ts';

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

/** Unpacks a commit with its own dependencies, once. */
function checkOut(commit: string): string {
  const parsed = spawnSync('git', ['rev-parse', '--verify', `${commit}^{commit}`], {
    cwd: PACKAGE_ROOT,
    encoding: 'utf8',
  });
  if (parsed.status !== 0) stop(`"${commit}" is not a commit of this repository.`);
  const hash = parsed.stdout.trim();
  const folder = join(PACKAGE_ROOT, '.compare', hash);
  const stamp = join(folder, '.installed');
  if (existsSync(stamp)) return folder;

  console.error(`Installing ${commit} in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', hash], { cwd: PACKAGE_ROOT, maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  const install = 'npm ci --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  if (spawnSync(install, { cwd: folder, shell: true, stdio: ['ignore', 2, 2] }).status !== 0)
    stop(`The dependencies of ${commit} could not be installed.`);
  writeFileSync(stamp, '');
  return folder;
}

function exportWith(root: string, path: string): Exported {
  const { stdout, stderr } = spawnSync(process.execPath, [join(root, 'bin/runlog.js'), 'export', path], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (stdout) return JSON.parse(stdout) as Exported;
  console.error(`${root} exports nothing from ${path}: ${stderr.trim()}`);
  return { releases: [], jcl: [] };
}

const [commit, ...paths] = process.argv.slice(2);
if (!commit || paths.length === 0) stop('Usage: npm run compare -- COMMIT PATH…');
// npm runs a script in the package's root, wherever it was typed.
const typedIn = process.env.INIT_CWD ?? '.';
const missing = paths.find((path) => !existsSync(resolve(typedIn, path)));
if (missing) stop(`There is no file or folder "${missing}".`);

const released = checkOut(commit);
let differing = 0;
for (const path of paths) {
  const absolute = resolve(typedIn, path);
  for (const { file, lines } of differences(
    exportWith(released, absolute),
    exportWith(PACKAGE_ROOT, absolute),
  )) {
    console.log([absolute.endsWith(file) ? path : join(path, file), ...lines].join('\n  '));
    differing++;
  }
}
console.error(`Read otherwise: ${plural(differing, 'file')}. "-" is ${commit}, and "+" is the work tree.`);
process.exitCode = differing > 0 ? 1 : 0;
