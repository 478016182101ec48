/**
 * A stamp stands for the files that some facts of the record came from, and changes when one of them does.
 * Pages' keys are made of stamps, so that a rebuild need not make a page's data to see that it is as it was.
 * Keys are published, so a stamp of JCL or of a listing is a hash of what is published of it, and not of its file.
 */
import type { JclVersion } from '../catalog/jcl-library.ts';
import type { PlacedListing } from '../catalog/listings.ts';
import { aliasFinder } from '../catalog/other-names.ts';
import { fullNameOf } from '../catalog/record/accesses.ts';
import type { Family } from '../catalog/record/families.ts';
import { jobAccessesTo } from '../catalog/record/jobs.ts';
import type { JclAccess, Run } from '../catalog/record/types.ts';
import { digest } from '../common/digest.ts';
import { groupBy } from '../common/group.ts';
import { lazily, onceEach } from '../common/lazily.ts';
import { sharedOnce } from '../common/shared-once.ts';
import type { Access } from '../runlog/record-schema.ts';
import type { Release } from '../runlog/schema.ts';
import { libraryOf } from '../runlog/step-names.ts';
import type { Site } from './site.ts';

export interface Stamps {
  /** Its log, with the JCL and the listings that are joined to it. */
  ofRelease: (release: Release) => string;
  ofRuns: (runs: Run[]) => string;
  /** Its steps and datasets, but not its text. */
  ofJob: (version: JclVersion) => string;
  /** The other jobs that make what a job reads, or read what it makes. */
  ofNeighbours: (version: JclVersion) => string;
  ofListing: (listing: PlacedListing) => string;
  /** The other names of a dataset's data. */
  ofFamily: (name: string) => string;
  /** What runlog.yaml says of a name. */
  ofSettings: (name: string) => string;
}

/** Another job may define the cluster that a name is a path to. */
const clustersIn = (accesses: Access[] = []): string => accesses.map(({ cluster }) => cluster).join();

const isMaking = ({ isOutput, action }: JclAccess): boolean =>
  isOutput ?? (action === 'defines' || action === 'creates');

function neighbourStamper({ catalog: { record } }: Site): Stamps['ofNeighbours'] {
  const stampOfJobs = (isMeant: (access: JclAccess) => unknown): ((dataset: string) => string) =>
    onceEach((name) => {
      const jobs = jobAccessesTo(name, record)
        .filter(isMeant)
        .map(({ by: { url, scope, outrankedIn }, evidence, ...deed }) => [url, scope, outrankedIn, deed]);
      return jobs.length > 0 ? digest(JSON.stringify(jobs)) : '';
    });
  const makers = stampOfJobs(isMaking);
  const readers = stampOfJobs(({ isInput }) => isInput);
  const isInSomeRelease = onceEach((name: string) =>
    jobAccessesTo(name, record).some(({ by }) => by.scope !== null),
  );
  return (version) =>
    (record.jobs.get(version)?.accesses ?? [])
      .map((access) => {
        const { dataset, isInput, isOutput, mustExist, isTable } = access;
        return [
          isInput && makers(fullNameOf(access)),
          isOutput && readers(fullNameOf(access)),
          mustExist && makers(libraryOf(dataset)?.library ?? dataset),
          isTable && record.blindSpotsOf(dataset).namesakes.length,
          isInSomeRelease(dataset),
        ].join();
      })
      .join();
}

export const stampsOf = sharedOnce('stamps', (site: Site): Stamps => {
  const { catalog, settings, logHashes } = site;
  const { record } = catalog;
  const runsIn = lazily(() => groupBy(record.runs, ({ release }) => release));
  const listingsIn = groupBy(catalog.listings, ({ stepIn, release }) => stepIn ?? release);
  const aliasesOf = aliasFinder(settings);

  const ofJob = onceEach((version: JclVersion) => {
    const { scope, accesses } = record.jobs.get(version) ?? {};
    return digest([version.stamps.facts(), version.url, scope, clustersIn(accesses)].join());
  });
  const ofListing = onceEach(({ stamp, url, member, release, stepIn, step }: PlacedListing) =>
    digest([stamp, url, member, release, stepIn, step, settings.maxReturnCode].join()),
  );
  const ofJobAndListings = ({ job, listings, accesses }: Run): string =>
    [job && ofJob(job.version), listings.map(ofListing), clustersIn(accesses)].join();
  const ofRelease = onceEach((release: Release) => {
    const { file, line, key, copies, findings, silenced, steps } = release;
    const read = logHashes.get(file) ?? JSON.stringify([release, catalog.sources.get(key)]);
    const isJoined = steps.some((step) => step.record) || listingsIn.has(key);
    const joined = isJoined && [
      runsIn().get(release)?.map(ofJobAndListings),
      listingsIn.get(key)?.map(ofListing),
    ];
    return digest(
      JSON.stringify([read, line, key, copies, findings, silenced, joined, settings.maxReturnCode]),
    );
  });
  const ofOneFamily = onceEach((family: Family) =>
    digest(JSON.stringify([family, family.fullNames.map(record.families().clusterOf)])),
  );
  return {
    ofRelease,
    ofJob,
    ofListing,
    ofNeighbours: neighbourStamper(site),
    ofRuns(runs) {
      let stamp = '';
      for (const run of runs) {
        if (run.release) stamp += ofRelease(run.release);
        if (!run.step) stamp += ofJobAndListings(run);
      }
      return stamp;
    },
    ofFamily(name) {
      const { of, inEachRelease } = record.families();
      const families = of(name);
      const sameInEach = inEachRelease(name);
      return families.length > 0
        ? [families.map(ofOneFamily), sameInEach?.length, sameInEach?.[0]].join()
        : '';
    },
    ofSettings: (name) =>
      settings.glossary.size + settings.aliases.size > 0
        ? JSON.stringify([settings.glossary.get(name), aliasesOf(name)])
        : '',
  };
});
