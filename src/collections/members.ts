import type { Catalog } from '../catalog/catalog.ts';
import { diffNames, type NameChanges } from '../catalog/compare.ts';
import type { Run } from '../catalog/cross-reference.ts';
import { distinctNames } from '../catalog/distinct.ts';
import { pageUrl } from '../common/urls.ts';
import type { PictureSource } from '../flow/picture-source.ts';
import { pictureInLogs } from './job-flow.ts';
import type { Entry } from './loader.ts';
import { summarizeVersions, type VersionSummary } from './member-versions.ts';
import { hashesOfLogs, jclList, placeInJcl, stepRef, summarizeName, type NameSummary } from './names.ts';
import { countNames, mostFrequentFirst, splitIntoPages, tally, topOf } from './paging.ts';
import type { List, ListPage, Tally } from './paging.ts';
import type { RowOf } from './rows.ts';
import type { Site } from './site.ts';

type MemberLists = Record<'notes' | 'reads' | 'writes', List<'tally'>> & {
  runs: List<'runs'>;
  callers?: List<'jclUses'>;
};

export interface MemberData extends NameSummary, VersionSummary, Record<'notes' | 'reads' | 'writes', Tally> {
  runs: ListPage<'runs'>;
  callers?: ListPage<'jclUses'>;
  /** From the logs, if its JCL gives none. */
  picture?: PictureSource;
}

const DATASETS_SHOWN = 24;

const ifChanged = (changes: NameChanges): NameChanges | undefined =>
  changes.added.length + changes.removed.length > 0 ? changes : undefined;

function runRow(run: Run, before: Run | undefined): RowOf<'runs'> {
  const { job, notes, inputs, outputs, listings } = run.step;
  const row: RowOf<'runs'> = Object.assign(stepRef(run), { job, notes, listings });
  if (!before) return Object.assign(row, { first: true });
  row.inputs = ifChanged(diffNames(before.step.inputs, inputs));
  row.outputs = ifChanged(diffNames(before.step.outputs, outputs));
  return row;
}

function countDatasets(runs: Run[], side: 'inputs' | 'outputs'): RowOf<'tally'>[] {
  const names = runs.flatMap(({ step }) => distinctNames(step[side].filter((use) => !use.temporary)));
  return mostFrequentFirst(countNames(names, 'dataset'));
}

export function memberLists(name: string, { jcl, inJcl }: Catalog): MemberLists {
  const runs = jcl.get(name) ?? [];
  const parent = { path: pageUrl('jcl', name), label: name };
  const notes = mostFrequentFirst(countNames(runs.map(({ step }) => step.notes)));
  const rows = runs.map((run, index) => runRow(run, runs[index - 1])).reverse();
  const callers = inJcl.callers.get(name)?.map(({ version, line }) => {
    const step = version.steps.find((other) => other.line === line);
    return { ...placeInJcl(version, line, step), about: version.description };
  });
  return {
    notes: tally(parent, 'notes', `Notes on ${name}`, notes),
    reads: tally(parent, 'reads', `What ${name} reads`, countDatasets(runs, 'inputs'), DATASETS_SHOWN),
    writes: tally(parent, 'writes', `What ${name} writes`, countDatasets(runs, 'outputs'), DATASETS_SHOWN),
    runs: { kind: 'runs', path: parent.path, title: `Runs of ${name}`, parent, rows },
    callers: jclList(parent, `Members that call ${name}`, callers),
  };
}

/** The JCL members. The id is the name. */
export function memberEntries(site: Site): Entry<MemberData>[] {
  const { catalog } = site;
  return Array.from(catalog.jcl, ([name, runs]) => ({
    id: name,
    dependsOn: catalog.library.has(name) ? undefined : () => hashesOfLogs(name, runs, site),
    data() {
      const lists = memberLists(name, catalog);
      const summary = summarizeName(name, runs, site);
      const { jcl, versions } = summarizeVersions(name, catalog);
      const withDatasets = runs.findLast(({ step }) =>
        [...step.inputs, ...step.outputs].some((use) => use.name),
      );
      return {
        ...summary,
        description: summary.description ?? jcl?.description,
        notes: topOf(lists.notes),
        reads: topOf(lists.reads),
        writes: topOf(lists.writes),
        runs: splitIntoPages(lists.runs)[0],
        callers: lists.callers && splitIntoPages(lists.callers)[0],
        jcl,
        versions,
        picture: jcl?.flow?.picture ? undefined : pictureInLogs('job', name, withDatasets),
      };
    },
  }));
}
