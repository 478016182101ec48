import { groupBy } from './group.ts';

/** Returns a function that finds a name's files for a release: its own, which outrank the shared ones. */
export function scopedFinder<File extends { name: string; release: string | null }>(
  files: Iterable<File>,
  nameOf = (file: File): string => file.name,
): (name: string, release: string | null) => File[] {
  const scopes = groupBy(files, (file) => `${nameOf(file)} ${file.release ?? ''}`);
  return (name, release) => scopes.get(`${name} ${release ?? ''}`) ?? scopes.get(`${name} `) ?? [];
}
