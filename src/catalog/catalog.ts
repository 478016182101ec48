import type { Log } from '../runlog/parse.ts';
import type { Finding, Release } from '../runlog/schema.ts';
import type { ProgramSource } from '../cobol/schema.ts';
import { lazily } from '../common/lazily.ts';
import { Memory } from '../common/memory.ts';
import { compareText } from '../common/text.ts';
import {
  publishRecord,
  type PrivateInput,
  type PublishedCobol,
  type PublishedRecord,
} from '../privacy/publish.ts';
import type { MaskedPlace } from '../privacy/published.ts';
import { checkCode, checkLibrary } from './jcl-checks.ts';
import { checkLooseListings } from './run-checks.ts';
import { buildLibrary, type JclLibrary } from './jcl-library.ts';
import { placeListings, type PlacedListing } from './listings.ts';
import { releaseFinder } from './placement.ts';
import { startRecord, type CatalogRecord } from './record/record.ts';
import { isRunLog } from './record/runs.ts';
import { applySilence, findStaleGlossary, findStaleSettings } from './overrides.ts';
import { DEFAULT_SETTINGS, type Settings } from './settings.ts';
import { settleVersions } from './versions.ts';

export interface Catalog extends Pick<PublishedRecord, 'outlinesOf' | 'releasesWithLibraries'> {
  /** In order of their ids. */
  releases: Release[];
  sources: Map<string, Log['source']>;
  library: JclLibrary;
  /** In the order in which the jobs ran. */
  listings: PlacedListing[];
  /** Where JCL and listings have text that is not published. */
  readonly masked: MaskedPlace[];
  /** How many of their words are published. */
  publishedWords: () => number;
  cobol: PublishedCobol;
  /** The COBOL sources of a program, with the files of their subprograms. */
  sourcesOf: (program: string) => ProgramSource[];
  /** The files that were read as copybooks or control statements. */
  textsRead: ReadonlySet<string>;
  /** Which jobs ran, and who touched what. */
  readonly record: CatalogRecord;
  /** Findings that belong to no release, such as unreadable files. */
  findings: Finding[];
}

export interface CatalogInput extends PrivateInput {
  logs: Log[];
  errors?: Finding[];
  /** What an earlier run made of the JCL, programs and listings. */
  memory?: Memory;
  /** The logs are only part of an archive, so settings that match none of them are not stale. */
  partial?: boolean;
  /** Gives the findings on files that were passed over, once it is known which texts a job or a program draws on. */
  findingsOnOtherFiles?: (textsRead: ReadonlySet<string>) => Finding[];
  /** Gives the findings on a team's own pages, once it is known what they can link to. */
  findingsOnPages?: (catalog: Catalog) => Finding[];
}

const namesIn = ({ steps }: Release): string[] =>
  steps
    .flatMap(({ jcl, program, inputs, outputs }) => [
      jcl,
      program,
      ...[...inputs, ...outputs].map(({ name }) => name),
    ])
    .filter((name) => typeof name === 'string');

/** Makes the catalog of some logs. The result does not depend on their order. */
export function buildCatalog(
  {
    logs,
    errors = [],
    partial,
    memory = new Memory(),
    findingsOnOtherFiles,
    findingsOnPages,
    ...sealed
  }: CatalogInput,
  settings: Settings = DEFAULT_SETTINGS,
): Catalog {
  const settled = settleVersions(logs);
  const read = settled.map((log) => log.release);
  const releaseOf = releaseFinder(read);
  const untitled = new Set(read.flatMap(({ id, heading }) => (heading.length === 0 ? [id] : [])));
  const { members, jobs, masking, cobol, textsRead, textsTooLong, ...forOutlines } = publishRecord(
    sealed,
    { releaseOf, untitled, namesInLogs: () => read.flatMap(namesIn), memory },
    settings,
  );
  const library = buildLibrary(members);
  const listings = placeListings(
    jobs,
    { releases: read.filter(({ id, key }) => id === key), library },
    releaseOf,
    settings.maxReturnCode,
  );
  const joined = startRecord({ releases: read, untitled, library, listings, cobol }, settings);
  const { releases, findings, unused } = applySilence(
    joined.releases,
    [
      ...errors,
      ...(findingsOnOtherFiles?.(textsRead) ?? []),
      ...checkLibrary(library),
      ...checkCode(library, cobol, textsTooLong),
      ...checkLooseListings(listings),
    ],
    settings.silence,
  );

  const record = lazily(() => joined.finish(releases));
  const isName = (name: string): boolean =>
    record().members.has(name) ||
    record().datasets.has(name) ||
    record().programs.has(name) ||
    releases.some(({ id }) => id === name);
  const catalog: Catalog = {
    releases,
    sources: new Map(settled.map(({ release, source }) => [release.key, source])),
    library,
    listings,
    get masked() {
      return masking().places;
    },
    publishedWords: () => masking().words,
    ...forOutlines,
    cobol,
    sourcesOf: (name) => cobol.named(name).map((source) => cobol.calls.withSubprograms(source)),
    textsRead,
    get record() {
      return record();
    },
    findings: findings.toSorted((a, b) => compareText(a.file, b.file) || a.line - b.line),
  };
  if (partial) return catalog;
  const onPages = applySilence([], findingsOnPages?.(catalog) ?? [], settings.silence);
  const neverUsed = unused.filter((entry) => onPages.unused.includes(entry));
  const stale = [...findStaleSettings(releases, settings, neverUsed), ...findStaleGlossary(settings, isName)];
  catalog.findings.push(...onPages.findings, ...stale.sort((a, b) => a.line - b.line));
  return catalog;
}

export type ReleaseFinding = Finding & { release?: string; accepted?: true };

export function allFindings(catalog: Pick<Catalog, 'releases' | 'findings'>): ReleaseFinding[] {
  return [
    ...catalog.findings,
    ...catalog.releases.flatMap(({ key, findings }) =>
      findings.map((finding) => ({ ...finding, release: key })),
    ),
  ];
}

export type Counts = Record<
  'releases' | 'jobLists' | 'steps' | 'jcl' | 'datasets' | 'libraries' | 'programs' | 'listings',
  number
>;

/** Superseded logs do not count, and a library is not counted as a dataset beside its members. */
export function countCatalog({ releases, record, listings }: Catalog): Counts {
  const { members: jcl, datasets, programs } = record;
  const runLogs = releases.filter(isRunLog);
  const libraries = [...datasets.values()].filter(({ members }) => members.length > 0).length;
  return {
    releases: runLogs.length,
    jobLists: releases.filter(({ jobList }) => jobList).length,
    steps: runLogs.reduce((sum, { steps }) => sum + steps.length, 0),
    jcl: jcl.size,
    datasets: datasets.size - libraries,
    libraries,
    programs: programs.size,
    listings: listings.length,
  };
}

/** Nothing could be read, so there is nothing to publish. */
export const isEmpty = ({ releases, library, listings }: Catalog): boolean =>
  releases.length + library.size + listings.length === 0;
