/** Chooses among the files that have one member's name. */
import { digest } from './digest.ts';
import { groupBy } from './group.ts';
import { lazily } from './lazily.ts';
import type { Memory } from './memory.ts';
import { scopedFinder } from './scoped.ts';

export interface Location {
  file: string;
  /** Null in the library that all releases share. */
  release: string | null;
}

/** Gives the best files for a member that `from` names. `libraries` are those that the system would search, in order. */
export type MemberFinder<File> = (name: string, from: Location, libraries?: string[]) => File[];

/** The `.txt` of `PAY.CNTL.txt(SORT1)`, which is a file's extension and no qualifier. */
const EXTENSION_OF_LIBRARY = /\.(?:[a-z]+|TXT)(?=\([^a-z/]+$)/;
const asLibraryPath = (file: string): string => file.replace(EXTENSION_OF_LIBRARY, '').toUpperCase();

/** `T`, `TEST` and `PROCLIB` for `T.TEST.PROCLIB/MAKE.prc`, `t/test/proclib/MAKE` and `T.TEST.PROCLIB(MAKE)`. */
const folderWordsOf = (file: string): string[] =>
  asLibraryPath(file)
    .replace(/\([^/]*$|[^/()]*$/, '')
    .split(/[/.]/)
    .filter(Boolean);

/** Lower is better: a folder named for a library, then one with more words of one library than of the others. */
function rankByLibrary(file: string, libraries: string[]): number[] {
  const words = folderWordsOf(file);
  const named = libraries.findIndex((library) => `.${words.join('.')}`.endsWith(`.${library}`));
  if (named >= 0) return [0, named, 0];
  const shared = libraries.map((library) => library.split('.').filter((word) => words.includes(word)).length);
  const most = Math.max(0, ...shared);
  const isClear = shared.indexOf(most) === shared.lastIndexOf(most);
  return most === 0 ? [3, 0, 0] : [isClear ? 1 : 2, shared.indexOf(most), -most];
}

/** Whether a file is in a folder that is named for another library, as `PAY.CNTL/X` is for `HR.CNTL`. */
export function isInOtherLibrary(file: string, library: string): boolean {
  const folder = /([^/]*)(?:\/[^/(]*|\([^/]*)$/.exec(asLibraryPath(file))?.[1] ?? '';
  // A library's first qualifiers may be a symbol, or be left out of a folder's name.
  const known = library.replace(/^.*[&%<{][^.]*\.+/, '');
  return folder.includes('.') && !`.${library}`.endsWith(`.${folder}`) && !`.${folder}`.endsWith(`.${known}`);
}

function foldersInCommon(a: string, b: string): number {
  let folders = 0;
  for (let at = 0; at < a.length && a[at] === b[at]; at++) if (a[at] === '/') folders++;
  return folders;
}

const compareRanks = (a: number[], b: number[]): number =>
  a.map((value, index) => value - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0;

/**
 * A release's own files outrank the shared ones.
 * `untitled` has the ids of logs with no title, such as a library's index, which keep no file to themselves.
 */
function candidateFinder<File extends Location & { name: string }>(
  files: File[],
  untitled: ReadonlySet<string | null>,
  nameOf = (file: File): string => file.name,
): (name: string, release: string | null) => File[] {
  const findInScope = scopedFinder(files, nameOf);
  const besideIndexes = groupBy(
    files.filter(({ release }) => untitled.has(release)),
    nameOf,
  );
  return (name, release) => {
    const inScope = findInScope(name, release);
    return inScope.length > 0 ? inScope : (besideIndexes.get(name) ?? []);
  };
}

/** The libraries choose, and then the nearest folder. */
function bestOf<File extends Location>(found: File[], from: Location, libraries: string[] = []): File[] {
  if (found.length < 2) return found;
  const ranked = found
    .map((one) => ({
      one,
      rank: [...rankByLibrary(one.file, libraries), -foldersInCommon(one.file, from.file)],
    }))
    .sort((a, b) => compareRanks(a.rank, b.rank));
  return ranked.filter(({ rank }) => compareRanks(rank, ranked[0]?.rank ?? []) === 0).map(({ one }) => one);
}

export function memberFinder<File extends Location & { name: string }>(
  files: File[],
  untitled: ReadonlySet<string | null>,
  nameOf?: (file: File) => string,
): MemberFinder<File> {
  const candidatesFor = candidateFinder(files, untitled, nameOf);
  return (name, from, libraries) => bestOf(candidatesFor(name, from.release), from, libraries);
}

/** The same, and a result that looks a name up is made again when a file of that name comes, goes or changes. */
export function watchedFinder<File extends Location & { name: string; hash: string }>(
  topic: string,
  files: File[],
  { untitled, memory }: { untitled: ReadonlySet<string | null>; memory: Memory },
): MemberFinder<File> {
  const candidatesFor = candidateFinder(files, untitled);
  // What is looked up may be private text that only stands where a name should.
  const namesByHash = lazily(() => new Map(files.map(({ name }) => [digest(name), name])));
  const dependOn = memory.watch(topic, (subject) => {
    const [hashOfName, release] = JSON.parse(subject) as [string, string | null];
    const name = namesByHash().get(hashOfName);
    return (name === undefined ? [] : candidatesFor(name, release)).map((one) => one.file + one.hash).join();
  });
  return (name, from, libraries) => {
    dependOn(JSON.stringify([digest(name), from.release]));
    return bestOf(candidatesFor(name, from.release), from, libraries);
  };
}

/** The first of some equally good choices, if it makes no difference which is taken. */
export function sameInAll<Choice>(
  choices: Choice[],
  aspect: (choice: Choice) => unknown,
): Choice | undefined {
  const agree = choices.length < 2 || new Set(choices.map((one) => JSON.stringify(aspect(one)))).size === 1;
  return agree ? choices[0] : undefined;
}
