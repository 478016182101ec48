/** Tells which listings repeat the JCL of a member that is excluded. */
import { groupBy } from '../common/group.ts';
import type { ExpandedMember } from '../jcl/library.ts';
import { memberNameOf } from '../jcl/names.ts';
import { namesCalledIn, type ListedJob } from './listings.ts';

export interface ExcludedMember {
  file: string;
  /** The names on its JOB statements. */
  jobNames: string[];
}

export function excludedJclFinder(
  excluded: ExcludedMember[],
  members: ExpandedMember[],
  releaseOf: (file: string) => string | null,
): (listed: ListedJob) => boolean {
  if (excluded.length === 0) return () => false;
  const excludedByName = groupBy(excluded, ({ file }) => memberNameOf(file));
  const excludedJobNames = new Set(excluded.flatMap(({ jobNames }) => jobNames));
  const published = groupBy(members, ({ file }) => file.name);

  return ({ job, deck }) => {
    const release = releaseOf(job.file);
    // A release that has a published member of that name ran that one, unless the excluded file is its own too.
    const isExcluded = (name: string): boolean =>
      (excludedByName.get(name) ?? []).some(
        ({ file }) =>
          releaseOf(file) === release || !published.get(name)?.some((member) => member.release === release),
      );
    // A listing that was saved under its job's id has only the job's name to go by.
    const isUnnamedRunOfExcluded = !published.has(job.member) && excludedJobNames.has(job.jobName ?? '');
    return isUnnamedRunOfExcluded || [job.member, job.jobName ?? '', ...namesCalledIn(deck)].some(isExcluded);
  };
}
