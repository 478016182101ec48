import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { accountOf } from '../../src/archive/file-account.ts';
import { readAnyFile } from '../../src/archive/read-file.ts';

const TABLE = 'STEP\tJCL\tINPUTS\tOUTPUTS\n1\tLOADBIN\tSEED*\tBINS\n';
const JCL = '//LOADBIN JOB (1)\n//STEP1 EXEC PGM=BINLOAD\n';
const MESSAGE = 'IEF142I LOADBIN STEP1 - STEP WAS EXECUTED - COND CODE 0000\n';
const LISTING = readFileSync('content/DEMO1/REPORTS/DEMOLOAD', 'utf8');
const PROSE = 'The stock is counted every night by this job.\n';

test.each([
  ['a table, then JCL', `${TABLE}\n${JCL}`, 'log'],
  ['JCL, then a table', `${JCL}\n${TABLE}`, 'log'],
  ['a message, then a table', `${MESSAGE}\n${TABLE}`, 'log'],
  ['a table, then a whole listing', `${TABLE}\n${LISTING}`, 'log'],
  ['prose, a whole listing, then a table', `${PROSE}\n${LISTING}\n${TABLE}`, 'log'],
  ['JCL with a table as its data', `${JCL}//SYSIN DD *\n${TABLE}/*\n`, 'JCL member'],
  ['JCL with a title as its comment', `//* RUN LOG\n${JCL}//SYSIN DD *\n${TABLE}`, 'JCL member'],
  ["a scheduler's line, then JCL", `%%SET %%DAY=1\n${JCL}`, 'JCL member'],
  ['an unloaded library with its index', `JCL\tPURPOSE\nLOADBIN\tFill\n\n${JCL.repeat(30)}`, 'JCL member'],
  ['a listing with a table as its output', `${LISTING}\n${TABLE}`, 'listing'],
  ["a spool viewer's list, then a listing", `JOBNAME\tJob ID\nLOADBIN\tJOB00012\n\n${LISTING}`, 'listing'],
  ['a page of prose with an example', PROSE.repeat(20) + JCL, 'unreadable'],
])('%s is taken for what it is', async (_, text, kind) => {
  const reading = await readAnyFile(Buffer.from(text), 'a.txt', {});
  expect(accountOf('a.txt', reading, false)).toMatchObject({ kind, reason: expect.stringMatching(/\w/) });
});
