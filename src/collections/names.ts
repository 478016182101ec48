/** What the pages of members, datasets and programs have in common, and the pages of their other names. */
import type { JclVersion } from '../catalog/jcl-library.ts';
import { summaryOf } from '../catalog/listings.ts';
import { didRun, releaseIds } from '../catalog/record/runs.ts';
import type { DatasetFacts, Run } from '../catalog/record/types.ts';
import { groupBy } from '../common/group.ts';
import { stepName } from '../common/labels.ts';
import { pageUrl, sublistUrl, type PageKind } from '../common/urls.ts';
import type { JclStep } from '../jcl/schema.ts';
import { libraryOf } from '../runlog/step-names.ts';
import type { Entry } from './loader.ts';
import type { List, Parent } from './paging.ts';
import type { RowOf, RunRef } from './rows.ts';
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
    jobLists: [...new Set(runs.flatMap(({ release }) => (release?.jobList ? release.key : [])))],
  };
}

/** All that the page of a name depends on, if no JCL has the name. */
export function hashesOfLogs(name: string, runs: Run[], site: Site): unknown {
  const releases = new Set(runs.flatMap(({ release }) => release ?? []));
  const loose = runs.flatMap(({ release, listings }) => (release ? [] : listings.map(summaryOf)));
  const hashes = Array.from(releases, site.hashOfRelease).join('');
  return [site.settings.glossary.get(name), aliasesOf(name, site), runs.length, hashes, loose];
}

/** A job list has no place in time, so it comes after all the runs. */
export const newestFirst = <Item>(items: Item[], runOf: (item: Item) => Run): Item[] =>
  [...items.filter((item) => !didRun(runOf(item))), ...items.filter((item) => didRun(runOf(item)))].reverse();

export function runRef({ release, step, listings }: Run): RunRef {
  const ran = listings.at(-1)?.date ?? release?.date;
  return {
    release: release?.key,
    step: step && { anchor: step.anchor, label: step.label },
    listing: step ? undefined : listings[0]?.url,
    date: ran ?? release?.revised ?? null,
    isRevision: (!ran && Boolean(release?.revised)) || undefined,
    jobList: release?.jobList,
  };
}

export function placeInJcl({ name, url, release, kind }: JclVersion, line: number, step?: JclStep): JclUse {
  const KINDS = { job: undefined, proc: 'procedure', include: 'include' } as const;
  return { member: name, kind: KINDS[kind], url, release, line, step: step && stepName(step) };
}

/** The places where the JCL has a name. */
export function jclList(parent: Parent, title: string, rows?: JclUse[]): List<'jclUses'> | undefined {
  return rows?.[0] && { kind: 'jclUses', path: sublistUrl(parent.path, 'jcl'), title, parent, rows };
}

/** `X.G0001V00` is a generation of X, but a ticket may name it whole. */
export function generationsOf(name: string, { inRuns, inJcl }: DatasetFacts): string[] {
  const absolute = [...inRuns, ...inJcl].filter(
    ({ dataset, generation }) => generation?.startsWith('G') && dataset === name,
  );
  return [...new Set(absolute.map(({ generation = '' }) => generation))].sort();
}

/** The other names of members and datasets, whose pages lead to the real one. The id is the page's URL. */
export function aliasEntries(site: Site): Entry<{ alias: string; kind: PageKind; name: string }>[] {
  const { members: jcl, datasets } = site.catalog.record;
  const entriesFor = (kind: PageKind, name: string, aliases: string[]): ReturnType<typeof aliasEntries> =>
    aliases
      .filter((alias) => !(kind === 'jcl' ? jcl : datasets).has(alias))
      .map((alias) => ({ id: pageUrl(kind, alias), data: () => ({ alias, kind, name }) }));
  return [
    ...[...jcl.keys()].flatMap((name) => entriesFor('jcl', name, aliasesOf(name, site))),
    ...[...datasets].flatMap(([name, dataset]) =>
      entriesFor('dataset', name, [
        ...generationsOf(name, dataset).map((generation) => `${name}.${generation}`),
        ...aliasesOf(name, site),
      ]),
    ),
  ];
}
