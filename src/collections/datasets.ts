import { z } from 'zod';
import type { Catalog } from '../catalog/catalog.ts';
import { datasetKindSchema } from '../catalog/export-schema.ts';
import { cellOf, cellsNaming, isFromJcl } from '../catalog/record/accesses.ts';
import { jclStepOf, statementOf } from '../catalog/record/jcl-accesses.ts';
import { jobAccessesTo } from '../catalog/record/jobs.ts';
import { programsOf } from '../catalog/record/programs.ts';
import { didRun } from '../catalog/record/runs.ts';
import type { DatasetFacts, JclAccess, RunAccess } from '../catalog/record/types.ts';
import { tagsOf } from '../catalog/tags.ts';
import { ACTIONS, IDLE_USES, isAction, isReading, isWriting, type Action } from '../common/actions.ts';
import { distinctByContent, groupBy } from '../common/group.ts';
import { datasetUrl } from '../common/urls.ts';
import { evidenceSchema } from '../jcl/schema.ts';
import { pictureSchema } from '../picture/picture-source.ts';
import { accessSchema } from '../runlog/record-schema.ts';
import { countAccessShards } from '../search/job-access-files.ts';
import { familyLists, familyOf, familySchema } from './family.ts';
import { texts } from './fields.ts';
import { datasetPictureInJcl, pictureInLogs } from './pictures.ts';
import { entriesFor, type Entry } from './loader.ts';
import { jclList, newestFirst, placeInJcl, runRef, summarizeName, nameSummarySchema } from './names.ts';
import { countNames, mostFrequentFirst, ROWS_NEVER_PAGED, splitIntoPages, tally, topOf } from './paging.ts';
import { listKeeper, listPageSchema, tallySchema, type List, type ListOwner, type Parent } from './paging.ts';
import type { RowOf } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';
import { stampsOf } from './stamps.ts';

type TallyName = 'writers' | 'readers' | 'included' | 'members';
type JobLists = Partial<Record<`job-${Action}`, List<'tally'>>>;
type DatasetLists = Record<TallyName, List<'tally'>> &
  JobLists & { uses: List<'uses'>; inJcl?: List<'jclUses'> };

export const datasetSchema = nameSummarySchema.extend({
  kinds: z.array(datasetKindSchema),
  writers: tallySchema,
  readers: tallySchema,
  included: tallySchema,
  members: tallySchema,
  uses: listPageSchema('uses'),
  inJcl: listPageSchema('jclUses').optional(),
  family: familySchema,
  /** The jobs whose JCL has it, by what they do with it. */
  jobs: z.array(z.strictObject({ action: z.enum(ACTIONS), tally: tallySchema })),
  /** The programs that use it outside those jobs, with the writers first. */
  programs: z.array(
    z.strictObject({
      program: z.string(),
      usesCics: z.boolean(),
      action: accessSchema.shape.action,
      evidence: evidenceSchema,
    }),
  ),
  /** Those that describe its records in the programs that open it. */
  copybooks: texts,
  /** The first few of the CICS programs or the jobs that may use it unseen, and the tables that may be this one. */
  blindSpots: z.record(
    z.enum(['cicsPrograms', 'jobs', 'namesakes']),
    z.strictObject({ names: texts, count: z.int() }),
  ),
  /** The scheduler's variables in its name. */
  variables: texts.optional(),
  picture: pictureSchema.optional(),
});

export type DatasetData = z.infer<typeof datasetSchema>;

const MEMBERS_SHOWN = 60;
const JOBS_SHOWN = 24;
const RELEASES_SHOWN = 24;
const UNSEEN_USERS_SHOWN = 8;
const WRITERS_FIRST = ['defines', 'creates', 'writes', 'updates', 'deletes', 'reads', 'uses', ...IDLE_USES];

/** A step that reads three members of a library reads the library once. */
function countMembers(
  accesses: RunAccess[],
  isMeant: (action: RunAccess['action']) => boolean,
): RowOf<'tally'>[] {
  const runs = new Set(
    accesses.filter(({ action, notDone }) => isMeant(action) && !notDone).map(({ by }) => by),
  );
  return mostFrequentFirst(
    countNames(
      Array.from(runs, ({ members }) => members[0] ?? null),
      'jcl',
    ),
  );
}

