/** Expands each member with the procedures and includes that the archive has. */
import { sameInAll, watchedFinder, type Location } from '../common/member-finder.ts';
import type { Memory } from '../common/memory.ts';
import { compareText, naturalKey } from '../common/text.ts';
import type { Unopened } from '../common/unopened.ts';
import { expand, type Expansion } from './expand.ts';
import type { JclFile } from './member.ts';
import type { Symbols } from './operands.ts';

export interface Placement {
  /** Null in the library that all releases share. */
  releaseOf: (file: string) => string | null;
  /** The ids of logs with no title, such as a library's index, which keep no procedure to themselves. */
  untitled: ReadonlySet<string | null>;
}

export interface UnopenedMember extends Unopened<JclFile>, Pick<JclFile, 'name' | 'kind'> {
  hasJobCard: boolean;
}

export type PlacedMember = UnopenedMember & Location;

export interface Expanded {
  expansion: Expansion;
  /** The procedures and includes that it reaches, at any depth. */
  called: PlacedMember[];
  /** Those of them that were taken from several with different text, with nothing to choose by. */
  guessed: PlacedMember[];
}

export interface LibraryMember extends PlacedMember {
  expanded: () => Expanded;
  /** The same with a release's own procedures and includes. */
  expandIn: (release: string) => Expanded;
}

/** In order of name, and then of release, with the shared version first. None is opened until it is asked for. */
export function expandLibrary(
  files: PlacedMember[],
  surroundings: Pick<Placement, 'untitled'> & { memory: Memory },
  symbols: Symbols,
): LibraryMember[] {
  const order = ({ name, release, kind, file }: PlacedMember): string =>
    [name, naturalKey(release ?? ''), kind === 'job' ? 0 : 1, file].join('\0');
  const inOrder = files
    .map((file) => ({ file, key: order(file) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ file }) => file);
  // A job often has the name of the procedure that it calls.
  const procedures = inOrder.filter(({ hasJobCard }) => !hasJobCard);
  const findAny = watchedFinder('procedure', procedures, surroundings);
  const exceptJobs = procedures.filter(({ kind }) => kind !== 'job');
  const findExceptJobs = watchedFinder('namesake', exceptJobs, surroundings);

  const expandOne = (member: PlacedMember, release: string | null): Expanded => {
    const called = new Set<PlacedMember>();
    const guessed = new Set<PlacedMember>();
    const from = { file: member.file, release };
    const find = (name: string, libraries: string[]): JclFile | undefined => {
      const choices = (name === member.name ? findExceptJobs : findAny)(name, from, libraries);
      const [found] = choices;
      if (found) called.add(found);
      if (found && !sameInAll(choices, ({ open }) => open().lines)) guessed.add(found);
      return found?.open();
    };
    const expansion = expand(member.open(), { symbols, find });
    return { expansion, called: [...called], guessed: [...guessed] };
  };
  return inOrder.map((member) => ({
    ...member,
    expanded: surroundings.memory.once(() => expandOne(member, member.release)),
    expandIn: (release) => expandOne(member, release),
  }));
}
