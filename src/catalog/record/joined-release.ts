/** Writes a release's part of the record into the release, for its page, its JSON file and the export. */
import { isAction } from '../../common/actions.ts';
import { groupBy } from '../../common/group.ts';
import type { Access } from '../../runlog/record-schema.ts';
import type { Side } from '../../runlog/recorded.ts';
import type { Release, Step, Use } from '../../runlog/schema.ts';
import { summaryOf, type PlacedListing } from '../listings.ts';
import { isFromJcl } from './accesses.ts';
import { statementOf } from './jcl-accesses.ts';
import { recordOfRelease, type RecordOfStep } from './release-record.ts';
import type { Witnesses } from './runs.ts';
import type { Job } from './types.ts';

function cellsOf(step: Step, side: Side, { accesses, matches }: RecordOfStep): Use[] {
  const cells = new Map(
    accesses.flatMap((cell) => (cell.evidence.in === side ? [[cell.evidence.index, cell]] : [])),
  );
  return step[side].map((use, index) => {
    const cell = cells.get(index);
    if (!cell) return use;
    const inJcl = matches.get(cell);
    const { from = null, notDone } = cell;
    return {
      ...use,
      ...(side === 'inputs' && { from }),
      ...(inJcl && { inJcl }),
      ...(notDone && { notDone }),
    };
  });
}

const distinct = <Item>(items: Item[]): Item[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];

function jclSourceOf({ version, accesses: allowed }: Job, { accesses }: RecordOfStep): Step['jclSource'] {
  const byDataset = [...groupBy(accesses.filter(isFromJcl), ({ dataset }) => dataset).values()].flat();
  const where = (role: 'isInput' | 'isOutput'): Pick<Access, 'dataset' | 'generation' | 'from'>[] =>
    distinct(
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
  return { file, url, datasets: distinct(datasets), inputs: where('isInput'), outputs: where('isOutput') };
}

/** `listings` are all those of the release. */
export function joinRelease(
  release: Release,
  witnesses: Witnesses[],
  listings: PlacedListing[],
  clusters: ReadonlyMap<string, string>,
): Release {
  const witnessed = release.steps.map((step, index) => ({ step, ...(witnesses[index] as Witnesses) }));
  const records = recordOfRelease(witnessed, clusters);
  const steps = witnessed.map(({ step, job, listings: ofJob }, index): Step => {
    const record = records[index] as RecordOfStep;
    const own = ofJob.filter((listing) => listing.step === step.anchor);
    return {
      ...step,
      inputs: cellsOf(step, 'inputs', record),
      outputs: cellsOf(step, 'outputs', record),
      ...(job && { jclSource: jclSourceOf(job, record) }),
      ...(own.length > 0 && { listings: own.map(summaryOf) }),
      record: { accesses: record.accesses, unrecorded: record.unrecorded },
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
