import type { PlacedListing } from '../catalog/listings.ts';
import { failureOf } from '../listing/results.ts';
import type { Entry } from './loader.ts';
import type { RowOf, StepRef } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';

export interface ListingData {
  listing: PlacedListing;
  step?: StepRef;
  hasMember: boolean;
  maxReturnCode: number;
}

const releasesByKey = oncePerSite(({ catalog }) => new Map(catalog.releases.map((one) => [one.key, one])));

function stepOf({ stepIn = '', step: anchor, date }: PlacedListing, site: Site): StepRef | undefined {
  const release = releasesByKey(site).get(stepIn);
  const step = release?.steps.find((other) => other.anchor === anchor);
  return step && { release: stepIn, anchor: step.anchor, label: step.label, date };
}

export function listingRow(listing: PlacedListing, site: Site): RowOf<'listings'> {
  const { url, member, jobName, jobId, date, result, release, stepIn } = listing;
  const failed = failureOf(listing, site.settings.maxReturnCode) !== undefined;
  const step = stepOf(listing, site);
  return {
    url,
    member,
    jobName,
    jobId,
    date,
    result,
    failed,
    notCatalogued: listing.notCatalogued && true,
    release: stepIn ?? release,
    step,
  };
}

/** The id is the listing's URL. */
export function listingEntries(site: Site): Entry<ListingData>[] {
  const { listings, jcl } = site.catalog;
  const { maxReturnCode } = site.settings;
  return listings.map((listing) => ({
    id: listing.url,
    data: () => ({ listing, step: stepOf(listing, site), hasMember: jcl.has(listing.member), maxReturnCode }),
  }));
}
