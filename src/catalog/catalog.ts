import { append } from '../group.ts';
import { libraryOf } from '../runlog/flow.ts';
import { nameOf } from '../runlog/names/vocabulary.ts';
import type { Log } from '../runlog/parse.ts';
import type { Finding, Release, Step, Use } from '../runlog/schema.ts';
import { compareText } from '../text.ts';
import { applySilence, findStaleSettings } from './overrides.ts';
import { DEFAULT_SETTINGS, type Settings } from './settings.ts';
import { settleVersions } from './versions.ts';

export interface Run {
  release: Release;
  step: Step;
}

export interface DatasetUse extends Run {
  use: Use;
  written: boolean;
}

export type DatasetKind = 'database' | 'library' | 'member' | 'file' | 'report';

export interface Dataset {
  /** A name may be a file in one release and a report in another. */
  kinds: DatasetKind[];
  /** A library's uses include those of its members. */
  uses: DatasetUse[];
  members: string[];
}

/** Releases are in order of their ids, maps in order of name, and runs and uses in release order. */
export interface Catalog {
  releases: Release[];
  sources: Map<string, Log['source']>;
  jcl: Map<string, Run[]>;
  datasets: Map<string, Dataset>;
  programs: Map<string, Run[]>;
  /** Findings that belong to no release, such as unreadable files. */
  findings: Finding[];
}

export interface CatalogInput {
  logs: Log[];
  errors?: Finding[];
  /** The logs are only part of an archive, so settings that match none of them are not stale. */
  partial?: boolean;
}

function sortedByName<Value>(map: Map<string, Value>): Map<string, Value> {
  return new Map([...map].sort(([a], [b]) => compareText(a, b)));
}

/** The programs in a step's program cell. */
export function namedPrograms(step: Step): string[] {
  const words = step.program?.split(/[\s,;/]+/).filter(Boolean) ?? [];
  const names = words.flatMap((word) => nameOf(word.replace(/^pgm=|\.(?:cbl|cob|asm|pli)$/i, '')) ?? []);
  return words.length === 1 ? names : names.filter((name) => step.program?.includes(name));
}

function describe(name: string, uses: DatasetUse[]): Dataset {
  const members = [
    ...new Set(uses.flatMap(({ use }) => (use.name && use.name !== name ? [use.name] : []))),
  ].sort();
  const own = uses.filter(({ use }) => use.name === name);
  const isDatabase = own.some(({ use }) => use.database);
  const plainKind = isDatabase
    ? 'database'
    : members.length > 0
      ? 'library'
      : libraryOf(name)
        ? 'member'
        : undefined;
  const kinds: DatasetKind[] = plainKind ? [plainKind] : own.some(({ use }) => !use.report) ? ['file'] : [];
  if (own.some(({ use }) => use.report)) kinds.push('report');
  return { kinds, uses, members };
}

/** Cross-references logs, in one pass. The result does not depend on their order. */
export function buildCatalog(
  { logs, errors = [], partial }: CatalogInput,
  settings: Settings = DEFAULT_SETTINGS,
): Catalog {
  const settled = settleVersions(logs);
  const { releases, findings, unused } = applySilence(
    settled.map((log) => log.release),
    errors,
    settings.silence,
  );

  const jcl = new Map<string, Run[]>();
  const programs = new Map<string, Run[]>();
  const uses = new Map<string, DatasetUse[]>();
  for (const release of releases) {
    for (const step of release.steps) {
      const run = { release, step };
      if (step.jcl) append(jcl, step.jcl, run);
      const mentioned = settings.programs ? (step.notes.match(settings.programs) ?? []).filter(Boolean) : [];
      for (const name of new Set([...namedPrograms(step), ...mentioned.map((text) => text.toUpperCase())]))
        append(programs, name, run);
      for (const [index, use] of [...step.inputs, ...step.outputs].entries()) {
        if (!use.name || use.temporary) continue;
        const entry = { release, step, use, written: index >= step.inputs.length };
        const library = libraryOf(use.name)?.library;
        append(uses, use.name, entry);
        if (library) append(uses, library, entry);
      }
    }
  }

  return {
    releases,
    sources: new Map(settled.map(({ release, source }) => [release.key, source])),
    jcl: sortedByName(jcl),
    datasets: new Map(Array.from(sortedByName(uses), ([name, all]) => [name, describe(name, all)])),
    programs: sortedByName(programs),
    findings: [
      ...findings.toSorted((a, b) => compareText(a.file, b.file) || a.line - b.line),
      ...(partial ? [] : findStaleSettings(releases, settings, unused)),
    ],
  };
}

export type ReleaseFinding = Finding & { release?: string };

export function allFindings(catalog: Catalog): ReleaseFinding[] {
  return [
    ...catalog.findings,
    ...catalog.releases.flatMap(({ key, findings }) =>
      findings.map((finding) => ({ ...finding, release: key })),
    ),
  ];
}

export type Counts = Record<'releases' | 'steps' | 'jcl' | 'datasets' | 'libraries' | 'programs', number>;

/** Superseded logs do not count, and a library is not counted as a dataset beside its members. */
export function countCatalog({ releases, jcl, datasets, programs }: Catalog): Counts {
  const current = releases.filter(({ id, key }) => id === key);
  const libraries = [...datasets.values()].filter(({ members }) => members.length > 0).length;
  return {
    releases: current.length,
    steps: current.reduce((sum, { steps }) => sum + steps.length, 0),
    jcl: jcl.size,
    datasets: datasets.size - libraries,
    libraries,
    programs: programs.size,
  };
}
