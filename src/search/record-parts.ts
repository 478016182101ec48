/** Cuts the records into files that a change to one log leaves alone, and that a question need not all fetch. */
import type { Catalog } from '../catalog/catalog.ts';
import { jobsIn } from '../catalog/record/jobs.ts';
import { cutBetweenReleases } from '../catalog/record/runs.ts';
import type { Job, Run } from '../catalog/record/types.ts';
import { groupBy } from '../common/group.ts';
import { partsFor } from '../common/spread.ts';
import type { RecordLayout } from './records.ts';

export interface RecordPart {
  jobs: Job[];
  /** The rows of documents that only list jobs, and what programs do outside the jobs. One part has them. */
  hasOthers?: true;
  /** A release's runs are all in one part. */
  runs: Run[];
}

export interface PartSizes {
  /** The records of so many runs are about 450 KB, gzipped. Beyond that, a question fetches only some parts. */
  mostRunsFetchedWhole: number;
  /** Of releases, or of listings that belong to none. */
  inSmallArchive: number;
  inLargeArchive: number;
  /** A name that is in more parts than this is in the outline, and not in the index. */
  mostPartsOfRareName: number;
}

export const PART_SIZES: PartSizes = {
  mostRunsFetchedWhole: 16_000,
  inSmallArchive: 128,
  inLargeArchive: 32,
  mostPartsOfRareName: 24,
};

const JOBS_PER_PART = 512;
const PARTS_PER_INDEX_FILE = 4;

/** In the order of their works: what the JCL allows, and then the runs, oldest first. */
export function cutRecords(
  { record }: Catalog,
  sizes = PART_SIZES,
): { parts: RecordPart[]; layout: RecordLayout } {
  const isLarge = record.runs.length > sizes.mostRunsFetchedWhole;
  let place = 0;
  const jobs = [...groupBy(jobsIn(record), () => Math.floor(place++ / JOBS_PER_PART)).values()];
  const [first = [], ...later] = cutBetweenReleases(
    record.runs,
    isLarge ? sizes.inLargeArchive : sizes.inSmallArchive,
  );
  const parts: RecordPart[] = [
    ...jobs.slice(0, -1).map((own) => ({ jobs: own, runs: [] })),
    { jobs: jobs.at(-1) ?? [], hasOthers: true, runs: first },
    ...later.map((runs) => ({ jobs: [], runs })),
  ];
  const indexFiles = isLarge ? partsFor(parts.length, PARTS_PER_INDEX_FILE) : 0;
  return { parts, layout: { parts: parts.length, indexFiles } };
}
