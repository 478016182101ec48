/** The lists of all releases, members, datasets, programs, listings and findings. */
import { allFindings, type Catalog } from '../catalog/catalog.ts';
import { distinctMembers } from '../catalog/distinct.ts';
import { cellsNaming } from '../catalog/record/accesses.ts';
import { didRun, releaseIds } from '../catalog/record/runs.ts';
import type { Run } from '../catalog/record/types.ts';
import { summariesOf } from '../catalog/summaries.ts';
import { FINDINGS, LISTINGS, SECTIONS } from '../common/urls.ts';
import type { Release } from '../runlog/schema.ts';
import { listingRow } from './listings.ts';
import type { List } from './paging.ts';
import type { RowOf } from './rows.ts';
import { oncePerSite } from './site.ts';

type Indexes = {
  [Kind in 'releases' | 'jcl' | 'datasets' | 'programs' | 'findings' | 'listings']: List<Kind>;
};

const WORST_FIRST = ['error', 'warning', 'info'];

function releaseRow(release: Release, catalog: Catalog): RowOf<'releases'> {
  const { key, date, revised, ran, steps, findings } = release;
  const runs = (name: string): number => catalog.record.members.get(name)?.length ?? 0;
  return {
    release: key,
    jobList: release.jobList,
    date,
    revised,
    ran: date ? undefined : ran?.first,
    notes: summariesOf(catalog).release(release),
    steps: steps.length,
    // The rarest members come first, because nearly all releases load the databases.
    jcl: distinctMembers(steps).sort((a, b) => runs(a) - runs(b)),
    findings: findings.length,
  };
}

function titleOfReleases({ releases }: Catalog): string {
  const jobLists = releases.filter(({ jobList }) => jobList).length;
  return jobLists === 0 ? 'Releases' : jobLists < releases.length ? 'Releases and job lists' : 'Job lists';
}

const countDistinct = (names: string[]): number | undefined => new Set(names).size || undefined;

export const indexLists = oncePerSite((site): Indexes => {
  const { catalog, settings } = site;
  const nameRow = (name: string, runs: Run[]): Pick<RowOf<'jcl'>, 'name' | 'about' | 'releases' | 'last'> => {
    const ids = releaseIds(runs.filter(didRun));
    return { name, about: settings.glossary.get(name), releases: ids.length, last: ids.at(-1) };
  };
  const jcl = Array.from(catalog.record.members, ([name, runs]) => {
    const kinds = new Set(catalog.library.get(name)?.map(({ kind }) => kind.replace('proc', 'procedure')));
    const about = settings.glossary.get(name) ?? summariesOf(catalog).member(name);
    return {
      ...nameRow(name, runs),
      about,
      kind: [...kinds].join(', ') || undefined,
      runs: runs.filter(didRun).length,
    };
  });
  const datasets = Array.from(catalog.record.datasets, ([name, { kinds, inRuns, inJcl }]) => {
    const cells = cellsNaming(name, inRuns);
    const count = (wanted: string): number =>
      cells.filter(({ action, notDone }) => action === wanted && !notDone).length;
    const members = countDistinct(inJcl.map(({ by }) => by.name));
    return Object.assign(
      nameRow(
        name,
        cells.map(({ by }) => by),
      ),
      { kinds, writes: count('writes'), reads: count('reads'), members },
    );
  });
  const programs = Array.from(catalog.record.programs, ([name, { namedIn, inJcl }]) => ({
    ...nameRow(name, namedIn),
    steps: namedIn.length,
    members: countDistinct(inJcl.map(({ version }) => version.name)),
  }));
  const releases = catalog.releases.map((release) => releaseRow(release, catalog)).reverse();
  releases.sort((a, b) => Number(a.jobList ?? false) - Number(b.jobList ?? false));
  const listings = catalog.listings.map((listing) => listingRow(listing, site)).reverse();
  // A list takes its fields from its first row, which may belong to no release.
  const findings = allFindings(catalog).map((finding) => ({ release: undefined, ...finding }));
  findings.sort((a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity));
  return {
    releases: { kind: 'releases', path: SECTIONS.release, title: titleOfReleases(catalog), rows: releases },
    jcl: { kind: 'jcl', path: SECTIONS.jcl, title: 'JCL members', rows: jcl },
    datasets: { kind: 'datasets', path: SECTIONS.dataset, title: 'Datasets', rows: datasets },
    programs: { kind: 'programs', path: SECTIONS.program, title: 'Programs', rows: programs },
    findings: { kind: 'findings', path: FINDINGS, title: 'Findings', rows: findings },
    listings: { kind: 'listings', path: LISTINGS, title: 'Job listings', rows: listings },
  };
});
