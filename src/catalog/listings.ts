/** Gives each listing its URL, its release, its step and its member. */
import { append, groupBy } from '../common/group.ts';
import { compareText } from '../common/text.ts';
import { listingUrl } from '../common/urls.ts';
import { failureOf, hasFailed, NOT_RUN } from '../listing/results.ts';
import type { ListedStep, Listing } from '../listing/schema.ts';
import type { PublishedJob } from '../privacy/published.ts';
import type { ListingSummary } from '../runlog/record-schema.ts';
import type { Release, Step } from '../runlog/schema.ts';
import { jobNumbers, membersOf } from '../runlog/step-names.ts';
import { causesOf } from './causes.ts';
import type { JclLibrary } from './jcl-library.ts';
import { hasStepsOf, memberByJobName } from './listing-members.ts';

export type PlacedListing = Listing & Pick<PublishedJob, 'text' | 'stamp'>;

interface Candidate {
  key: string;
  step: Step;
}

/** A job that was saved twice ran once. */
export function distinctRuns(listings: PlacedListing[]): PlacedListing[] {
  const identityOf = ({ release, step, jobId, file, started, result }: PlacedListing): string =>
    [release, step, jobId ?? file, started, result].join();
  return [...new Map(listings.map((listing) => [identityOf(listing), listing])).values()];
}

export function summaryOf(listing: PlacedListing): ListingSummary {
  const { url, jobId, result, failure, date, cause, failures, notCatalogued } = listing;
  const rare = {
    ...(cause && { cause }),
    ...(failures && (cause ?? !failure) && { failures }),
    ...(notCatalogued && { notCatalogued: true as const }),
  };
  return { url, jobId, result, failed: failure !== undefined, date, ...rare };
}

/**
 * Returns a function that finds a job's step: by member and job number, or else by either one where it is the only match.
 * Failing that, `member` is what its job name says. The only step of that member takes it, if the step has no number or the
 * job failed, since a log often has only the number of the last attempt.
 */
function stepFinder(
  releases: Release[],
): (job: PublishedJob, failed: boolean, member?: string) => Candidate | undefined {
  const byMember = new Map<string, Candidate[]>();
  const byNumber = new Map<string, Candidate[]>();
  for (const { key, steps } of releases)
    for (const step of steps) {
      const candidate = { key, step };
      for (const name of new Set([...membersOf(step), step.jclAlias ?? []].flat()))
        append(byMember, name, candidate);
      for (const number of new Set(jobNumbers(step.job ?? ''))) append(byNumber, number, candidate);
    }
  const only = (matches: Candidate[] = []): Candidate | undefined =>
    matches.length === 1 ? matches[0] : undefined;
  return ({ member: savedAs, jobName, jobId }, failed, member = '') => {
    const named = byMember.get(savedAs) ?? [];
    const numbered = byNumber.get(jobNumbers(jobId ?? '')[0] ?? '') ?? [];
    const both = numbered.filter((candidate) => (byMember.get(member) ?? named).includes(candidate));
    // Rows that name the same member and job are steps of that job.
    if (both.length > 0) return both.every(({ key }) => key === both[0]?.key) ? both[0] : undefined;
    if (named.length + numbered.length > 0) return only(named) ?? only(numbered);
    const ofMember = only(byMember.get(member));
    return (
      only(byMember.get(jobName ?? '')) ?? (failed || ofMember?.step.job === null ? ofMember : undefined)
    );
  };
}

/** In the order in which the jobs ran. `releases` holds no superseded log. */
export function placeListings(
  jobs: PublishedJob[],
  { releases, library }: { releases: Release[]; library: JclLibrary },
  releaseOf: (file: string) => string | null,
  maxReturnCode: number,
): PlacedListing[] {
  if (jobs.length === 0) return [];
  const byId = groupBy(releases, ({ id }) => id);
  const inLogs = new Set(releases.flatMap(({ steps }) => steps.flatMap(membersOf)));
  const findMember = memberByJobName(library);
  const finders = new Map<string | null, ReturnType<typeof stepFinder>>();
  const taken = new Map<string, number>();
  const order = ({ started, date, jobId, file }: PublishedJob): string =>
    [started ?? date ?? '9', jobId, file].join(' ');
  return jobs
    .toSorted((a, b) => compareText(order(a), order(b)))
    .map((read) => {
      // Whatever else the listing says, a line that was not read may tell of a failure.
      const isInDoubt = read.unreadLines && !hasFailed(read.result, maxReturnCode) && read.result !== NOT_RUN;
      const job = isInDoubt ? { ...read, result: null } : read;
      const { member: savedAs } = job;
      const release = releaseOf(job.file);
      const findStep =
        finders.get(release) ?? stepFinder(release === null ? releases : (byId.get(release) ?? []));
      finders.set(release, findStep);
      const isNamed = library.has(savedAs) || inLogs.has(savedAs);
      const byJobName = isNamed ? undefined : findMember(job, release);
      const failure = failureOf(job, maxReturnCode);
      // A listing outside any release may be of any night, so its job name ties it to no step.
      const candidate = findStep(job, failure !== undefined, release === null ? undefined : byJobName);
      // Job numbers wrap round, so a number yields to the job name and steps of another member.
      const isOfAnother =
        candidate !== undefined &&
        byJobName !== undefined &&
        library.has(candidate.step.jcl ?? '') &&
        !membersOf(candidate.step).includes(byJobName) &&
        hasStepsOf(job, library.get(byJobName));
      const found = isOfAnother ? undefined : candidate;
      const ofStep = found ? membersOf(found.step) : [];
      const member =
        [savedAs, byJobName].find((name) => name && ofStep.includes(name)) ??
        ofStep[0] ??
        byJobName ??
        savedAs;
      const name = [job.jobName ?? savedAs, job.jobId, job.date].filter(Boolean).join('-');
      taken.set(name, (taken.get(name) ?? 0) + 1);
      const { reasons, ...facts } = job;
      const steps = job.steps.map((step): ListedStep =>
        hasFailed(step.result, maxReturnCode) ? { ...step, failed: true } : step,
      );
      return {
        ...facts,
        member,
        ...(member !== savedAs && { savedAs }),
        steps,
        ...(failure && { failure }),
        ...causesOf(job, steps, failure),
        release,
        step: found?.step.anchor ?? null,
        stepIn: found?.key,
        url: listingUrl(name, taken.get(name) ?? 1),
      };
    });
}
