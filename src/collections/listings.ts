import { z } from 'zod';
import type { PlacedListing } from '../catalog/listings.ts';
import { listingSchema } from '../listing/schema.ts';
import { flag } from './fields.ts';
import { entriesFor, type Entry } from './loader.ts';
import { stepRefSchema, type RowOf, type RunRef } from './rows.ts';
import { releasesByKey, type Site } from './site.ts';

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
  return entriesFor(site, 'listing', (url) => {
    const listing = byUrl.get(url) as PlacedListing;
    return {
      data: () => ({ listing, step: stepOf(listing, site), hasMember: record.members.has(listing.member) }),
    };
  });
}
