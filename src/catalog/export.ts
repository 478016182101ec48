import { stringify } from 'csv-stringify/sync';
import type { Release, Use } from '../runlog/schema.ts';
import { pageUrl, releaseUrl, stepUrl } from '../common/urls.ts';
import type { Catalog } from './catalog.ts';
import type { CatalogExport, ReleaseExport, ReleaseFile } from './export-schema.ts';
import type { JclVersion } from './jcl-library.ts';
import { usualMark } from './marks.ts';
import { neighboursOf, prerequisitesOf } from './record/jobs.ts';
import type { CatalogRecord } from './record/record.ts';
import { releaseIds } from './record/runs.ts';
import type { Job } from './record/types.ts';
import type { Views } from './views.ts';
import type { Connection } from './job-needs.ts';

function exportRelease(release: Release): ReleaseExport {
  return { ...release, url: releaseUrl(release.key) };
}

/** A release's own JSON file: its part of the export, and its log as received. */
export function exportReleaseFile(release: Release, { sources }: Catalog): ReleaseFile {
  return { format: 1, ...exportRelease(release), source: sources.get(release.key) };
}

const memberPairs = (connections: Connection<Job>[]): { member: string; dataset: string }[] =>
  connections.flatMap(({ dataset, jobs }) =>
    [...new Set(jobs.map(({ name }) => name))].map((member) => ({ member, dataset })),
  );

function exportSource(
  version: JclVersion,
  record: CatalogRecord,
): CatalogExport['jcl'][number]['sources'][number] {
  const { name, text, stamps, missingSymbolLines, ...source } = version;
  const job = record.jobs.get(version);
  return {
    ...source,
    needs: job ? memberPairs(neighboursOf(job, 'before', record)) : [],
    mustExist: job ? memberPairs(prerequisitesOf(job, record)) : [],
  };
}

export function exportCatalog(catalog: Catalog & Views): CatalogExport {
  const { record } = catalog;
  const familiesOf = (name: string): string[] | undefined => {
    const firstNames = record
      .families()
      .of(name)
      .flatMap(({ fullNames }) => fullNames.slice(0, 1));
    return firstNames.length > 0 ? firstNames : undefined;
  };
  return {
    format: 1,
    releases: catalog.releases.map(exportRelease),
    jcl: Array.from(catalog.jcl, ([name, runs]) => ({
      name,
      url: pageUrl('jcl', name),
      releases: releaseIds(runs),
      sources: catalog.library.get(name)?.map((version) => exportSource(version, record)) ?? [],
    })),
    datasets: Array.from(catalog.datasets, ([name, { kinds, uses }]) => ({
      name,
      url: pageUrl('dataset', name),
      releases: releaseIds(uses),
      kinds,
      families: familiesOf(name),
    })),
    programs: Array.from(catalog.programs, ([name, runs]) => ({
      name,
      url: pageUrl('program', name),
      releases: releaseIds(runs),
      sources: catalog.sourcesOf(name),
    })),
    listings: catalog.listings.map(({ text, stamp, ...listing }) => listing),
    findings: catalog.findings,
  };
}

const CSV_COLUMNS = [
  'release',
  'date',
  'revised',
  'step',
  'anchor',
  'jcl',
  'job',
  'program',
  'inputs',
  'outputs',
  'notes',
  'other',
  'url',
  'file',
  'line',
];

function usesText(uses: Use[]): string {
  return uses
    .map((use) => {
      const { name, text, generation } = use;
      return name ? `${name}${generation ? `(${generation})` : ''}${usualMark(use)?.sign ?? ''}` : text;
    })
    .join(', ');
}

/** One row for each step. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function exportCsv(releases: Release[]): string {
  const rows = releases.flatMap(({ id, key, date, revised, file, steps }) =>
    steps.map((step) => {
      const other = [step.jclNote, ...(step.extra ?? []).map(({ heading, text }) => `${heading}: ${text}`)]
        .filter(Boolean)
        .join('; ');
      const { label, anchor, jcl, job, program, notes, line } = step;
      return [
        id,
        date,
        revised,
        label,
        anchor,
        jcl,
        job,
        program,
        usesText(step.inputs),
        usesText(step.outputs),
        notes,
        other,
        stepUrl(key, anchor),
        file,
        line,
      ];
    }),
  );
  // Quoting semicolons keeps a cell whole where they are the list separator.
  return stringify([CSV_COLUMNS, ...rows], {
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: ';',
  });
}
