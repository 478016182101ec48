import type { Catalog } from '../catalog/catalog.ts';
import type { Dataset, DatasetUse } from '../catalog/cross-reference.ts';
import { programsOf } from '../catalog/jcl-uses.ts';
import { tagsOf } from '../catalog/tags.ts';
import { append } from '../common/group.ts';
import { datasetUrl } from '../common/urls.ts';
import type { Entry } from './loader.ts';
import { hashesOfLogs, jclList, placeInJcl, stepRef, summarizeName, type NameSummary } from './names.ts';
import { countNames, mostFrequentFirst, splitIntoPages, tally, topOf } from './paging.ts';
import type { List, ListPage, Tally } from './paging.ts';
import type { RowOf } from './rows.ts';
import type { Site } from './site.ts';

type TallyName = 'writers' | 'readers' | 'included' | 'members' | 'namesInJcl';
type DatasetLists = Record<TallyName, List<'tally'>> & { uses: List<'uses'>; inJcl?: List<'jclUses'> };

export interface DatasetData extends NameSummary, Record<TallyName, Tally> {
  kinds: Dataset['kinds'];
  uses: ListPage<'uses'>;
  inJcl?: ListPage<'jclUses'>;
  namesInLogs: string[];
}

const MEMBERS_SHOWN = 60;
const RELEASES_SHOWN = 24;
const WRITERS_FIRST = ['write', 'delete', 'read', 'unknown', 'library', 'scratch'];

/** A step that reads three members of a library reads the library once. */
function countMembers(uses: DatasetUse[], written: boolean): RowOf<'tally'>[] {
  const steps = new Set(uses.filter((use) => use.written === written).map(({ step }) => step));
  const members = Array.from(steps, (step) => step.jcl);
  return mostFrequentFirst(countNames(members, 'jcl'));
}

function libraryMembers({ members, uses }: Dataset): RowOf<'tally'>[] {
  if (members.length === 0) return [];
  const counts = new Map(countNames(uses.map(({ use }) => use.name)).map((row) => [row.name, row.count]));
  return members.map((name) => ({ kind: 'dataset', name, count: counts.get(name) ?? 0 }));
}

/** The full names that the JCL has for what logs call `name`. */
const namesInJclOf = (name: string, { uses }: Dataset): string[] => [
  ...new Set(uses.flatMap(({ use }) => (use.name === name && use.inJcl) || [])),
];

function useRow(name: string, run: DatasetUse): RowOf<'uses'> {
  const { step, written, use } = run;
  const member = use.name === name ? undefined : (use.name ?? undefined);
  return Object.assign(stepRef(run), { jcl: step.jcl, written, member, tags: tagsOf(use).join(', ') });
}

export function datasetLists(name: string, { datasets, inJcl }: Catalog): DatasetLists {
  const dataset = datasets.get(name) as Dataset;
  const { uses } = dataset;
  const parent = { path: datasetUrl(name), label: name };
  const including = uses.map(({ use, release }) => (use.included ? release.key : null));
  const included = countNames(including, 'release').reverse();
  const namesInJcl = countNames(namesInJclOf(name, dataset).reverse(), 'dataset');
  const rows = uses.map((use) => useRow(name, use)).reverse();
  const jclRows = inJcl.datasets.get(name)?.map(({ version, line, step, dd, use, generation, ...other }) => {
    const program = step && programsOf(step).at(-1);
    const dataset = other.dataset === name ? undefined : other.dataset;
    return { ...placeInJcl(version, line, step), program, dd, use, generation, dataset };
  });
  jclRows?.sort((a, b) => WRITERS_FIRST.indexOf(a.use) - WRITERS_FIRST.indexOf(b.use));
  return {
    writers: tally(parent, 'writers', `Members that write ${name}`, countMembers(uses, true)),
    readers: tally(parent, 'readers', `Members that read ${name}`, countMembers(uses, false)),
    included: tally(parent, 'included', `Releases that include ${name}`, included, RELEASES_SHOWN),
    members: tally(parent, 'members', `Members of ${name}`, libraryMembers(dataset), MEMBERS_SHOWN),
    namesInJcl: tally(parent, 'jcl-names', `What the JCL calls ${name}`, namesInJcl),
    uses: { kind: 'uses', path: parent.path, title: `Uses of ${name}`, parent, rows },
    inJcl: jclList(parent, `Members whose JCL uses ${name}`, jclRows),
  };
}

/** Datasets, reports, databases, libraries and their members. The id is the name. */
export function datasetEntries(site: Site): Entry<DatasetData>[] {
  const { catalog } = site;
  const namesInLogs = new Map<string, string[]>();
  for (const [name, dataset] of catalog.library.size > 0 ? catalog.datasets : [])
    for (const nameInJcl of namesInJclOf(name, dataset)) append(namesInLogs, nameInJcl, name);

  return Array.from(catalog.datasets, ([name, { kinds, uses }]) => ({
    id: name,
    dependsOn: catalog.inJcl.datasets.has(name) ? undefined : () => hashesOfLogs(name, uses, site),
    data() {
      const lists = datasetLists(name, catalog);
      return Object.assign(summarizeName(name, uses, site), {
        kinds,
        writers: topOf(lists.writers),
        readers: topOf(lists.readers),
        included: topOf(lists.included),
        members: topOf(lists.members),
        namesInJcl: topOf(lists.namesInJcl),
        uses: splitIntoPages(lists.uses)[0],
        inJcl: lists.inJcl && splitIntoPages(lists.inJcl)[0],
        namesInLogs: namesInLogs.get(name) ?? [],
      });
    },
  }));
}
