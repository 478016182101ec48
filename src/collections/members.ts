import type { Catalog } from '../catalog/catalog.ts';
import { didRun, type Run } from '../catalog/cross-reference.ts';
import { distinctNames } from '../catalog/distinct.ts';
import { sideChanges, type SideChange } from '../catalog/run-changes.ts';
import { pageUrl } from '../common/urls.ts';
import type { PictureSource } from '../picture/picture-source.ts';
import { pictureInLogs } from './job-needs.ts';
import { gapIn, type Side } from '../runlog/recorded.ts';
import type { Entry } from './loader.ts';
import { summarizeVersions, type VersionSummary } from './member-versions.ts';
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
  /** How many of its runs record each side. */
  recorded: Record<Side, number>;
  /** From the logs, if its JCL gives none. */
  picture?: PictureSource;
}

const DATASETS_SHOWN = 24;

/** A member's runs. The rows of job lists stand in only if it has none. */
const countedSteps = (named: Run[]): Run[] => (named.some(didRun) ? named.filter(didRun) : named);

function runRows(runs: Run[]): RowOf<'runs'>[] {
  const inputs = sideChanges(runs, 'inputs');
  const outputs = sideChanges(runs, 'outputs');
  return runs.map((run, index) => {
    const { job, notes, listings } = run.step;
    const changes = { inputs: inputs[index] as SideChange, outputs: outputs[index] as SideChange };
    return Object.assign(
      stepRef(run),
      { job, notes, listings, ...changes },
      index === 0 && { first: true as const },
    );
  });
}

function countDatasets(runs: Run[], side: Side): RowOf<'tally'>[] {
  const names = runs.flatMap(({ step }) => distinctNames(step[side].filter((use) => !use.temporary)));
  return mostFrequentFirst(countNames(names, 'dataset'));
}

export function memberLists(name: string, { jcl, inJcl }: Catalog): MemberLists {
  const named = countedSteps(jcl.get(name) ?? []);
  const runs = named.filter(didRun);
  const parent = { path: pageUrl('jcl', name), label: name };
  const notes = mostFrequentFirst(countNames(named.map(({ step }) => step.notes)));
  const rows = runRows(runs).reverse();
  const callers = inJcl.callers.get(name)?.map(({ version, line }) => {
    const step = version.steps.find((other) => other.line === line);
    return { ...placeInJcl(version, line, step), about: version.description };
  });
  return {
    notes: tally(parent, 'notes', `Notes on ${name}`, notes),
    reads: tally(parent, 'reads', `What ${name} reads`, countDatasets(named, 'inputs'), DATASETS_SHOWN),
    writes: tally(parent, 'writes', `What ${name} writes`, countDatasets(named, 'outputs'), DATASETS_SHOWN),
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
      const withDatasets = newestFirst(runs).find(({ step }) =>
        [...step.inputs, ...step.outputs].some((use) => use.name),
      );
      const countRecorded = (side: Side): number =>
        countedSteps(runs).filter(({ step }) => gapIn(step, side) !== 'not recorded').length;
      return {
        ...summary,
        recorded: { inputs: countRecorded('inputs'), outputs: countRecorded('outputs') },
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
