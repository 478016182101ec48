/** The files that runlog.yaml adds to a site: a logo, a style sheet and pages. */
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { NamedFile } from '../catalog/settings.ts';
import { accessError, exclusionsIn, isInside, nameInside } from './find-files.ts';
import type { Archive } from './open.ts';
import { UsageError } from './usage-error.ts';

export const settingsFolderOf = ({ settingsFile, folder }: Archive): string =>
  settingsFile ? dirname(settingsFile) : folder;

export function pathOfOwn(archive: Archive, { path }: NamedFile): string {
  return resolve(settingsFolderOf(archive), path);
}

export function ownFilesOf({ settings: { logo, stylesheet, pages } }: Archive): NamedFile[] {
  return [logo ?? [], stylesheet ?? [], pages].flat();
}

export function ownFileError(
  archive: Archive,
  { path, line, namedIn }: NamedFile,
  cause: string,
): UsageError {
  const file = namedIn ? join(settingsFolderOf(archive), namedIn) : (archive.settingsFile ?? '');
  return new UsageError(`${file}:${String(line)}: "${path}": ${cause}`);
}

/** A path that the settings spell out may lead anywhere. A symbolic link on the way must not lead to what is not published. */
function linkProblem(archive: Archive, file: NamedFile): string | undefined {
  const root = realpathSync(archive.folder);
  const settingsFolder = realpathSync(settingsFolderOf(archive));
  const named = resolve(settingsFolder, file.path);
  const target = realpathSync(pathOfOwn(archive, file));
  if (target === named) return undefined;
  if (!isInside(root, target) && !isInside(settingsFolder, target)) return 'leads out of the archive';
  const exclusions = exclusionsIn(root, archive.settings);
  const isExcluded = (path: string): boolean =>
    isInside(root, path) && exclusions.covers(nameInside(root, path));
  return isExcluded(target) && !isExcluded(named) ? 'leads to a file that `exclude` lists' : undefined;
}

export function readOwnFile(archive: Archive, file: NamedFile): Buffer {
  let cause: string;
  try {
    const problem = linkProblem(archive, file);
    if (!problem) return readFileSync(pathOfOwn(archive, file));
    cause = `It is a symbolic link that ${problem}. Put a copy of the file in its place.`;
  } catch (error) {
    cause = accessError(error).message;
  }
  throw ownFileError(archive, file, cause);
}
