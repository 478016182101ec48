/** Makes the record. Each fact on runs and datasets is derived in this folder, and nowhere else. */
import type { ProgramSource } from '../../cobol/schema.ts';
import { lazily } from '../../common/lazily.ts';
import { byPosition } from '../../runlog/findings.ts';
import type { Release } from '../../runlog/schema.ts';
import type { JclLibrary, JclVersion } from '../jcl-library.ts';
import type { PlacedListing } from '../listings.ts';
import { checkRuns } from '../run-checks.ts';
import type { Settings } from '../settings.ts';
import { findClusters, findFamilies, type Families } from './families.ts';
import { makeJobs } from './jobs.ts';
import { joinRelease } from './joined-release.ts';
import { indexNames } from './name-indexes.ts';
import { RunMaker, type Witnesses } from './runs.ts';
import type { Job, NameIndexes, Run } from './types.ts';

export interface CatalogRecord extends NameIndexes {
  /** In order of name. */
  jobs: Map<JclVersion, Job>;
  families: () => Families;
  /** What one of a run's listings did by itself. */
  attemptOf: (run: Run, listing: PlacedListing) => Run;
}

interface Sources {
  releases: Release[];
  /** The ids of logs with no title. */
  untitled: ReadonlySet<string>;
  library: JclLibrary;
  listings: PlacedListing[];
  sourcesOf: (program: string) => ProgramSource[];
}

export interface Joined {
  /** One that has neither JCL nor listings is the very same object as before. */
  releases: Release[];
  /** `releases` are those above, whose findings may have been silenced since. */
  finish: (releases: Release[]) => CatalogRecord;
}

/** `check` needs only the releases, so the rest is made on demand. */
export function startRecord(
  { releases, untitled, library, listings, sourcesOf }: Sources,
  settings: Settings,
): Joined {
  const clusters = findClusters(library);
  const jobs = makeJobs(library, untitled, clusters.ofPaths);
  const maker = new RunMaker({ library, listings, jobs }, clusters.ofPaths, settings.maxReturnCode);
  const withOwnJcl = new Set(Array.from(jobs.keys(), ({ release }) => release));
  const witnesses = new Map<string, Witnesses[]>();

  function join(release: Release): Release {
    const { id, key } = release;
    const own = maker.witnessesOf(release);
    const listed = maker.listings.get(key) ?? [];
    const hasOwnJcl = id === key && withOwnJcl.has(id);
    if (!hasOwnJcl && listed.length === 0 && !own.some(({ job }) => job)) return release;
    witnesses.set(key, own);
    const joined = joinRelease(release, own, listed, clusters.ofPaths);
    return {
      ...joined,
      findings: [...release.findings, ...checkRuns(joined, listed, hasOwnJcl)].sort(byPosition),
    };
  }

  return {
    releases: jobs.size + listings.length > 0 ? releases.map(join) : releases,
    finish(final) {
      const indexes = indexNames(
        maker.allRuns(final, witnesses),
        [...jobs.values()],
        sourcesOf,
        settings.programs,
      );
      const ids = new Set(final.flatMap(({ id }) => (untitled.has(id) ? [] : id)));
      return {
        ...indexes,
        jobs,
        families: lazily(() => findFamilies(indexes.datasets, clusters, ids)),
        attemptOf: ({ release, job }, listing) =>
          maker.runOfListing(listing, release, job?.name === listing.member ? job.version : undefined),
      };
    },
  };
}
