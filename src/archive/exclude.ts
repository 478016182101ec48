/** The `exclude` setting. Letter case and the kind of slash never matter, and no entry brings a file back. */
import { distance } from 'fastest-levenshtein';
import picomatch from 'picomatch';
import { SETTINGS_FILE, type Settings } from '../catalog/settings.ts';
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

/** An entry with no slash matches a name at any depth. */
function toEntry(written: string, line: number): Entry {
  const path = fold(written);
  const isAnchored = path.includes('/');
  const globs = [
    path,
    // Brackets as the characters that they are, as in `8 (draft)*`.
    path.replace(/[()[\]{}!+@|]/g, '\\$&'),
    // A backslash as the sign that takes a bracket's meaning away.
    withoutOuterSlashes(written.normalize('NFC')),
  ].filter((glob) => glob && (!glob.startsWith('!') || (glob.includes('/') && WILDCARD.test(glob))));
  const isMatch = picomatch(
    globs.map((glob) => (glob.includes('/') ? glob : `**/${glob}`)),
    { dot: true, nocase: true },
  );
  return {
    written,
    line,
    matches: (other) => other === path || (!isAnchored && other.endsWith(`/${path}`)) || isMatch(other),
  };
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
    return Math.min(...[...forms, ...names].map((form) => distance(wanted, form)));
  };
  return paths.map((path) => ({ path, edits: distanceTo(path) })).sort((a, b) => a.edits - b.edits)[0]?.path;
}

export class Exclusions {
  readonly #entries: Entry[];
  /** The entries that have matched something so far. */
  readonly #used = new Set<Entry>();

  constructor({ exclude, excludeLines = [] }: Pick<Settings, 'exclude' | 'excludeLines'>) {
    this.#entries = exclude
      .map((written, index) => toEntry(written, excludeLines[index] ?? 1))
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
  namedAmong<File extends { name: string; member?: unknown }>(files: File[]): File[] {
    const members = files.filter(({ name, member }) => member && this.#use(this.#naming(name)));
    const unused = new Set(this.#entries.filter((entry) => !this.#used.has(entry)));
    const others = files.filter(
      ({ name, member }) => !member && this.#use(this.#naming(name).filter((entry) => unused.has(entry))),
    );
    return [...members, ...others];
  }

  /** Reports each entry that matches nothing and has no wildcard. A message names only a path that is `included`. */
  findStale(included: string[], listAll: () => string[]): Finding[] {
    const isStale = (entry: Entry): boolean =>
      !this.#used.has(entry) && (isNegation(entry) || !WILDCARD.test(entry.written));
    // One entry may name a file in a folder that another excludes.
    if (this.#entries.some(isStale))
      for (const name of listAll()) {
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
      return makeFinding('stale-setting', SETTINGS_FILE, { line: entry.line, column: 1 }, message);
    });
  }

  /** The entries that match a file without its extension. */
  #naming(name: string): Entry[] {
    const path = this.#entries.length > 0 ? asMemberPath(name) : undefined;
    return path ? this.#entries.filter((entry) => !isNegation(entry) && entry.matches(path)) : [];
  }

  #use(entries: Entry[]): boolean {
    for (const entry of entries) this.#used.add(entry);
    return entries.length > 0;
  }
}
