import type { PlacedListing } from '../catalog/listings.ts';
import { entriesFor, type Entry } from './loader.ts';
import type { RowOf, RunRef } from './rows.ts';
import { releasesByKey, type Site } from './site.ts';

export interface ListingData {
  listing: PlacedListing;
  step?: RunRef['step'];
  hasMember: boolean;
}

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