function libraryMembers(name: string, dataset: DatasetFacts): RowOf<'tally'>[] {
  if (dataset.members.length === 0) return [];
  const cells = groupBy(cellsNaming(name, dataset.inRuns), (access) => access.dataset);
  return dataset.members.map((member) => ({
    kind: 'dataset',
    name: member,
    count: cells.get(member)?.length ?? 0,
  }));
}

/** One for each run: what its cells say, and what the JCL adds to it. A step of JCL that was not run has no row. */
function useRows(name: string, { inRuns, members }: DatasetFacts): RowOf<'uses'>[] {
  const shown = inRuns.filter(
    (access) =>
      !isFromJcl(access) || (isAction(access.action) && !access.isInCell && access.notDone !== 'not run'),
  );
  return newestFirst([...groupBy(shown, ({ by }) => by)], ([run]) => run).map(([run, accesses]) => {
    const deeds = accesses.map((access) => ({
      action: access.action,
      notDone: access.notDone,
      member: members.length > 0 && access.dataset !== name ? access.dataset : undefined,
      isFromJcl: cellOf(run.step, access) ? undefined : (true as const),
    }));
    const cells = accesses.flatMap((access) => cellOf(run.step, access) ?? []);
    return Object.assign(runRef(run), {
      jcl: run.members[0] ?? null,
      // Several steps of one job may do the same.
      deeds: deeds.length > 1 ? distinctByContent(deeds) : deeds,
      tags: [...new Set(cells.flatMap(tagsOf))].join(', '),
      notes: run.step?.notes ?? '',
    });
  });
}

/** One for each DD or control statement. */
function jclRows(name: string, accesses: JclAccess[]): RowOf<'jclUses'>[] {
  const rows = Array.from(groupBy(accesses, ({ evidence }) => evidence).values(), (same) => {
    const [access] = same as [JclAccess];
    const { version } = access.by;
    const step = jclStepOf(version, access);
    const { name: dd, line = step?.line ?? 1, evidence } = statementOf(version, access);
    return {
      ...placeInJcl(version, line, step),
      program: step && programsOf(step).at(-1),
      dd,
      actions: same.map(({ action }) => action),
      evidence,
      generation: access.generation,
      dataset: access.dataset === name ? undefined : access.dataset,
    };
  });
  const rankOf = ({ actions: [first = 'uses'] }: (typeof rows)[number]): number =>
    WRITERS_FIRST.indexOf(first);
  return rows.sort((a, b) => rankOf(a) - rankOf(b));
}

function jobLists(parent: Parent, { record }: Catalog): JobLists {
  const { label } = parent;
  const own = jobAccessesTo(label, record).filter(
    ({ dataset, cluster }) => dataset === label || cluster === label,
  );
  return Object.fromEntries(
    Array.from(
      groupBy(
        own.filter(({ action }) => isAction(action)),
        ({ action }) => action,
      ),
      ([action, same]) => {
        const names = Array.from(new Set(same.map(({ by }) => by)), ({ name }) => name);
        const title = `Jobs that ${action.slice(0, -1)} ${label}`;
        return [`job-${action}`, tally(parent, `job-${action}`, title, countNames(names, 'jcl'), JOBS_SHOWN)];
      },
    ),
  );
}

export function datasetLists(name: string, catalog: Catalog): DatasetLists {
  const dataset = catalog.record.datasets.get(name) as DatasetFacts;
  const { inRuns } = dataset;
  const parent = { path: datasetUrl(name), label: name };
  const including = inRuns.map(
    (access) => (cellOf(access.by.step, access)?.included && access.by.release?.key) || null,
  );
  const included = countNames(including, 'release').reverse();
  return {
    writers: tally(parent, 'writers', `Members that write ${name}`, countMembers(inRuns, isWriting)),
    readers: tally(parent, 'readers', `Members that read ${name}`, countMembers(inRuns, isReading)),
    included: tally(parent, 'included', `Releases that include ${name}`, included, RELEASES_SHOWN),
    members: tally(parent, 'members', `Members of ${name}`, libraryMembers(name, dataset), MEMBERS_SHOWN),
    uses: { kind: 'uses', path: parent.path, title: `Uses of ${name}`, parent, rows: useRows(name, dataset) },
    inJcl: jclList(parent, `Members whose JCL uses ${name}`, jclRows(name, dataset.inJcl)),
    ...jobLists(parent, catalog),
  };
}

