/** Puts a finished stage into place, by the way that touches fewer files. */
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST_FILE } from '../common/urls.ts';
import { manifestText, type HashByPath, type NewManifest } from './manifest.ts';
import { planPatch } from './patch.ts';
import type { Stage } from './stage.ts';
import type { Workspace } from './workspace.ts';

/** Up to this many unchanged files are linked into a new folder, which takes the site's place in one step. */
const MOST_FILES_LINKED = 1000;
/** Moving more files than this one by one would leave the site half changed for too long. */
const MOST_FILES_PATCHED = 5000;

export interface PublishedSite {
  folder: string;
  /** Those that a build made, and the hashes of those that this one may keep. */
  files: string[];
  hashes: HashByPath;
}

/** Does all that can still be given up. `publish` then changes the site. */
export async function readyToPublish(
  manifest: NewManifest,
  stage: Stage,
  workspace: Workspace,
  old: PublishedSite,
): Promise<{ filesWritten: number; publish: () => Promise<void> }> {
  const gone = old.files.filter((path) => !manifest.files.has(path));
  const written = await stage.finish(gone);
  const text = manifestText(manifest, (path) => written.get(path) ?? old.hashes[path]);
  writeFileSync(join(workspace.stage, MANIFEST_FILE), text);
  const changed = [...written.keys(), MANIFEST_FILE];
  const isSmallChange =
    manifest.files.size - written.size > MOST_FILES_LINKED &&
    changed.length + gone.length <= MOST_FILES_PATCHED;
  const patch = isSmallChange ? planPatch(old.folder, changed, gone) : undefined;
  await (patch || !existsSync(old.folder) ? stage.idle() : stage.carryOverExcept([...changed, ...gone]));
  return {
    filesWritten: written.size,
    publish: () => (patch ? workspace.patch(patch) : workspace.swap(old.files.length)),
  };
}
