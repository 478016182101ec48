/** The archive's JCL, by member. */
import { groupBy } from '../common/group.ts';
import { compareText, naturalKey } from '../common/text.ts';
import { memberVersionUrl, pageUrl } from '../common/urls.ts';
import type { Member } from '../jcl/expand.ts';
import { resolveJcl, type JclFile, type JclReading } from '../jcl/member.ts';
import type { JclSource } from '../jcl/schema.ts';
import type { Settings } from './settings.ts';

/** One file of a member. */
export interface JclVersion extends JclSource, Pick<JclReading, 'text'> {
  name: string;
}

/** In order of name. A member's versions start with the shared one, and go on in order of release. */
export type JclLibrary = Map<string, JclVersion[]>;

type Placed = JclFile & { release: string | null };

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Returns a function that finds a name's files for a release: its own, which outrank the shared ones. */
export function scopedFinder<File extends { name: string; release: string | null }>(
  files: Iterable<File>,
): (name: string, release: string | null) => File[] {
  const scopes = groupBy(files, ({ name, release }) => `${name} ${release ?? ''}`);
  return (name, release) => scopes.get(`${name} ${release ?? ''}`) ?? scopes.get(`${name} `) ?? [];
}

/** `untitled` has the ids of logs with no title, such as a library's index, which keep no procedure to themselves. */
export function buildLibrary(
  files: JclFile[],
  releaseOf: (file: string) => string | null,
  untitled: ReadonlySet<string | null>,
  { symbols, publish = [] }: Settings,
): JclLibrary {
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

  const related = new Map<Member, Set<Member>>();
  return new Map(
    Array.from(
      groupBy(placed, ({ name }) => name),
      ([name, versions]) => {
        const inScope = new Map<string | null, number>();
        const resolved = versions.map((file): JclVersion => {
          const { release } = file;
          inScope.set(release, (inScope.get(release) ?? 0) + 1);
          const url =
            versions.length === 1
              ? pageUrl('jcl', name)
              : memberVersionUrl(name, release, inScope.get(release) ?? 1);
          return {
            name,
            release,
            url,
            ...resolveJcl(file, { symbols, find: (called) => nearest(called, file) }, publish, related),
          };
        });
        return [name, resolved];
      },
    ),
  );
}
