/** The time and memory of `check` on the largest files that people have. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { logMaker } from '../generate/archive.ts';
import { LAYOUTS } from '../generate/layouts.ts';
import { withEmptyRows } from '../generate/office.ts';
import { measure } from './measure.ts';

const LISTING = join(PACKAGE_ROOT, 'content/DEMO1/REPORTS/DEMOLOAD');
const OUTPUT_LINE = `${' TOTAL 1,234.56'.repeat(8)}\n`;
/** The exit status of `check` when it refuses a file. */
const REFUSED = 1;

export async function measureSizes(folder: string): Promise<Record<string, string>[]> {
  const log = logMaker(2000)(1, 5);
  const list = (items: number): string =>
    `${LAYOUTS.gfm(log)}\n${Array.from({ length: items }, (_, at) => `- Item number ${String(at)}\n`).join('')}`;
  const cases: [name: string, make: () => string | Uint8Array, status?: number][] = [
    ['A listing with 80 MB of output', () => readFileSync(LISTING, 'utf8') + OUTPUT_LINE.repeat(700_000)],
    ['A sheet with a million formatted empty rows', () => withEmptyRows(log, 1_040_000)],
    ['Markdown with a list of 120,000 items', () => list(120_000)],
    ['Markdown with a list of 240,000 items', () => list(240_000), REFUSED],
  ];
  const rows: Record<string, string>[] = [];
  for (const [name, make, status] of cases) {
    const file = join(folder, 'large-file');
    writeFileSync(file, make());
    const { seconds, megabytes } = await measure(
      [process.execPath, join(PACKAGE_ROOT, 'bin/runlog.js'), 'check', file],
      { status },
    );
    rows.push({
      File: name,
      Outcome: status === REFUSED ? 'refused' : 'read',
      'Wall time': `${seconds.toFixed(1)} s`,
      'Peak memory': `${megabytes.toFixed(0)} MB`,
    });
  }
  return rows;
}
