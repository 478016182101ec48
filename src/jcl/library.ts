/** Expands each member with the procedures and includes that the archive has. */
import { groupBy } from '../common/group.ts';
import { scopedFinder } from '../common/scoped.ts';
import { compareText, naturalKey } from '../common/text.ts';
import { expand, type Expansion } from './expand.ts';
import type { JclFile } from './member.ts';
import type { Symbols } from './operands.ts';

export interface Placement {
  /** Null in the library that all releases share. */
  releaseOf: (file: string) => string | null;
  /** The ids of logs with no title, such as a library's index, which keep no procedure to themselves. */
  untitled: ReadonlySet<string | null>;
}

export interface ExpandedMember {
  file: JclFile;
  release: string | null;
  expansion: Expansion;
  /** The procedures and includes that it reaches, at any depth. */
  called: JclFile[];
}

type Placed = JclFile & { release: string | null };

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** In order of name, and then of release, with the shared version first. */
export function expandLibrary(
  files: JclFile[],
  { releaseOf, untitled }: Placement,
  symbols: Symbols,
): ExpandedMember[] {
  const order = ({ name, release, kind, file }: Placed): string =>
    [name, naturalKey(release ?? ''), kind === 'job' ? 0 : 1, file].join('\0');
  const placed = files
    .map((file) => ({ ...file, release: releaseOf(file.file) }))
    .map((file) => ({ file, key: order(file) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ file }) => file);
  // A job often has the name of the procedure that it calls.
  const procedures = placed.filter(
    ({ statements }) => !statements.some(({ operation }) => operation === 'JOB'),
  );
  const findInScope = scopedFinder(procedures);
  const besideIndexes = groupBy(
    procedures.filter(({ release }) => untitled.has(release)),
    ({ name }) => name,
  );
  const callable = (name: string, release: string | null): Placed[] => {
    const found = findInScope(name, release);
    return found.length > 0 ? found : (besideIndexes.get(name) ?? []);
  };
  const nearest = (name: string, caller: Placed): Placed | undefined =>
    callable(name, caller.release)
      .filter((file) => file !== caller || file.kind !== 'job')
      .toSorted((a, b) => sharedStart(b.file, caller.file) - sharedStart(a.file, caller.file))[0];

  return placed.map((file) => {
    const called = new Set<JclFile>();
    const find = (name: string): Placed | undefined => {
      const found = nearest(name, file);
      if (found) called.add(found);
      return found;
    };
    const expansion = expand(file, { symbols, find });
    return { file, release: file.release, expansion, called: [...called] };
  });
}
