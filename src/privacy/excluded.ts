/** Tells which listings repeat the JCL of a member that is excluded. */
import { digest } from '../common/digest.ts';
import { groupBy } from '../common/group.ts';
import { lazily } from '../common/lazily.ts';
import type { Memory } from '../common/memory.ts';
import type { PlacedMember } from '../jcl/library.ts';
import { memberNameOf } from '../jcl/names.ts';
import type { JclFile } from '../jcl/member.ts';
import { statementText } from '../jcl/statements.ts';
import { namesCalledIn, type ListedJob } from './listings.ts';

export interface ExcludedMember {
  file: string;
  /** Absent if the file could not be read as anything. */
  jcl?: JclFile;
  /** It is a file or a folder that may not be opened, and so may hold any member. */
  isLocked?: boolean;
}

/** The statements and comments that have words, as a member and its listing both hold them. */
const cardsIn = (lines: string[]): string[] =>
  lines
    .filter((line) => /^\/\/.*\w/.test(line))
    .map((line) => statementText(line).replace(/\s+/g, ' ').trim());

const jobNamesOf = ({ jcl }: ExcludedMember): string[] =>
  jcl?.statements.flatMap(({ operation, name }) => (operation === 'JOB' ? [name] : [])) ?? [];

export function excludedJclFinder(
  excluded: ExcludedMember[],
  members: PlacedMember[],
  { releaseOf, memory }: { releaseOf: (file: string) => string | null; memory: Memory },
): (listed: ListedJob) => boolean {
  const byName = groupBy(excluded, ({ file }) => memberNameOf(file));
  const byJobName = groupBy(
    excluded.flatMap((member) => jobNamesOf(member).map((jobName) => ({ jobName, member }))),
    ({ jobName }) => jobName,
  );
  const published = lazily(() => groupBy(members, ({ name }) => digest(name)));
  const dependOnExcluded = memory.watch('excluded', () => digest(JSON.stringify(excluded)));
  const dependOnMembers = memory.watch('members', (hashedName) =>
    JSON.stringify(
      published()
        .get(hashedName)
        ?.map(({ file, release, hash }) => [file, release, hash]) ?? [],
    ),
  );
  const membersNamed = (name: string): PlacedMember[] => {
    dependOnMembers(digest(name));
    return published().get(digest(name)) ?? [];
  };
  const isPublished = (name: string): boolean => membersNamed(name).length > 0;
  const isAnyLocked = excluded.some(({ isLocked }) => isLocked);

  return ({ job, cards, deck }) => {
    dependOnExcluded('JCL');
    if (excluded.length === 0) return false;
    const release = releaseOf(job.file);
    const listed = new Set(cardsIn(cards.map(({ text }) => text)));
    const publishedAs = (name: string): JclFile[] =>
      membersNamed(name).flatMap((member) => (member.release === release ? [member.open()] : []));

    // Where a published member has the name too, as beside `X.bak`, the listing must have a line that only the excluded one has.
    const isRunOf = ({ file, jcl }: ExcludedMember): boolean => {
      const twins = publishedAs(memberNameOf(file)).filter(({ kind }) => kind === jcl?.kind);
      if (!jcl || twins.length === 0) return true;
      const shared = new Set(twins.flatMap(({ lines }) => cardsIn(lines)));
      return cardsIn(jcl.lines).some((card) => listed.has(card) && !shared.has(card));
    };
    // One person's jobs often share a job name, so most of the text must agree too.
    const hasMostLinesOf = ({ jcl }: ExcludedMember): boolean => {
      const own = cardsIn(jcl?.lines ?? []);
      return 2 * own.filter((card) => listed.has(card)).length >= own.length;
    };

    const called = namesCalledIn(deck);
    if (isAnyLocked && (publishedAs(job.member).length === 0 || called.some((name) => !isPublished(name))))
      return true;
    if ([job.member, job.jobName ?? '', ...called].some((name) => byName.get(name)?.some(isRunOf)))
      return true;
    const namesakes = isPublished(job.member) ? [] : (byJobName.get(job.jobName ?? '') ?? []);
    return namesakes.some(({ member }) => hasMostLinesOf(member));
  };
}
