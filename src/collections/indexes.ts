/** The lists of all releases, members, datasets, programs, listings and findings. */
import { allFindings, type Catalog } from '../catalog/catalog.ts';
import { didRun, type Run } from '../catalog/cross-reference.ts';
import { distinctMembers } from '../catalog/distinct.ts';
import { releaseIds } from '../catalog/export.ts';
import type { JclVersion } from '../catalog/jcl-library.ts';
import { summariesOf } from '../catalog/summaries.ts';
import { FINDINGS, LISTINGS, SECTIONS } from '../common/urls.ts';
import type { Release } from '../runlog/schema.ts';
import { listingRow } from './listings.ts';
import type { List } from './paging.ts';
import type { RowOf } from './rows.ts';
import { oncePerSite } from './site.ts';

type Indexes = { [Kind in 'releases' | 'jcl' | 'datasets' | 'programs' | 'findings']: List<Kind> } & {
  listings?: List<'listings'>;
};

const WORST_FIRST = ['error', 'warning', 'info'];

function releaseRow(release: Release, catalog: Catalog): RowOf<'releases'> {
  const { key, date, revised, ran, steps, findings } = release;
  const runs = (name: string): number => catalog.jcl.get(name)?.length ?? 0;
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

const countMembers = (uses: { version: JclVersion }[] | undefined): number | undefined =>
  uses && new Set(uses.map(({ version }) => version.name)).size;

export const indexLists = oncePerSite((site): Indexes => {
  const { catalog, settings } = site;
  const nameRow = (name: string, runs: Run[]): Pick<RowOf<'jcl'>, 'name' | 'about' | 'releases' | 'last'> => {
    const ids = releaseIds(runs.filter(didRun));
    return { name, about: settings.glossary.get(name), releases: ids.length, last: ids.at(-1) };
  };
  const jcl = Array.from(catalog.jcl, ([name, runs]) => {
    const kinds = new Set(catalog.library.get(name)?.map(({ kind }) => kind.replace('proc', 'procedure')));
    const about = settings.glossary.get(name) ?? summariesOf(catalog).member(name);
    return {
      ...nameRow(name, runs),
      about,
      kind: [...kinds].join(', ') || undefined,
      runs: runs.filter(didRun).length,
    };
  });
  const datasets = Array.from(catalog.datasets, ([name, { kinds, uses }]) => {
    const writes = uses.filter((use) => use.written).length;
    const members = countMembers(catalog.inJcl.datasets.get(name));
    return Object.assign(nameRow(name, uses), { kinds, writes, reads: uses.length - writes, members });
  });
  const programs = Array.from(catalog.programs, ([name, runs]) => ({
    ...nameRow(name, runs),
    steps: runs.length,
    members: countMembers(catalog.inJcl.programs.get(name)),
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
    listings: listings[0] && { kind: 'listings', path: LISTINGS, title: 'Job listings', rows: listings },
  };
});
