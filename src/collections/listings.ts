import { z } from 'zod';
import { precedentFinder, precedentsSchema } from '../catalog/history.ts';
import type { PlacedListing } from '../catalog/listings.ts';
import type { Run } from '../catalog/record/types.ts';
import { clusterTest, restartOf } from '../catalog/restart/restart.ts';
import { restartSchema } from '../catalog/restart/schema.ts';
import { foundDifference } from '../catalog/verdict.ts';
import { digest } from '../common/digest.ts';
import { groupBy } from '../common/group.ts';
import { lazily, onceEach } from '../common/lazily.ts';
import { listingSchema } from '../listing/schema.ts';
import { flag } from './fields.ts';
import { entriesFor, type Entry } from './loader.ts';
import { stepRefSchema, type RowOf, type RunRef } from './rows.ts';
import { releasesByKey, type Site } from './site.ts';
import { stampsOf } from './stamps.ts';

const listingLine = z.strictObject({
  number: z.int(),
  section: z.enum(['log', 'jcl', 'messages', 'output', 'omitted']),
  text: z.string(),
  continues: flag,
});

export const listingPageSchema = z.strictObject({
  listing: listingSchema.extend({ text: z.array(listingLine) }),
  step: stepRefSchema.optional(),
  hasMember: z.boolean(),
  filesDiffer: z.boolean(),
  /** These two are for a job that failed. */
  precedents: precedentsSchema.optional(),
  restart: restartSchema.optional(),
});

export type ListingData = z.infer<typeof listingPageSchema>;

function stepOf({ stepIn = '', step: anchor }: PlacedListing, site: Site): RunRef['step'] {
  const step = releasesByKey(site)
    .get(stepIn)
    ?.steps.find((other) => other.anchor === anchor);
  return step && { anchor: step.anchor, label: step.label };
}

export function listingRow(listing: PlacedListing, site: Site): RowOf<'listings'> {
  const { url, member, jobName, jobId, date, result, failure, release, stepIn } = listing;
  return {
    url,
    member,
    jobName,
    jobId,
    date,
    result,
    failed: failure !== undefined,
    notCatalogued: listing.notCatalogued && true,
    release: stepIn ?? release,
    step: stepOf(listing, site),
  };
}

/** The id is the listing's URL. */
export function listingEntries(site: Site): Entry<ListingData>[] {
  const { listings, record } = site.catalog;
  const byUrl = new Map(listings.map((listing) => [listing.url, listing]));
  // A listing may be of a member that has no page.
  const runsByName = lazily(() =>
    groupBy(
      record.runs.filter((run) => run.listings.length > 0),
      ({ members }) => members[0],
    ),
  );
  const runsOf = (member: string): Run[] => record.members.get(member) ?? runsByName().get(member) ?? [];
  const runsByListing = onceEach(
    (member: string) =>
      new Map(
        runsOf(member)
          .toReversed()
          .flatMap((run) => run.listings.map((one) => [one, run])),
      ),
  );
  const precedentsIn = onceEach((member: string) => precedentFinder(runsOf(member)));
  const stampOfRuns = onceEach((member: string) => digest(stampsOf(site).ofRuns(runsOf(member))));

  function sourcesOfRestart({ job }: Run): unknown {
    const clusters = job?.accesses.map(({ dataset }) => dataset).filter(clusterTest(record));
    return job && [stampsOf(site).ofJob(job.version), job.version.stamps.text(), clusters];
  }

  return entriesFor(site, 'listing', (url) => {
    const listing = byUrl.get(url) as PlacedListing;
    const { member, failure, result } = listing;
    const runOf = (): Pick<Run, 'job'> => runsByListing(member).get(listing) ?? {};
    return {
      sources() {
        const { ofListing, ofJob } = stampsOf(site);
        const { job } = runOf();
        return JSON.stringify([
          ...[
            ofListing(listing),
            stepOf(listing, site),
            record.members.has(member),
            job && ofJob(job.version),
          ],
          failure && [stampOfRuns(member), sourcesOfRestart(record.attemptOf({ job }, listing))],
        ]);
      },
      data() {
        const { stamp, ...shown } = listing;
        return {
          listing: shown,
          step: stepOf(listing, site),
          hasMember: record.members.has(member),
          filesDiffer: foundDifference(listing, runOf(), result),
          ...(failure && {
            precedents: precedentsIn(member)(listing),
            restart: restartOf(listing, record.attemptOf(runOf(), listing), record),
          }),
        };
      },
    };
  });
}
