import { lstatSync, readdirSync } from 'node:fs';
import { errorCode, UsageError } from '../archive/usage-error.ts';
import { MANIFEST_FILE, type Manifest } from './manifest.ts';
import type { Stage } from './stage.ts';

/** Returns a test of whether a published file is still as its build left it. The manifest is written last. */
export function untouchedSince(site: string): (path: string) => boolean {
  const built = lstatSync(`${site}/${MANIFEST_FILE}`).mtimeMs;
  return (path) => {
    try {
      const stats = lstatSync(`${site}/${path}`);
      return stats.isFile() && stats.mtimeMs <= built;
    } catch {
      return false;
    }
  };
}

/** Carries over what people added to a published site, such as `CNAME` or `.git`. */
export function keepAddedFiles(site: string, { files }: Manifest, stage: Stage): void {
  const visit = (folder: string): void => {
    const entries = readdirSync(`${site}/${folder}`, { withFileTypes: true });
    if (entries.length === 0 && !(`${folder}index.html` in files)) stage.addFolder(folder);
    for (const entry of entries) {
      const path = folder + entry.name;
      if (entry.isDirectory()) visit(`${path}/`);
      else if (path === MANIFEST_FILE || Object.hasOwn(files, path)) continue;
      else if (entry.isSymbolicLink()) stage.keepSymbolicLink(site, path);
      else stage.keep(site, path);
    }
  };
  try {
    visit('');
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
    throw new UsageError(`A file that runlog did not make is in the way of the new site: ${(error as NodeJS.ErrnoException).path ?? ''}. Move it, and build again.`);
  }
}
