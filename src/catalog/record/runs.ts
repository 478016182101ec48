/** Joins the logs' steps, the JCL and the listings into runs. */
import { groupBy } from '../../common/group.ts';
import type { JclStep } from '../../jcl/schema.ts';
import { hasFailed } from '../../listing/results.ts';
import { isBlank, SIDES } from '../../runlog/recorded.ts';
import type { Release, Step } from '../../runlog/schema.ts';
import { membersOf } from '../../runlog/step-names.ts';
import type { PlacedListing } from '../listings.ts';
import { accessesIn } from './jcl-accesses.ts';
import { loggedResult } from './logged-result.ts';
import { replacedDatasets } from './listed-datasets.ts';
import { stepStatesOf } from './step-states.ts';
import type { Ending, Job, Run, StepRun } from './types.ts';

export const isStepRun = (run: Run): run is StepRun => run.step !== undefined;
/** A row of a document that only lists jobs is no run. */
export const didRun = ({ release }: Pick<Run, 'release'>): boolean => !release?.jobList;
/** A release's own log: neither a superseded one nor a document that only lists jobs. */
export const isRunLog = ({ id, key, jobList }: Release): boolean => id === key && !jobList;

export const releaseIds = (runs: Pick<Run, 'release'>[]): string[] => [
  ...new Set(runs.flatMap(({ release }) => release?.id ?? [])),
];

const endingOf = ({ result, failure }: PlacedListing): Ending => ({
  result: failure ?? result,
  failed: failure !== undefined,
});

const isLabelOf = ({ label }: Step, { name, procStep }: JclStep): boolean =>
  label === name || label === procStep || label === `${name}.${procStep ?? ''}`;

/**
 * Several rows may be the steps of one job. Each then has only the JCL step that it is labelled as.
 * If their labels are no steps, a row that has cells goes by those alone.
 */
function statesOfRow(step: Step, rows: Step[], job: Job, states: Run['states']): Run['states'] {
  if (rows.length === 1) return states;
  const isOwn = job.version.steps.map((one) => isLabelOf(step, one));
  const isWhole = !isOwn.includes(true) && (step.job === null || SIDES.every((side) => isBlank(step, side)));
  return states.map((state, index) => (isWhole || isOwn[index] ? state : undefined));
}

/** One for each step, as yet with no accesses. `listings` are the release's, and `jobOf` gives a member's JCL in it. */
export function runsOfSteps(
  release: Release,
  listings: PlacedListing[],
  jobOf: (member: string) => Job | undefined,
  maxReturnCode: number,
): StepRun[] {
  const listed = groupBy(listings, ({ step }) => step);
  const jobOfRow = ({ jcl, job, anchor }: Step): string => (jcl ? `${jcl} ${job ?? ''}` : anchor);
  const rowsOfJobs = groupBy(release.steps, jobOfRow);
  return release.steps.map((step) => {
    const rows = rowsOfJobs.get(jobOfRow(step)) ?? [];
    // Rows that have one job number share its listing.
    const own = (step.job === null ? [step] : rows).flatMap(({ anchor }) => listed.get(anchor) ?? []);
    const logged = own.length === 0 && loggedResult(step);
    const endings = logged
      ? [{ result: logged, failed: hasFailed(logged, maxReturnCode) }]
      : own.map(endingOf);
    const job = jobOf(step.jcl ?? '') ?? jobOf(step.jclAlias ?? '');
    const attempts = own.filter(({ member }) => member === step.jcl);
    const ofJob = stepStatesOf(job?.version.steps ?? [], attempts, endings.at(-1)?.failed);
    const replaced = job && replacedDatasets(job.version, attempts);
    const states = job ? statesOfRow(step, rows, job, ofJob) : [];
    return {
      release,
      step,
      members: membersOf(step),
      job,
      states,
      replaced,
      listings: own,
      endings,
      accesses: [],
    };
  });
}

/** One execution, by its listing and its JCL alone. */
export function runOfListing(
  listing: PlacedListing,
  job: Job | undefined,
  clusters: ReadonlyMap<string, string>,
): Run {
  const listings = [listing];
  const states = stepStatesOf(job?.version.steps ?? [], listings);
  const run: Run = {
    members: [listing.member],
    job,
    states,
    replaced: job && replacedDatasets(job.version, listings),
    listings,
    endings: listings.map(endingOf),
    accesses: [],
  };
  if (job)
    run.accesses = accessesIn(job.version, run, clusters).map((access) => Object.assign(access, { by: run }));
  return run;
}

/** In ISO form, with the time if a listing has it. */
const timeOf = ({ listings, release }: Run): string | undefined =>
  listings.at(-1)?.started ?? listings.at(-1)?.date ?? release?.date ?? release?.ran?.first;

export const dayOf = (run: Run): string | undefined => timeOf(run)?.slice(0, 'yyyy-mm-dd'.length);

/** Both lists are oldest first. Each of `others` goes after the last run that is older, and after any undated ones there. */
export function mergeByTime(runs: Run[], others: Run[]): Run[] {
  if (others.length === 0) return runs;
  const dated = runs.map((run, place) => ({ place, time: timeOf(run) ?? '' })).filter(({ time }) => time);
  const placed = groupBy(others, (other) => {
    const own = timeOf(other);
    return dated[dated.findLastIndex(({ time }) => own === undefined || time <= own) + 1]?.place;
  });
  return [
    ...runs.flatMap((run, place) => [...(placed.get(place) ?? []), run]),
    ...(placed.get(undefined) ?? []),
  ];
}

/** Each part has so many releases, or listings of none. Such a listing may have run between two steps of a release. */
export function cutBetweenReleases<One extends Run>(runs: One[], perPart: number): One[][] {
  const lastRuns = new Map(runs.map((run) => [run.release, run]));
  const parts: One[][] = [[]];
  let isInRelease = false;
  let count = 0;
  for (const run of runs) {
    if (!isInRelease && count++ === perPart) {
      parts.push([]);
      count = 1;
    }
    parts.at(-1)?.push(run);
    if (run.release) isInRelease = lastRuns.get(run.release) !== run;
  }
  return parts;
}
