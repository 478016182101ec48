/** Writes a release's part of the record into the release, for its page, its JSON file and the export. */
import { isAction } from '../../common/actions.ts';
import { distinctByContent, groupBy } from '../../common/group.ts';
import type { Access, StepRecord } from '../../runlog/record-schema.ts';
import type { Side } from '../../runlog/recorded.ts';
import type { Release, Step, Use } from '../../runlog/schema.ts';
import { summaryOf, type PlacedListing } from '../listings.ts';
import { cellOf, isFromJcl } from './accesses.ts';
import { statementOf } from './jcl-accesses.ts';
import { recordOfRelease } from './release-record.ts';
import type { Job, StepRun } from './types.ts';

function cellsOf({ step, job }: StepRun, side: Side, { accesses }: StepRecord): Use[] {
  const cells = groupBy(accesses, (access) => cellOf(step, access));
  return step[side].map((use) => {
    const [cell] = cells.get(use) ?? [];
    if (!cell) return use;
    const { from = null, notDone } = cell;
    const inJcl = job?.accesses.some(({ dataset }) => dataset === cell.inJcl) ? cell.inJcl : undefined;
    return {
      ...use,
      ...(side === 'inputs' && { from }),
      ...(inJcl && { inJcl }),
      ...(notDone && { notDone }),
    };
  });
}

function jclSourceOf({ version, accesses: allowed }: Job, { accesses }: StepRecord): Step['jclSource'] {
  const byDataset = [...groupBy(accesses.filter(isFromJcl), ({ dataset }) => dataset).values()].flat();
  const where = (role: 'isInput' | 'isOutput'): Pick<Access, 'dataset' | 'generation' | 'from'>[] =>
    distinctByContent(
      byDataset
        .filter((access) => access[role])
        .map(({ dataset, generation, from }) => ({
          dataset,
          generation,
          from: role === 'isInput' ? from : undefined,
        })),
    );
  const datasets = allowed
    .filter(({ action }) => isAction(action))
    .map((access) => ({ dataset: access.dataset, use: statementOf(version, access).use }));
  const { file, url } = version;
  return {
    file,
    url,
    datasets: distinctByContent(datasets),
    inputs: where('isInput'),
    outputs: where('isOutput'),
  };
}

/** `listings` are all those of the release. */
export function joinRelease(
  release: Release,
  runs: StepRun[],
  listings: PlacedListing[],
  clusters: ReadonlyMap<string, string>,
): Release {
  const steps = recordOfRelease(runs, clusters).map((record, index): Step => {
    const run = runs[index] as StepRun;
    const own = run.listings.filter(({ step }) => step === run.step.anchor);
    return {
      ...run.step,
      inputs: cellsOf(run, 'inputs', record),
      outputs: cellsOf(run, 'outputs', record),
      ...(run.job && { jclSource: jclSourceOf(run.job, record) }),
      ...(own.length > 0 && { listings: own.map(summaryOf) }),
      record,
    };
  });
  const dates = listings.flatMap(({ date }) => date ?? []).sort();
  const first = dates[0];
  const last = dates.at(-1);
  const otherListings = listings.flatMap((listing) =>
    listing.step === null ? { ...summaryOf(listing), member: listing.member } : [],
  );
  // A listing shows that a job ran.
  const { jobList, ...rest } = release;
  return {
    ...rest,
    ...(jobList && listings.length === 0 && { jobList }),
    steps,
    ...(first && last && { ran: { first, last } }),
    ...(otherListings.length > 0 && { otherListings }),
  };
}
