/** Shows that time and memory grow in line with a log's rows, and how soon a file past a limit is refused. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseFile } from '../../src/index.ts';
import { LIMITS } from '../../src/read/limits.ts';
import { logMaker } from '../generate/archive.ts';
import { LAYOUTS, type WrittenLog } from '../generate/layouts.ts';
import { OFFICE } from '../generate/office.ts';

interface Reading {
  ms: number;
  megabytes: number;
  steps: number;
  error?: string;
}

/** `maxRSS` would start from that of the parent process. */
const peakKilobytes = (): number =>
  Number(/VmHWM:\s+(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);

/** Runs in a process of its own, after a small file of the same layout has loaded the code. */
async function read(warmUp: string, file: string): Promise<Reading> {
  await parseFile(readFileSync(warmUp), warmUp);
  const bytes = readFileSync(file);
  const before = peakKilobytes();
  const start = performance.now();
  const { logs, errors } = await parseFile(bytes, file);
  const ms = performance.now() - start;
  const megabytes = (peakKilobytes() - before) / 1024;
  return { ms, megabytes, steps: logs[0]?.release.steps.length ?? 0, error: errors[0]?.message };
}

export function measureRows(folder: string): Record<string, string>[] {
  const logOf = (steps: number): WrittenLog => logMaker(2000)(1, steps);
  const tooLong = logOf(1);
  tooLong.rows.push(...Array<string[]>(LIMITS.rows).fill(['1', 'A1', '1', 'IN1*', 'OUT1', 'Note']));
  return Object.entries({ ...LAYOUTS, ...OFFICE }).map(([layout, write]) => {
    const warmUp = join(folder, 'warm-up');
    const file = join(folder, 'rows');
    writeFileSync(warmUp, write(logOf(20)));
    const run = (log: WrittenLog): Reading => {
      writeFileSync(file, write(log));
      return JSON.parse(
        execFileSync(process.execPath, [import.meta.filename, warmUp, file], { encoding: 'utf8' }),
      ) as Reading;
    };
    const figures = (rows: number): string => {
      const { ms, megabytes, steps, error } = run(logOf(rows));
      if (steps < rows)
        throw new Error(`${layout} gave ${String(steps)} of ${String(rows)} steps. ${error ?? ''}`);
      return `${ms.toFixed(0)} ms, ${megabytes.toFixed(0)} MB`;
    };
    const refusal = run(tooLong);
    if (!refusal.error?.includes('limit')) throw new Error(`${layout} was not refused.`);
    return {
      Layout: layout,
      '1,000 rows': figures(1000),
      '10,000 rows': figures(10_000),
      'Refusing 50,000 rows': `${refusal.ms.toFixed(0)} ms`,
    };
  });
}

if (import.meta.main) console.log(JSON.stringify(await read(process.argv[2] ?? '', process.argv[3] ?? '')));
