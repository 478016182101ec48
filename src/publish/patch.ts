/** Moves a few changed files into a large site, so that the others need not be touched. A patch that stops halfway is undone. */
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { folderOf, link } from './carry-over.ts';
import { renamePatiently } from './rename.ts';

export interface Patch {
  /** In the order in which they are done, so that no page links to a file that is not there. */
  added: string[];
  replaced: string[];
  removed: string[];
}

/** It exists from before the first move until after the last. */
const JOURNAL = 'patch.json';

const statsOf = (path: string): fs.Stats | undefined => fs.lstatSync(path, { throwIfNoEntry: false });
/** No symbolic link and no other spelling leads to it. */
const isRealPath = (path: string): boolean => fs.realpathSync.native(path) === path;

function isFreePlace(path: string): boolean {
  if (statsOf(path)) return false;
  const folder = dirname(path);
  return statsOf(folder)?.isDirectory() ? isRealPath(folder) : isFreePlace(folder);
}

/** Undefined if anything but plain files and folders is in the way. */
export function planPatch(site: string, written: string[], gone: string[]): Patch | undefined {
  const patch: Patch = { added: [], replaced: [], removed: [] };
  const isPlainFile = (path: string): boolean =>
    !path.split('/').includes('..') &&
    statsOf(join(site, path))?.isFile() === true &&
    isRealPath(join(site, path));
  try {
    for (const path of written)
      if (isPlainFile(path)) patch.replaced.push(path);
      else if (isFreePlace(join(site, path))) patch.added.push(path);
      else return undefined;
    patch.removed = gone.filter(isPlainFile);
    return patch.removed.length === gone.length ? patch : undefined;
  } catch {
    return undefined;
  }
}

function removeWithEmptyFolders(site: string, path: string): void {
  fs.rmSync(join(site, path), { force: true });
  for (let folder = folderOf(path); folder; folder = folderOf(folder)) {
    if (!statsOf(join(site, folder))) continue;
    if (fs.readdirSync(join(site, folder)).length > 0) return;
    fs.rmdirSync(join(site, folder));
  }
}

const copyIn = (workspace: string, index: number): string => join(workspace, `old-${String(index)}`);

export async function applyPatch(
  site: string,
  stage: string,
  workspace: string,
  patch: Patch,
): Promise<void> {
  const { added, replaced, removed } = patch;
  for (const [index, path] of [...replaced, ...removed].entries())
    link(join(site, path), copyIn(workspace, index));
  fs.writeFileSync(join(workspace, `${JOURNAL}.new`), JSON.stringify(patch));
  fs.renameSync(join(workspace, `${JOURNAL}.new`), join(workspace, JOURNAL));
  for (const path of added) fs.mkdirSync(dirname(join(site, path)), { recursive: true });
  for (const path of [...added, ...replaced]) await renamePatiently(join(stage, path), join(site, path));
  for (const path of removed) removeWithEmptyFolders(site, path);
  fs.rmSync(join(workspace, JOURNAL));
}

/** Puts the site back as it was, if a patch from this workspace did not finish. */
export function undoPatch(site: string, workspace: string): void {
  const journal = join(workspace, JOURNAL);
  if (!fs.existsSync(journal) || !fs.existsSync(site)) return;
  const { added, replaced, removed } = JSON.parse(fs.readFileSync(journal, 'utf8')) as Patch;
  for (const [index, path] of [...replaced, ...removed].entries()) {
    if (!fs.existsSync(copyIn(workspace, index))) continue;
    fs.mkdirSync(dirname(join(site, path)), { recursive: true });
    fs.renameSync(copyIn(workspace, index), join(site, path));
  }
  for (const path of added) removeWithEmptyFolders(site, path);
  fs.rmSync(journal);
}
