/** The `exclude` setting. Letter case and the kind of slash never matter, and no entry brings a file back. */
import { distance } from 'fastest-levenshtein';
import picomatch from 'picomatch';
import { SETTINGS_FILE, type Settings } from '../catalog/settings.ts';
import { lazily } from '../common/lazily.ts';
import { foldersAbove } from '../common/paths.ts';
import { isMemberName, memberNameOf } from '../jcl/names.ts';
import { makeFinding } from '../runlog/findings.ts';
import type { Finding } from '../runlog/schema.ts';

interface Entry {
  written: string;
  line: number;
  /** Takes a path as `fold` gives it. */
  matches: (path: string) => boolean;
}

const WILDCARD = /[*?]/;
const BRACKETS_AND_SIGNS = /[()[\]{}!+@|]/g;
/** `drafts/`, `drafts/**` */
const NAMES_FOLDER = /[\\/]\**$/;
const isNegation = ({ written }: Entry): boolean => written.startsWith('!');
const withoutOuterSlashes = (path: string): string => path.replace(/^\.?\/|\/$/g, '');

/** `.\Drafts\Old\` becomes `drafts/old`. */
const fold = (path: string): string =>
  withoutOuterSlashes(
    path
      .normalize('NFC')
      .toLowerCase()
      .replace(/[\\/]+/g, '/'),
  );

/** `a`, `a/b` and `a/b/c` for `a/b/c`. */
const withFolders = (path: string): string[] => [...foldersAbove(path), path].map(fold).filter(Boolean);

/** `jcl/payraise` for `JCL/PAYRAISE.jcl`, and for `JCL/PAY.LIB(PAYRAISE)`. */
function asMemberPath(path: string): string | undefined {
  const member = memberNameOf(path);
  return isMemberName(member) ? fold(path.slice(0, path.lastIndexOf('/') + 1) + member) : undefined;
}

/** A glob with no slash matches a name at any depth. */
const globMatcher = (globs: string[]): Entry['matches'] =>
  picomatch(
    globs.filter(Boolean).map((glob) => (glob.includes('/') ? glob : `**/${glob}`)),
    { dot: true, nocase: true },
  );

/** Brackets are a pattern's signs, as in `{old,drafts}/`, only if the archive has no path that holds them. */
function toEntry(written: string, line: number, allPaths: () => string[]): Entry {
  const path = fold(written);
  const asWritten = globMatcher([path.replace(BRACKETS_AND_SIGNS, '\\$&')]);
  const isWrittenOut = (other: string): boolean =>
    other === path || (!path.includes('/') && other.endsWith(`/${path}`)) || asWritten(other);
  const mayBePattern = written.startsWith('!')
    ? path.includes('/') && WILDCARD.test(path)
    : /[()[\]{}]/.test(path);
  if (!mayBePattern || allPaths().some(isWrittenOut)) return { written, line, matches: isWrittenOut };
  // In the second, a backslash is no slash, but takes a bracket's meaning away.
  const escapesBracket = /\\[()[\]{}]/.test(written);
  const asPattern = globMatcher([path, escapesBracket ? withoutOuterSlashes(written.normalize('NFC')) : '']);
  return { written, line, matches: (other) => isWrittenOut(other) || asPattern(other) };
}

/** `!logs/**` excludes all else. Beside `logs/` it is meant to bring files back, and is not followed. */
function undoesAnother(entry: Entry, entries: Entry[]): boolean {
  if (!isNegation(entry)) return false;
  const { base } = picomatch.scan(fold(entry.written));
  return entries.some(
    (other) => !isNegation(other) && (base === '' || [...withFolders(base), `${base}/*`].some(other.matches)),
  );
}

