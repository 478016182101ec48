/** Makes an archive that has logs, JCL, programs and listings together, as a team's would. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { logMaker } from './archive.ts';
import { listingOf, writeMembers } from './jobs.ts';
import { LAYOUTS } from './layouts.ts';
import { writePrograms } from './programs.ts';

/** Of each log, so many steps run a job of the shared library, and have a listing. */
const STEPS_WITH_JCL = 2;
const MEMBERS_PER_LOG = 2;
const JOBS_PER_FAILURE = 50;

/** A release's log and listings. Another `seed` gives its other steps new names. */
export function writeRelease(folder: string, index: number, logs: number, seed = index): void {
  const id = 1000 + index;
  const own = join(folder, `R${String(id)}`);
  mkdirSync(own, { recursive: true });
  const log = logMaker(logs, seed)(id);
  for (let step = 0; step < STEPS_WITH_JCL; step++) {
    const number = index * STEPS_WITH_JCL + step;
    const name = `J${String(number % (logs * MEMBERS_PER_LOG - 100))}`;
    const job = String(90_000 + number);
    log.rows.push([String(log.rows.length), name, job, '', '', 'Post the transactions']);
    const result = number % JOBS_PER_FAILURE === 0 ? 'S0C7' : '0000';
    const rest = result === '0000' ? '0000' : 'not run';
    const steps: [string, string][] = [
      ['CLEAR', '0000'],
      ['EDIT', result],
      ['RUN.SORT', rest],
      ['RUN.POST', rest],
    ];
    writeFileSync(join(own, `${name}.out`), listingOf({ name, id: `JOB${job}`, steps }));
  }
  writeFileSync(join(own, 'log.txt'), LAYOUTS.tabs(log));
}

/** With 1,000 logs, it has 2,000 members, 2,000 listings and 500 programs. */
export function writeMixedArchive(folder: string, logs: number): void {
  writeMembers(folder, logs * MEMBERS_PER_LOG);
  writePrograms(folder, logs / 2);
  writeFileSync(join(folder, 'runlog.yaml'), 'dateOrder: mdy\n');
  for (let index = 0; index < logs; index++) writeRelease(folder, index, logs);
}
