/** Renders pages with the site's code as Astro bundled it. The bundle is kept, so that a build does not start Astro. */
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { listFiles } from '../archive/list-files.ts';
import { codedError } from '../common/coded-error.ts';
import { PACKAGE_ROOT, siblingModule } from '../common/package.ts';
import type { DataFile, PageProps } from '../site/entries/types.ts';
import { codeFingerprints } from './fingerprint.ts';
import { relocate, type Location } from './relocate.ts';

export interface Renderer {
  render: (page: PageProps) => Promise<string>;
  /** The styles and scripts that pages load. */
  assets: DataFile[];
}

const BUNDLES = join(PACKAGE_ROOT, 'lib/bundles');
const REMOVAL = { recursive: true, force: true };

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
  await promisify(execFile)(
    process.execPath,
    [fileURLToPath(siblingModule(import.meta.url, 'bundle')), join(folder, 'site')],
    { env },
  ).catch((error: unknown) => {
    const {
      stdout = '',
      stderr = '',
      signal,
    } = error as { stdout?: string; stderr?: string; signal?: string };
    throw codedError(
      'EBUNDLE',
      `Astro could not bundle the site: ${(stdout + stderr).trim() || `it was ended by ${signal ?? 'an error'}`}`,
    );
  });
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

export async function loadRenderer(bundle: string, location: Location): Promise<Renderer> {
  const { render } = (await import(
    pathToFileURL(join(bundle, 'server/entry.mjs')).href
  )) as typeof import('./server-entry.ts');
  if (!render) throw codedError('ERENDER', "The site's route did not render");
  const filesIn = (folder: string): DataFile[] =>
    listFiles(join(bundle, folder)).map((path) => ({
      path,
      content: readFileSync(join(bundle, folder, path)),
    }));
  const served = filesIn('client');
  return {
    assets: location.portable
      ? [...served.filter(({ path }) => !path.endsWith('.js')), ...filesIn('portable')]
      : served,
    async render(page) {
      try {
        return relocate(await render(page), page.entry.path, location);
      } catch (error) {
        throw codedError('ERENDER', `The page /${page.entry.path} did not render: ${String(error)}`);
      }
    },
  };
}
