/** Makes the record. Each fact on runs and datasets is derived in this folder, and nowhere else. */
import { groupBy } from '../../common/group.ts';
import { lazily } from '../../common/lazily.ts';
import { scopedFinder } from '../../common/scoped.ts';
import type { PublishedCobol } from '../../privacy/publish.ts';
import { byPosition } from '../../runlog/findings.ts';
import type { Release, Step } from '../../runlog/schema.ts';
import type { JclLibrary, JclVersion } from '../jcl-library.ts';
import { listedJclFinder } from '../listing-members.ts';
import { distinctRuns, type PlacedListing } from '../listings.ts';
import { checkRuns, excuseTableNames } from '../run-checks.ts';
import type { Settings } from '../settings.ts';
import { accessesOfCells } from './accesses.ts';
import { blindSpotFinder, type BlindSpots } from './blind-spots.ts';
import { findClusters, findFamilies, type Families } from './families.ts';
import { jobsIn, makeJobs } from './jobs.ts';
import { joinRelease } from './joined-release.ts';
import { indexNames } from './name-indexes.ts';
import { mergeByTime, runOfListing, runsOfSteps } from './runs.ts';
import type { Job, NameIndexes, Run, RunAccess, StepRun } from './types.ts';

export interface CatalogRecord extends NameIndexes {
  /** In order of name. */
  jobs: Map<JclVersion, Job>;
  families: () => Families;
  blindSpotsOf: (dataset: string) => BlindSpots;
  /** What one of a run's listings did by itself. */
  attemptOf: (run: Pick<Run, 'job'>, listing: PlacedListing) => Run;
}

interface Sources {
  releases: Release[];
  /** The ids of logs with no title. */
  untitled: ReadonlySet<string>;
  library: JclLibrary;
  listings: PlacedListing[];
  cobol: PublishedCobol;
}

/** `check` needs only the releases, so the rest of the record is made on demand. */
interface StartedRecord {
  /** One that has neither JCL nor listings is the very same object as before. */
  releases: Release[];
  /** It takes those releases again, since findings may have been silenced in them. */
  finish: (releases: Release[]) => CatalogRecord;
}

export function startRecord(sources: Sources, { maxReturnCode, programs }: Settings): StartedRecord {
  const { releases, untitled, library, listings, cobol } = sources;
  const clusters = findClusters(library);
  const jobs = makeJobs(library, untitled, clusters.ofPaths);
  const versionsOf = scopedFinder(jobs.keys());
  const jclOfListing = listedJclFinder(library, versionsOf);
  const withOwnJcl = new Set(Array.from(jobs.keys(), ({ release }) => release));
  const listingsIn = groupBy(distinctRuns(listings), ({ stepIn, release }) => stepIn ?? release);
  const jobOf = (version?: JclVersion): Job | undefined => version && jobs.get(version);
  const runsByKey = new Map<string, StepRun[]>();

  function runsOf(release: Release): StepRun[] {
    const { id, key } = release;
    const own = listingsIn.get(key) ?? [];
    if (!runsByKey.has(key))
      runsByKey.set(
        key,
        runsOfSteps(release, own, (name) => jobOf(versionsOf(name, id)[0]), maxReturnCode),
      );
    return runsByKey.get(key) as StepRun[];
  }

  function join(release: Release): Release {
    const own = listingsIn.get(release.key) ?? [];
    const hasOwnJcl = release.id === release.key && withOwnJcl.has(release.id);
    if (!hasOwnJcl && own.length === 0 && !runsOf(release).some(({ job }) => job)) return release;
    const joined = joinRelease(release, runsOf(release), own, clusters.ofPaths);
    return {
      ...joined,
      findings: [...excuseTableNames(joined), ...checkRuns(joined, own, hasOwnJcl)].sort(byPosition),
    };
  }

  const runsWithNoStep = (release?: Release): Run[] =>
    (listingsIn.get(release?.key ?? null) ?? [])
      .filter(({ step }) => step === null)
      .map((listing) =>
        Object.assign(runOfListing(listing, jobOf(jclOfListing(listing)), clusters.ofPaths), { release }),
      );

  function finishedRuns(release: Release): Run[] {
    const runs = runsOf(release).map((run, index) => {
      const step = release.steps[index] as Step;
      // A step's own record is published, so it gets no pointer back to its run.
      const accesses = step.record?.accesses.map((access) => ({ ...access })) ?? accessesOfCells(step);
      for (const access of accesses) (access as RunAccess).by = run;
      return Object.assign(run, { release, step, accesses });
    });
    return mergeByTime(runs, runsWithNoStep(release));
  }

  return {
    releases: jobs.size + listings.length > 0 ? releases.map(join) : releases,
    finish(final) {
      const runs = mergeByTime(final.flatMap(finishedRuns), runsWithNoStep());
      const indexes = indexNames(runs, [...jobs.values()], { cobol, clusters: clusters.ofPaths }, programs);
      const ids = new Set(final.flatMap(({ id }) => (untitled.has(id) ? [] : id)));
      const blindSpots = lazily(() => blindSpotFinder(indexes, jobsIn({ jobs })));
      return {
        ...indexes,
        jobs,
        families: lazily(() => findFamilies(indexes.datasets, clusters, ids)),
        blindSpotsOf: (dataset) => blindSpots()(dataset),
        attemptOf: ({ job }, listing) =>
          runOfListing(
            listing,
            job?.name === listing.member ? job : jobOf(jclOfListing(listing)),
            clusters.ofPaths,
          ),
      };
    },
  };
}
