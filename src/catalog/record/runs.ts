/** Joins the logs' steps, the JCL and the listings into runs. */
import { groupBy } from '../../common/group.ts';
import { scopedFinder } from '../../common/scoped.ts';
import { hasFailed } from '../../listing/results.ts';
import { loggedResult } from '../../runlog/logged-result.ts';
import { isBlank, SIDES } from '../../runlog/recorded.ts';
import type { Release, Step } from '../../runlog/schema.ts';
import { membersOf } from '../../runlog/step-names.ts';
import type { JclLibrary, JclVersion } from '../jcl-library.ts';
import { listedJclFinder, type PlacedListing } from '../listings.ts';
import { recordOf } from './accesses.ts';
import { accessesIn } from './jcl-accesses.ts';
import { stepStatesOf } from './step-states.ts';
import type { Ending, Job, Run, StepRun } from './types.ts';

/** What the archive has on a step's job, besides the log. */
export type Witnesses = Pick<Run, 'job' | 'jclSteps' | 'listings'>;

export const isStepRun = (run: Run): run is StepRun => run.step !== undefined;
/** A row of a document that only lists jobs is no run. */
export const didRun = ({ release }: Pick<Run, 'release'>): boolean => !release?.jobList;
/** A release's own log: neither a superseded one nor a document that only lists jobs. */
export const isRunLog = ({ id, key, jobList }: Release): boolean => id === key && !jobList;

export const releaseIds = (runs: Pick<Run, 'release'>[]): string[] => [
  ...new Set(runs.flatMap(({ release }) => release?.id ?? [])),
];

/** In ISO form, with the time if a listing has it. */
const timeOf = ({ listings, release }: Run): string | undefined =>
  listings.at(-1)?.started ?? listings.at(-1)?.date ?? release?.date ?? release?.ran?.first;

/** Both lists are oldest first. Each of `others` goes after the last run that is older, and after any undated ones there. */
function mergeByTime(runs: Run[], others: Run[]): Run[] {
  if (others.length === 0) return runs;
  const times = runs.map(timeOf);
  const placeOf = (other: Run): number => {
    const time = timeOf(other);
    const lastOlder = times.findLastIndex((one) => one !== undefined && (time === undefined || one <= time));
    const place = times.findIndex((one, index) => index > lastOlder && one !== undefined);
    return place < 0 ? runs.length : place;
  };
  const placed = groupBy(others, placeOf);
  return [
    ...runs.flatMap((run, place) => [...(placed.get(place) ?? []), run]),
    ...(placed.get(runs.length) ?? []),
  ];
}

export class RunMaker {
  readonly #jobs: Map<JclVersion, Job>;
  readonly #clusters: ReadonlyMap<string, string>;
  readonly #maxReturnCode: number;
  readonly #versionsOf: (name: string, release: string | null) => JclVersion[];
  readonly #jclOfListing: (listing: PlacedListing) => JclVersion | undefined;
  /** By the key of their release, or null. A job that was saved twice ran once. */
  readonly listings: Map<string | null, PlacedListing[]>;

  constructor(
    {
      library,
      listings,
      jobs,
    }: { library: JclLibrary; listings: PlacedListing[]; jobs: Map<JclVersion, Job> },
    clusters: ReadonlyMap<string, string>,
    maxReturnCode: number,
  ) {
    this.#jobs = jobs;
    this.#clusters = clusters;
    this.#maxReturnCode = maxReturnCode;
    this.#versionsOf = scopedFinder(jobs.keys());
    this.#jclOfListing = listedJclFinder(library);
    const identityOf = ({ release, step, jobId, file, started, result }: PlacedListing): string =>
      [release, step, jobId ?? file, started, result].join();
    const distinct = new Map(listings.map((listing) => [identityOf(listing), listing]));
    this.listings = groupBy(distinct.values(), ({ stepIn, release }) => stepIn ?? release);
  }

  #endingsOf(listings: PlacedListing[], step?: Step): Ending[] {
    const logged = listings.length === 0 && step && loggedResult(step);
    if (logged) return [{ result: logged, failed: hasFailed(logged, this.#maxReturnCode) }];
    return listings.map(({ result, failure }) => ({
      result: failure ?? result,
      failed: failure !== undefined,
    }));
  }

  /** One for each step of a release. */
  witnessesOf({ id, key, steps }: Release): Witnesses[] {
    const listed = groupBy(this.listings.get(key) ?? [], ({ step }) => step);
    // Rows that name the same member and job number are steps of that job, and its listing is with the first.
    const jobOfRow = ({ jcl, job, anchor }: Step): string => (jcl && job ? `${jcl} ${job}` : anchor);
    const rowsOfJobs = groupBy(steps, jobOfRow);
    return steps.map((step) => {
      const rows = rowsOfJobs.get(jobOfRow(step)) ?? [];
      const listings = rows.flatMap(({ anchor }) => listed.get(anchor) ?? []);
      const [version] = [step.jcl, step.jclAlias].flatMap((name) => (name ? this.#versionsOf(name, id) : []));
      if (!version) return { listings };
      const attempts = listings.filter(({ member }) => member === step.jcl);
      const jclSteps = stepStatesOf(version.steps, attempts, this.#endingsOf(listings, step).at(-1)?.failed);
      // A row that is labelled as a step of its JCL is that step alone. Other rows of one job go by their cells.
      const isOwn = version.steps.map(({ name, procStep }) =>
        [name, procStep, `${name}.${procStep ?? ''}`].includes(step.label),
      );
      const isPart = isOwn.includes(true) || (rows.length > 1 && !SIDES.every((side) => isBlank(step, side)));
      for (const index of isPart ? jclSteps.keys() : []) if (!isOwn[index]) jclSteps.delete(index);
      return { job: this.#jobs.get(version), jclSteps, listings };
    });
  }

  /** One execution, by its listing and its JCL alone. */
  runOfListing(listing: PlacedListing, release?: Release, version = this.#jclOfListing(listing)): Run {
    const listings = [listing];
    const jclSteps = version && stepStatesOf(version.steps, listings);
    const job = version && this.#jobs.get(version);
    const run: Run = {
      place: 0,
      release,
      members: [listing.member],
      job,
      jclSteps,
      listings,
      endings: this.#endingsOf(listings),
      accesses: [],
    };
    const accesses = version ? accessesIn(version, this.#clusters, { states: jclSteps, isListed: true }) : [];
    run.accesses = accesses.map((access) => Object.assign(access, { by: run }));
    return run;
  }

  /** Oldest first: releases in order, and a listing with no step by its time. `witnesses` are by each release's key. */
  allRuns(releases: Release[], witnesses: Map<string, Witnesses[]>): Run[] {
    const withoutStep = (release?: Release): Run[] =>
      (this.listings.get(release?.key ?? null) ?? []).flatMap((listing) =>
        listing.step === null ? this.runOfListing(listing, release) : [],
      );
    const inReleases = releases.flatMap((release) => {
      const runs = release.steps.map((step, index) => {
        const { job, jclSteps, listings = [] } = witnesses.get(release.key)?.[index] ?? {};
        const endings = this.#endingsOf(listings, step);
        const run: Run = {
          place: 0,
          release,
          step,
          members: membersOf(step),
          job,
          jclSteps,
          listings,
          endings,
          accesses: [],
        };
        run.accesses = recordOf(step).accesses.map((access) => ({ ...access, by: run }));
        return run;
      });
      return mergeByTime(runs, withoutStep(release));
    });
    return mergeByTime(inReleases, withoutStep()).map((run, place) => Object.assign(run, { place }));
  }
}
