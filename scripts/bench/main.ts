/** `npm run bench [-- PART…]`: with no part named, all of them. It prints Markdown tables. */
import { mkdirSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { datasetUrl, impactUrl } from '../../src/common/urls.ts';
import { ensureBundle } from '../../src/publish/bundle-cache.ts';
import { BUSY_DATASET, writeMembers } from '../generate/jobs.ts';
import { writePrograms } from '../generate/programs.ts';
import { printTable } from '../table.ts';
import { archiveOfLogs, inTurns, measureFormats, measureLarge, measureLogs } from './builds.ts';
import { measureMembers, measureMixed, measureStarlight } from './builds.ts';
import { OurArchive } from './ours.ts';
import { timeUntilShown } from './page-time.ts';
import { measurePictures } from './pictures.ts';
import { Report } from './report.ts';
import { measureRows } from './rows.ts';
import { measureQuestionSizes, measureSearch } from './search.ts';
import { measureServe } from './serve.ts';
import { measureSizes } from './sizes.ts';

// Outside the checkout, so that Starlight cannot find this project's packages.
const WORK = join(tmpdir(), 'runlog-bench');
process.env.RUNLOG_CACHE = join(WORK, 'cache');
const report = new Report();

async function measureBrowser(): Promise<void> {
  const ours = archiveOfLogs(join(WORK, 'ours'));
  await ours.coldBuild();
  const { keystrokeMs, nameKilobytes, textKilobytes, questionKilobytes, questionMs, firstHits, names } =
    await measureSearch(ours.site);
  report.result('keystroke to name results, 95th percentile', `${keystrokeMs.toFixed(1)} ms`);
  report.result('fetched for a first name search, gzipped', `${nameKilobytes.toFixed(0)} KB`);
  report.result('fetched on top for a first text search, gzipped', `${textKilobytes.toFixed(0)} KB`);
  report.result('fetched on top for a first question, gzipped', `${questionKilobytes.toFixed(0)} KB`);
  report.result('answering a question, the slowest of five', `${questionMs.toFixed(0)} ms`);
  report.result('exact names that come first', `${String(firstHits)} of ${String(names)}`);
  report.result('serve, from saving a log to seeing it', `${(await measureServe(ours.logs)).toFixed(1)} s`);
}

async function measureLibrary(): Promise<void> {
  const ours = new OurArchive(join(WORK, 'ours'));
  writeMembers(ours.logs, 10_000);
  writePrograms(ours.logs);
  const name = '10,000 members with 2,000 programs';
  const { first, again } = await inTurns(name, { first: () => ours.coldCheck(), again: () => ours.check() });
  report.record(`${name}: check, with no cache`, first);
  report.record(`${name}: check again`, again);
  report.record(`${name}: cold build`, [await ours.coldBuild()], ours.site);
  for (const [what, path, selector] of [
    ['a dataset that 498 jobs read to its picture', `${datasetUrl(BUSY_DATASET)}#flow`, '.flow .focus'],
    ["that dataset's impact to the answer", impactUrl(BUSY_DATASET), '#summary'],
  ] as const)
    report.result(
      `from opening ${what}`,
      `${(await timeUntilShown(ours.site, path, selector)).toFixed(2)} s`,
    );
}

const printed = (measure: () => Record<string, string>[] | Promise<Record<string, string>[]>) => async () => {
  printTable(await measure());
};

const PARTS: Record<string, (() => Promise<void>) | undefined> = {
  logs: () => measureLogs(WORK, report),
  mixed: () => measureMixed(WORK, report),
  members: () => measureMembers(WORK, report),
  starlight: () => measureStarlight(WORK, report),
  large: printed(async () => measureQuestionSizes((await measureLarge(WORK, report)).site)),
  formats: () => measureFormats(WORK, report),
  library: measureLibrary,
  browser: measureBrowser,
  pictures: printed(() => measurePictures(join(WORK, 'ours'))),
  rows: printed(() => measureRows(WORK)),
  sizes: printed(() => measureSizes(WORK)),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((part) => !PARTS[part]);
if (unknown)
  throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);

mkdirSync(WORK, { recursive: true });
console.log(
  `${String(cpus().length)} × ${cpus()[0]?.model ?? 'CPU'}, ${(totalmem() / 2 ** 30).toFixed(0)} GB, Node ${process.versions.node}`,
);
// Installing the package makes it, so no build does.
await ensureBundle();
for (const part of wanted) await PARTS[part]?.();
report.print();
