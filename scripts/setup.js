// @ts-check
/** Installs what is missing. It runs before any package is there, on Node 20 too. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { findBrowser } from './browser.js';

const STAMP = 'node_modules/.lock-hash';

/**
 * Output goes to standard error, so that `runlog export` prints data only.
 * @param {string} command
 * @returns {boolean}
 */
function run(command) {
  console.error(`> ${command}`);
  return (
    spawnSync(command, {
      shell: true,
      stdio: ['ignore', 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status === 0
  );
}

/** @returns {void} */
function installPackages() {
  const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  const installedAt = statSync('node_modules/.package-lock.json', { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // A copied folder has new times, but the hash still holds.
  const current =
    installedAt >= statSync('package-lock.json').mtimeMs ||
    (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted);
  const complete = existsSync('node_modules/astro') && existsSync('node_modules/vitest');
  if (current && complete) return;
  if (!run('npm ci --include=dev --no-audit --no-fund --loglevel=error')) process.exit(1);
  writeFileSync(STAMP, wanted);
}

/** @returns {void} */
function installBrowser() {
  if (findBrowser()) return;
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
  if (existsSync('/etc/debian_version'))
    run(
      `${sudo}apt-get update -qq && ${sudo}apt-get install -y -qq --no-install-recommends chromium fonts-liberation`,
    );
  if (!findBrowser()) run('npm exec -- playwright-core install chromium');
  if (findBrowser()) return;
  console.error('The browser tests need Chrome or Chromium. Install one, or set CHROME_PATH to it.');
  process.exit(1);
}

installPackages();
if (process.argv.includes('--browser')) installBrowser();
