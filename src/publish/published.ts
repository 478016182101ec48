import { lstatSync, readdirSync } from 'node:fs';
import { MANIFEST_FILE, readManifest, type Manifest } from './manifest.ts';
import type { Stage } from './stage.ts';

/** The site that is in the output folder now. */
export interface Published {
  folder: string;
  manifest: Manifest;
  /** Whether a file is still as its build left it. */
  isUntouched: (path: string) => boolean;
}

export function openPublished(site: string): Published | undefined {
  const manifest = readManifest(site);
  if (!manifest) return undefined;
  // A build writes the manifest last.
  const built = lstatSync(`${site}/${MANIFEST_FILE}`).mtimeMs;
  const isUntouched = (path: string): boolean => {
    try {
      const stats = lstatSync(`${site}/${path}`);
      return stats.isFile() && stats.mtimeMs <= built;
    } catch {
      return false;
    }
  };
  return { folder: site, manifest, isUntouched };
}

/** Carries over what people added to a published site, such as `CNAME` or `.git`. */
export function keepAddedFiles(site: string, { files }: Manifest, stage: Stage): void {
  const visit = (folder: string): void => {
    const entries = readdirSync(`${site}/${folder}`, { withFileTypes: true });
    if (entries.length === 0 && !Object.hasOwn(files, `${folder}index.html`)) stage.addFolder(folder);
    for (const entry of entries) {
      const path = folder + entry.name;
      if (entry.isDirectory()) visit(`${path}/`);
      else if (path === MANIFEST_FILE || Object.hasOwn(files, path)) continue;
      else if (entry.isSymbolicLink()) stage.keepSymbolicLink(path);
      else stage.keep(path);
    }
  };
  visit('');
}