function nearestPath({ written }: Entry, paths: string[]): string | undefined {
  const wanted = fold(written);
  const distanceTo = (path: string): number => {
    const whole = fold(path);
    const forms = [whole, asMemberPath(whole) ?? whole];
    const names = wanted.includes('/') ? [] : forms.map((form) => form.slice(form.lastIndexOf('/') + 1));
    // An entry may start above the archive, as `C:\logs\drafts` does.
    const tail = wanted.split('/').slice(-whole.split('/').length).join('/');
    return Math.min(
      distance(tail, whole) + 0.5,
      ...[...forms, ...names].map((form) => distance(wanted, form)),
    );
  };
  return paths.map((path) => ({ path, edits: distanceTo(path) })).sort((a, b) => a.edits - b.edits)[0]?.path;
}

export class Exclusions {
  readonly #entries: Entry[];
  /** Every file of the archive, read or not. It is listed only if an entry needs it. */
  readonly #allFiles: () => string[];
  /** The entries that have matched something so far. */
  readonly #used = new Set<Entry>();

  constructor(
    { exclude, excludeLines = [] }: Pick<Settings, 'exclude' | 'excludeLines'>,
    listAll: () => string[],
  ) {
    this.#allFiles = lazily(listAll);
    const allPaths = lazily(() => [...new Set(this.#allFiles().flatMap(withFolders))]);
    this.#entries = exclude
      .map((written, index) => toEntry(written, excludeLines[index] ?? 1, allPaths))
      .map((entry, _, all) => (undoesAnother(entry, all) ? { ...entry, matches: () => false } : entry));
  }

  /** Whether an entry matches this very file or folder. */
  hasPath(name: string): boolean {
    return this.#use(this.#entries.filter(({ matches }) => matches(fold(name))));
  }

  /** Whether a file is excluded by its path, by a folder above it, or as a member. */
  covers(name: string): boolean {
    return withFolders(name).some((path) => this.hasPath(path)) || this.#naming(name).length > 0;
  }

  /**
   * Of files that have been read, those that an entry names without their extension. A member is always meant.
   * A log or a listing is meant only if the entry matches nothing else, as `R1547` may a folder.
   */
  namedAmong<File extends { name: string }>(files: File[], isMember: (file: File) => boolean): File[] {
    const members = files.filter((file) => isMember(file) && this.#use(this.#naming(file.name)));
    const unused = new Set(this.#entries.filter((entry) => !this.#used.has(entry)));
    const others = files.filter(
      (file) => !isMember(file) && this.#use(this.#naming(file.name).filter((entry) => unused.has(entry))),
    );
    return [...members, ...others];
  }

  /** Reports each entry that matches nothing and has no wildcard. A message names only a path that is `included`. */
  findStale(included: string[]): Finding[] {
    const isStale = (entry: Entry): boolean =>
      !this.#used.has(entry) && (isNegation(entry) || !WILDCARD.test(entry.written));
    // One entry may name a file in a folder that another excludes.
    if (this.#entries.some(isStale))
      for (const name of this.#allFiles()) {
        for (const path of withFolders(name)) this.hasPath(path);
        this.#use(this.#naming(name));
      }
    return this.#entries.filter(isStale).map((entry) => {
      const nearest = nearestPath(entry, [
        ...new Set(included.flatMap((name) => [...foldersAbove(name).slice(1), name])),
      ]);
      const remark = isNegation(entry)
        ? ' An entry with "!" brings no file back.'
        : nearest && ` The nearest path is "${nearest}".`;
      const message = `The exclude "${entry.written}" matches nothing.${remark ?? ''}`;
      return makeFinding(
        'stale-setting',
        SETTINGS_FILE,
        { line: entry.line, column: 1, name: entry.written },
        message,
      );
    });
  }

  /** The entries that match a file without its extension. */
  #naming(name: string): Entry[] {
    const path = this.#entries.length > 0 ? asMemberPath(name) : undefined;
    return path
      ? this.#entries.filter(
          (entry) => !isNegation(entry) && !NAMES_FOLDER.test(entry.written) && entry.matches(path),
        )
      : [];
  }

  #use(entries: Entry[]): boolean {
    for (const entry of entries) this.#used.add(entry);
    return entries.length > 0;
  }
}
