import type { Catalog } from '../catalog/catalog.ts';
import { didRun, type Dataset, type DatasetUse } from '../catalog/cross-reference.ts';
import { actionsOf, programsOf } from '../catalog/jcl-uses.ts';
import { tagsOf } from '../catalog/tags.ts';
import { ACTIONS, type Action } from '../common/actions.ts';
import { append } from '../common/group.ts';
import { datasetUrl } from '../common/urls.ts';
import type { PictureSource } from '../picture/picture-source.ts';
import { datasetPictureInJcl, pictureInLogs } from './job-needs.ts';
import type { Entry } from './loader.ts';
import {
  hashesOfLogs,
  jclList,
  newestFirst,
  placeInJcl,
  stepRef,
  summarizeName,
  type NameSummary,
} from './names.ts';
import { countNames, mostFrequentFirst, splitIntoPages, tally, topOf } from './paging.ts';
import type { List, ListPage, Parent, Tally } from './paging.ts';
import type { RowOf } from './rows.ts';
import type { Site } from './site.ts';

type TallyName = 'writers' | 'readers' | 'included' | 'members' | 'namesInJcl';
type JobLists = Partial<Record<`job-${Action}`, List<'tally'>>>;
type DatasetLists = Record<TallyName, List<'tally'>> &
  JobLists & { uses: List<'uses'>; inJcl?: List<'jclUses'> };

export interface DatasetData extends NameSummary, Record<TallyName, Tally> {
  kinds: Dataset['kinds'];
  uses: ListPage<'uses'>;
  inJcl?: ListPage<'jclUses'>;
  namesInLogs: string[];
  /** The jobs whose JCL has it, by what they do with it. */
  jobs: { action: Action; tally: Tally }[];
  /** The scheduler's variables in its name. */
  variables?: string[];
  picture?: PictureSource;
}

const MEMBERS_SHOWN = 60;
const JOBS_SHOWN = 24;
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

function jobLists(parent: Parent, { flow }: Catalog): JobLists {
  const uses = flow.uses.get(parent.label);
  if (!uses) return {};
  const listOf = (action: Action): [string, List<'tally'>] => {
    const names = uses.map(({ job, actions }) => (actions.includes(action) ? job.name : null));
    const title = `Jobs that ${action.slice(0, -1)} ${parent.label}`;
    return [`job-${action}`, tally(parent, `job-${action}`, title, countNames(names, 'jcl'), JOBS_SHOWN)];
  };
  return Object.fromEntries(ACTIONS.map(listOf));
}

export function datasetLists(name: string, catalog: Catalog): DatasetLists {
  const { datasets, inJcl } = catalog;
  const dataset = datasets.get(name) as Dataset;
  const { uses } = dataset;
  const parent = { path: datasetUrl(name), label: name };
  const including = uses.map(({ use, release }) => (use.included ? release.key : null));
  const included = countNames(including, 'release').reverse();
  const namesInJcl = countNames(namesInJclOf(name, dataset).reverse(), 'dataset');
  const rows = newestFirst(uses).map((use) => useRow(name, use));
  const jclRows = inJcl.datasets.get(name)?.map((one) => {
    const { version, line, step, dd, use, generation, evidence } = one;
    const program = step && programsOf(step).at(-1);
    const dataset = one.dataset === name ? undefined : one.dataset;
    return {
      ...placeInJcl(version, line, step),
      program,
      dd,
      use,
      actions: actionsOf(one),
      evidence,
      generation,
      dataset,
    };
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
    ...jobLists(parent, catalog),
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
        jobs: ACTIONS.flatMap((action) => {
          const list = lists[`job-${action}`];
          return list?.rows.length ? { action, tally: topOf(list) } : [];
        }),
        variables: catalog.inJcl.datasets.get(name)?.[0]?.variables,
        picture:
          datasetPictureInJcl(name, catalog) ??
          pictureInLogs('dataset', name, uses.findLast(didRun) ?? uses.at(-1)),
      });
    },
  }));
}
