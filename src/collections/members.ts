import { z } from 'zod';
import type { Catalog } from '../catalog/catalog.ts';
import { historyOf, historySchema } from '../catalog/history.ts';
import { summaryOf } from '../catalog/listings.ts';
import { distinctDatasets, isFromJcl } from '../catalog/record/accesses.ts';
import { dayOf, didRun, isStepRun } from '../catalog/record/runs.ts';
import type { Run, StepRun } from '../catalog/record/types.ts';
import { inOrderOfDay } from '../catalog/run-order.ts';
import { sideChanges } from '../catalog/run-changes.ts';
import { pageUrl } from '../common/urls.ts';
import { pictureSchema } from '../picture/picture-source.ts';
import { pictureInLogs } from './pictures.ts';
import { gapIn, SIDES, proseIn, type Side } from '../runlog/recorded.ts';
import { entriesFor, type Entry } from './loader.ts';
import { sourcesOfVersions, summarizeVersions, versionSummarySchema } from './member-versions.ts';
import { jclList, newestFirst, placeInJcl, runRef, summarizeName, nameSummarySchema } from './names.ts';
import { countNames, mostFrequentFirst, splitIntoPages, tally, topOf } from './paging.ts';
import {
  listKeeper,
  listPageSchema,
  ROWS_NEVER_PAGED,
  tallySchema,
  type List,
  type ListOwner,
} from './paging.ts';
import type { RowOf } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';
import { stampsOf } from './stamps.ts';

type MemberLists = Record<'notes' | 'reads' | 'writes', List<'tally'>> & {
  runs: List<'runs'>;
  callers?: List<'jclUses'>;
};

export const memberSchema = nameSummarySchema.extend({
  ...versionSummarySchema.shape,
  history: historySchema,
  /** How many of its runs have neither a listing nor a result. */
  withoutEnding: z.int(),
  notes: tallySchema,
  reads: tallySchema,
  writes: tallySchema,
  runs: listPageSchema('runs'),
  callers: listPageSchema('jclUses').optional(),
  /** How many of its runs are steps of a log, and how many of those record each side. */
  logged: z.strictObject({
    runs: z.int(),
    inputs: z.int(),
    outputs: z.int(),
    inWords: z.array(z.enum(SIDES)),
  }),
  /** From the logs, if its JCL gives none. */
  picture: pictureSchema.optional(),
});

export type MemberData = z.infer<typeof memberSchema>;

const DATASETS_SHOWN = 24;

/** A member's steps in the logs. The rows of job lists stand in only if it has no others. */
function countedSteps(runs: Run[]): StepRun[] {
  const steps = runs.filter(isStepRun);
  return steps.some(didRun) ? steps.filter(didRun) : steps;
}

function runRows(runs: Run[]): RowOf<'runs'>[] {
  const steps = runs.filter(isStepRun);
  const inputs = sideChanges(steps, 'inputs');
  const outputs = sideChanges(steps, 'outputs');
  let place = -1;
  return runs.map((run) => {
    const { step, listings } = run;
    if (step) place++;
    return Object.assign(runRef(run), {
      job: step ? step.job : (listings[0]?.jobId ?? null),
      notes: step?.notes ?? '',
      listings: listings.map(summaryOf),
      inputs: step && inputs[place],
      outputs: step && outputs[place],
      hasJcl: run.job && (true as const),
      first: (step && place === 0) || undefined,
    });
  });
}

function countDatasets(runs: StepRun[], side: Side): RowOf<'tally'>[] {
  const names = runs.flatMap(({ accesses }) =>
    distinctDatasets(accesses.filter((one) => one.evidence.in === side && !one.notDone && !one.temporary)),
  );
  return mostFrequentFirst(countNames(names, 'dataset'));
}

function memberLists(name: string, { record }: Catalog): MemberLists {
  const runs = record.members.get(name) ?? [];
  const named = countedSteps(runs);
  const parent = { path: pageUrl('jcl', name), label: name };
  const notes = mostFrequentFirst(countNames(named.map(({ step }) => step.notes)));
  const rows = runRows(inOrderOfDay(runs.filter(didRun), dayOf)).reverse();
  const callers = record.callers.get(name)?.map(({ version, line }) => {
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

function mayHaveLongLists(name: string, { record }: Catalog): boolean {
  const runs = record.members.get(name) ?? [];
  const cellsOn = (side: Side): number => runs.reduce((sum, { step }) => sum + (step?.[side].length ?? 0), 0);
  return (
    Math.max(runs.length, record.callers.get(name)?.length ?? 0) > ROWS_NEVER_PAGED ||
    SIDES.some((side) => cellsOn(side) > DATASETS_SHOWN)
  );
}

const listsIn = oncePerSite(({ catalog }) => listKeeper((name) => memberLists(name, catalog)));

function sourcesOfLists(name: string, site: Site): string {
  const { members, callers } = site.catalog.record;
  const { ofRuns, ofJob } = stampsOf(site);
  const calling = callers.get(name)?.map(({ version }) => [ofJob(version), version.description]);
  return ofRuns(members.get(name) ?? []) + (calling ? JSON.stringify(calling) : '');
}

export const membersWithLongLists = (site: Site): ListOwner[] =>
  [...site.catalog.record.members.keys()]
    .filter((name) => mayHaveLongLists(name, site.catalog))
    .map((name) => ({
      sources: () => `member ${name} ${sourcesOfLists(name, site)}`,
      lists: () => Object.values(listsIn(site).forPaging(name)),
    }));

/** The JCL members. The id is the name. */
export function memberEntries(site: Site): Entry<MemberData>[] {
  const { catalog } = site;
  return entriesFor(site, 'member', (name) => {
    const runs = catalog.record.members.get(name) ?? [];
    return {
      sources: () =>
        stampsOf(site).ofSettings(name) + sourcesOfLists(name, site) + sourcesOfVersions(name, site),
      data() {
        const lists = listsIn(site).forOwnPage(name);
        const summary = summarizeName(name, runs, site);
        const { jcl, versions } = summarizeVersions(name, site);
        const withDatasets = newestFirst(runs, (run) => run).find(({ accesses }) =>
          accesses.some((one) => !isFromJcl(one)),
        );
        const countRecorded = (side: Side): number =>
          countedSteps(runs).filter(({ step }) => gapIn(step, side) !== 'not recorded').length;
        return {
          ...summary,
          logged: {
            runs: runs.filter(isStepRun).filter(didRun).length,
            inputs: countRecorded('inputs'),
            outputs: countRecorded('outputs'),
            inWords: SIDES.filter((side) => countedSteps(runs).some(({ step }) => proseIn(step, side))),
          },
          description: summary.description ?? jcl?.description,
          history: historyOf(runs),
          withoutEnding: runs.filter((run) => didRun(run) && run.endings.length === 0).length,
          notes: topOf(lists.notes),
          reads: topOf(lists.reads),
          writes: topOf(lists.writes),
          runs: splitIntoPages(lists.runs)[0],
          callers: lists.callers && splitIntoPages(lists.callers)[0],
          jcl,
          versions,
          picture: jcl?.asJob?.picture ? undefined : pictureInLogs('job', name, withDatasets),
        };
      },
    };
  });
}
