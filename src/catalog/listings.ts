/** Gives each listing its URL, its release and its step. */
import { groupBy } from '../common/group.ts';
import { compareText } from '../common/text.ts';
import { listingUrl } from '../common/urls.ts';
import { failureOf } from '../listing/results.ts';
import type { Listing } from '../listing/schema.ts';
import type { PublishedJob } from '../privacy/published.ts';
import { jobNumbers, membersOf } from '../runlog/step-names.ts';
import type { Release, Step } from '../runlog/schema.ts';
import { causeOf } from './causes.ts';

export type PlacedListing = Listing & PublishedJob;

interface Candidate {
  key: string;
  step: Step;
}

/** Returns a function that finds a job's step: by member and job number, or else by either one where it is the only match. */
function stepFinder(releases: Release[]): (job: PublishedJob) => Candidate | undefined {
  const steps = releases.flatMap(({ key, steps: own }) => own.map((step) => ({ key, step })));
  const index = (keysOf: (step: Step) => string[]): Map<string, { candidate: Candidate }[]> =>
    groupBy(
      steps.flatMap((candidate) => [...new Set(keysOf(candidate.step))].map((key) => ({ key, candidate }))),
      ({ key }) => key,
    );
  const byMember = index((step) => [...membersOf(step), step.jclAlias ?? []].flat());
  const byNumber = index(({ job }) => jobNumbers(job ?? ''));
  return ({ member, jobName, jobId }) => {
    // A listing is often saved under its job's id, which is no member.
    const named = byMember.get(member) ?? [];
    const numbered = byNumber.get(jobNumbers(jobId ?? '')[0] ?? '') ?? [];
    const both = numbered.filter(({ candidate }) => named.some((other) => other.candidate === candidate));
    // Rows that name the same member and job are steps of that job.
    const isOneJob = both.every(({ candidate }) => candidate.key === both[0]?.candidate.key);
    if (both.length > 0) return isOneJob ? both[0]?.candidate : undefined;
    return [
      named,
      numbered,
      named.length + numbered.length > 0 ? [] : (byMember.get(jobName ?? '') ?? []),
    ].find((matches) => matches.length === 1)?.[0]?.candidate;
  };
}

/** In the order in which the jobs ran. `releases` holds no superseded log. */
export function placeListings(
  jobs: PublishedJob[],
  releases: Release[],
  releaseOf: (file: string) => string | null,
  maxReturnCode: number,
): PlacedListing[] {
  const byId = groupBy(releases, ({ id }) => id);
  const finders = new Map<string | null, ReturnType<typeof stepFinder>>();
  const taken = new Map<string, number>();
  const order = ({ started, date, jobId, file }: PublishedJob): string =>
    [started ?? date ?? '9', jobId, file].join(' ');
  return jobs
    .toSorted((a, b) => compareText(order(a), order(b)))
    .map((job) => {
      const release = releaseOf(job.file);
      const findStep =
        finders.get(release) ?? stepFinder(release === null ? releases : (byId.get(release) ?? []));
      finders.set(release, findStep);
      const found = findStep(job);
      const failure = failureOf(job, maxReturnCode);
      const name = [job.jobName ?? job.member, job.jobId, job.date].filter(Boolean).join('-');
      taken.set(name, (taken.get(name) ?? 0) + 1);
      return {
        ...job,
        ...(failure ? causeOf(job, failure) : { cause: null }),
        release,
        step: found?.step.anchor ?? null,
        stepIn: found?.key,
        url: listingUrl(name, taken.get(name) ?? 1),
      };
    });
}
