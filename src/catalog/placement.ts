/** Which release a file of JCL or a listing belongs to. */
import { groupBy } from '../common/group.ts';
import type { Release } from '../runlog/schema.ts';

/** `R1547`, `release-1547` */
export const RELEASE_PREFIX = /^(?:RELEASE|REL|R)[-_ .]?/;

export const folderOf = (file: string): string => file.slice(0, Math.max(0, file.lastIndexOf('/')));

/** What a folder's name may say that a release's id is. `PAY.R1547.JCL` is a library that was downloaded whole. */
export function idsNamedBy(folder: string): string[] {
  const name = folder.toUpperCase();
  return [
    name,
    name.replace(RELEASE_PREFIX, ''),
    ...name.split('.').flatMap((part) => (/^R\d+$/.test(part) ? [part.slice(1)] : [])),
  ];
}

/** Returns a function that gives a file's release, or null for the library that all releases share. */
export function releaseFinder(releases: Release[]): (file: string) => string | null {
  const ids = new Set(releases.map(({ id }) => id));
  const logsIn = groupBy(
    releases.flatMap(({ id, file, copies }) => [file, ...copies].map((path) => ({ id, path }))),
    ({ path }) => folderOf(path),
  );
  return (file) => {
    const named = file
      .split('/')
      .slice(0, -1)
      .reverse()
      .flatMap(idsNamedBy)
      .find((id) => ids.has(id));
    if (named !== undefined) return named;
    let folder = folderOf(file);
    while (folder && !logsIn.has(folder)) folder = folderOf(folder);
    const [only = null, another] = new Set(logsIn.get(folder)?.map(({ id }) => id));
    return folder && another === undefined ? only : null;
  };
}
