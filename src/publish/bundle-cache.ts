/** Keeps the routes as Astro bundled them, so that a build does not start Astro's compiler. */
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { codedError } from '../common/coded-error.ts';
import { PACKAGE_ROOT } from '../common/package.ts';
import { codeFingerprints } from './fingerprint.ts';

const BUNDLES = join(PACKAGE_ROOT, 'lib/bundles');
const REMOVAL = { recursive: true, force: true };

/** Astro only logs that a collection's files are missing, and builds on without its pages. */
const MISSING_CONTENT = /The base directory .* does not exist\.|File not found: .*/;

const bundleError = (cause: string): Error =>
  codedError(
    'EBUNDLE',
    `Astro could not bundle the site: ${cause}\nRoutes can use only what is in src/ and public/`,
  );

/** A new folder for a bundle: in the package, or if that is read-only, one that lasts as long as this process. */
function newFolder(): { folder: string; isKept: boolean } {
  try {
    mkdirSync(BUNDLES, { recursive: true });
    return { folder: mkdtempSync(join(BUNDLES, '.new-')), isKept: true };
  } catch {
    return { folder: mkdtempSync(join(tmpdir(), 'runlog-bundle-')), isKept: false };
  }
}

/** The folder of the bundle of this code. It is made first if there is none. */
export async function ensureBundle(fingerprint = codeFingerprints().bundle): Promise<string> {
  const kept = join(BUNDLES, fingerprint);
  if (existsSync(kept)) return kept;
  const { folder, isKept } = newFolder();
  process.once('exit', () => {
    rmSync(folder, REMOVAL);
  });
  // In a process of its own, whose memory is free again before the pages are rendered.
  const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' };
  const args = [join(PACKAGE_ROOT, 'bin/bundle.js'), join(folder, 'site')];
  const output = await promisify(execFile)(process.execPath, args, { env }).catch((error: unknown) => {
    const { stdout = '', stderr = '', signal = 'an error' } = error as Record<string, string | undefined>;
    throw bundleError((stdout + stderr).trim() || `it was ended by ${signal}`);
  });
  const lostCollection = MISSING_CONTENT.exec(output.stdout + output.stderr)?.[0];
  if (lostCollection) throw bundleError(lostCollection);
  if (!isKept) return join(folder, 'site');
  for (const old of readdirSync(BUNDLES))
    if (!old.startsWith('.') && old !== fingerprint) rmSync(join(BUNDLES, old), REMOVAL);
  try {
    renameSync(join(folder, 'site'), kept);
  } catch (error) {
    // Another build was quicker.
    if (!existsSync(kept)) throw error;
  }
  return kept;
}
