/** What the pages of members, datasets and programs have in common, and the pages of their other names. */
import { didRun, type Dataset, type Run } from '../catalog/cross-reference.ts';
import { releaseIds } from '../catalog/export.ts';
import type { JclVersion } from '../catalog/jcl-library.ts';
import { groupBy } from '../common/group.ts';
import { stepName } from '../common/labels.ts';
import { pageUrl, sublistUrl, type PageKind } from '../common/urls.ts';
import type { JclStep } from '../jcl/schema.ts';
import { libraryOf } from '../runlog/step-names.ts';
import type { Entry } from './loader.ts';
import type { List, Parent } from './paging.ts';
import type { RowOf, StepRef } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';

type JclUse = RowOf<'jclUses'>;

export interface NameSummary {
  name: string;
  description?: string;
  aliases: string[];
  releases: number;
  first?: string;
  last?: string;
  /** The documents that have the name, and only list jobs. */
  jobLists: string[];
}

const aliasesByName = oncePerSite(({ settings }) => groupBy(settings.aliases, ([, name]) => name));

/** The names that runlog.yaml makes aliases of a name. */
function aliasesOf(name: string, site: Site): string[] {
  const { aliases } = site.settings;
  if (aliases.size === 0) return [];
  const direct = (target: string): string[] =>
    (aliasesByName(site).get(target) ?? []).map(([alias]) => alias);
  const parts = libraryOf(name);
  const inOldLibraries = parts ? direct(parts.library).map((library) => `${library}(${parts.member})`) : [];
  // An alias of the member itself outranks one of its library.
  return [...direct(name), ...inOldLibraries.filter((alias) => !aliases.has(alias))];
}

export function summarizeName(name: string, runs: Run[], site: Site): NameSummary {
  const ids = releaseIds(runs.filter(didRun));
  const description = site.settings.glossary.get(name);
  const aliases = aliasesOf(name, site);
  return {
    name,
    description,
    aliases,
    releases: ids.length,
    first: ids[0],
    last: ids.at(-1),
    jobLists: [...new Set(runs.flatMap(({ release }) => (release.jobList ? release.key : [])))],
  };
}

/** All that the page of a name depends on, if no JCL has the name. */
export function hashesOfLogs(name: string, runs: Run[], site: Site): unknown {
  const releases = new Set(runs.map(({ release }) => release));
  const hashes = Array.from(releases, site.hashOfRelease).join('');
  return [site.settings.glossary.get(name), aliasesOf(name, site), runs.length, hashes];
}

/** A job list has no place in time, so it comes after all the runs. */
export const newestFirst = <Item extends Run>(runs: Item[]): Item[] =>
  [...runs.filter((run) => !didRun(run)), ...runs.filter(didRun)].reverse();

export function stepRef({ release, step }: Run): StepRef {
  const ran = step.listings?.at(-1)?.date ?? release.date;
  const isRevision = (!ran && release.revised !== null) || undefined;
  return {
    release: release.key,
    anchor: step.anchor,
    label: step.label,
    date: ran ?? release.revised,
    isRevision,
    jobList: release.jobList,
  };
}

export function placeInJcl({ name, url, release, kind }: JclVersion, line: number, step?: JclStep): JclUse {
  const KINDS = { job: undefined, proc: 'procedure', include: 'include' } as const;
  return { member: name, kind: KINDS[kind], url, release, line, step: step && stepName(step) };
}

/** The places where the JCL has a name. */
export function jclList(parent: Parent, title: string, rows?: JclUse[]): List<'jclUses'> | undefined {
  return rows && { kind: 'jclUses', path: sublistUrl(parent.path, 'jcl'), title, parent, rows };
}

/** `X.G0001V00` is a generation of X, but a ticket may name it whole. */
function generationNames(name: string, { uses }: Dataset): string[] {
  const absolute = uses.filter(({ use }) => use.generation?.startsWith('G') && use.name === name);
  return absolute.map(({ use }) => `${name}.${use.generation ?? ''}`);
}

/** The other names of members and datasets, whose pages lead to the real one. The id is the page's URL. */
export function aliasEntries(site: Site): Entry<{ alias: string; kind: PageKind; name: string }>[] {
  const { jcl, datasets } = site.catalog;
  const entriesFor = (kind: PageKind, name: string, aliases: string[]): ReturnType<typeof aliasEntries> =>
    aliases
      .filter((alias) => !(kind === 'jcl' ? jcl : datasets).has(alias))
      .map((alias) => ({ id: pageUrl(kind, alias), data: () => ({ alias, kind, name }) }));
  return [
    ...[...jcl.keys()].flatMap((name) => entriesFor('jcl', name, aliasesOf(name, site))),
    ...[...datasets].flatMap(([name, dataset]) =>
      entriesFor('dataset', name, [...generationNames(name, dataset), ...aliasesOf(name, site)]),
    ),
  ];
}