function blindSpotsOf(name: string, { record }: Catalog): DatasetData['blindSpots'] {
  const firstOf = (names: string[]): { names: string[]; count: number } => ({
    names: names.slice(0, UNSEEN_USERS_SHOWN),
    count: names.length,
  });
  const { cicsPrograms, jobs, namesakes } = record.blindSpotsOf(name);
  return { cicsPrograms: firstOf(cicsPrograms), jobs: firstOf(jobs), namesakes: firstOf(namesakes) };
}

/** Most datasets have too few accesses to fill a list. */
function mayHaveLongLists(name: string, { record }: Catalog): boolean {
  const { inRuns, inJcl, members } = record.datasets.get(name) as DatasetFacts;
  return inRuns.length + inJcl.length + members.length > ROWS_NEVER_PAGED;
}

const listsIn = oncePerSite(({ catalog }) => listKeeper((name) => datasetLists(name, catalog)));

function sourcesOfLists(name: string, site: Site): string {
  const { inRuns, inJcl, members } = site.catalog.record.datasets.get(name) as DatasetFacts;
  const { ofRuns, ofJob, ofFamily } = stampsOf(site);
  const jobs = inJcl.map(({ by }) => ofJob(by.version)).join('');
  return `${ofRuns(inRuns.map(({ by }) => by))} ${jobs} ${ofFamily(name)} ${members.join()}`;
}

export function datasetsWithLongLists(site: Site): ListOwner[] {
  const { catalog } = site;
  const { datasets, families } = catalog.record;
  return [...datasets.keys()]
    .filter((name) => mayHaveLongLists(name, catalog) || families().of(name).length > 0)
    .map((name) => ({
      sources: () => `dataset ${name} ${sourcesOfLists(name, site)}`,
      lists: () => [
        ...(mayHaveLongLists(name, catalog) ? Object.values(listsIn(site).forPaging(name)) : []),
        ...familyLists(name, catalog),
      ],
    }));
}

/** Datasets, reports, databases, libraries and their members. The id is the name. */
export function datasetEntries(site: Site): Entry<DatasetData>[] {
  const { catalog } = site;
  return entriesFor(site, 'dataset', (name) => {
    const dataset = catalog.record.datasets.get(name) as DatasetFacts;
    const { kinds, inJcl, inPrograms } = dataset;
    const inCode = (): string =>
      JSON.stringify([kinds, inPrograms, blindSpotsOf(name, catalog), countAccessShards(catalog)]);
    return {
      sources: () =>
        stampsOf(site).ofSettings(name) +
        sourcesOfLists(name, site) +
        (inJcl.length + inPrograms.length > 0 ? inCode() : ''),
      data() {
        const lists = listsIn(site).forOwnPage(name);
        const naming = cellsNaming(name, dataset.inRuns).map(({ by }) => by);
        const [firstInJcl] = inJcl;
        return Object.assign(summarizeName(name, naming, site), {
          kinds,
          writers: topOf(lists.writers),
          readers: topOf(lists.readers),
          included: topOf(lists.included),
          members: topOf(lists.members),
          uses: splitIntoPages(lists.uses)[0],
          inJcl: lists.inJcl && splitIntoPages(lists.inJcl)[0],
          family: familyOf(name, catalog),
          jobs: ACTIONS.flatMap((action) => {
            const list = lists[`job-${action}`];
            return list ? { action, tally: topOf(list) } : [];
          }),
          programs: inPrograms
            .map(({ program, usesCics, action, evidence }) => ({ program, usesCics, action, evidence }))
            .sort((a, b) => WRITERS_FIRST.indexOf(a.action) - WRITERS_FIRST.indexOf(b.action)),
          copybooks: [
            ...new Set(
              inJcl.flatMap(
                (access) =>
                  (access.dataset === name && statementOf(access.by.version, access).copybooks) || [],
              ),
            ),
          ].sort(),
          blindSpots: blindSpotsOf(name, catalog),
          variables: firstInJcl && statementOf(firstInJcl.by.version, firstInJcl).variables,
          picture:
            datasetPictureInJcl(name, catalog) ??
            pictureInLogs('dataset', name, naming.findLast(didRun) ?? naming.at(-1)),
        });
      },
    };
  });
}
