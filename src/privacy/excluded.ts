/** Tells which listings repeat the JCL of a member that is excluded. */
import { groupBy } from '../common/group.ts';
import type { ExpandedMember } from '../jcl/library.ts';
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
  members: ExpandedMember[],
  releaseOf: (file: string) => string | null,
): (listed: ListedJob) => boolean {
  if (excluded.length === 0) return () => false;
  const byName = groupBy(excluded, ({ file }) => memberNameOf(file));
  const byJobName = groupBy(
    excluded.flatMap((member) => jobNamesOf(member).map((jobName) => ({ jobName, member }))),
    ({ jobName }) => jobName,
  );
  const published = groupBy(members, ({ file }) => file.name);
  const isAnyLocked = excluded.some(({ isLocked }) => isLocked);

  return ({ job, cards, deck }) => {
    const release = releaseOf(job.file);
    const listed = new Set(cardsIn(cards.map(({ text }) => text)));
    const publishedAs = (name: string): JclFile[] =>
      (published.get(name) ?? []).flatMap((member) => (member.release === release ? [member.file] : []));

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
    if (isAnyLocked && (publishedAs(job.member).length === 0 || called.some((name) => !published.has(name))))
      return true;
    if ([job.member, job.jobName ?? '', ...called].some((name) => byName.get(name)?.some(isRunOf)))
      return true;
    const namesakes = published.has(job.member) ? [] : (byJobName.get(job.jobName ?? '') ?? []);
    return namesakes.some(({ member }) => hasMostLinesOf(member));
  };
}
