import { expect, test } from 'vitest';
import { parseSettings, parseText } from '../../src/index.ts';
import { log, read, rowsOf, rulesOf } from '../support/logs.ts';

const gfm = (header, ...rows) =>
  [header, header.replace(/[^|]+/g, '-'), ...rows].map((cells) => `|${cells}|`).join('\n');
const membersOf = (text) =>
  parseText(text, 'a.md').logs.flatMap(({ release }) => release.steps.map(({ jcl }) => jcl));

test.each([
  ['JOB SPEC: STOCKUP', 'STOCKUP'],
  ['2.1 Batch job definition — STOCKUP (nightly)', 'STOCKUP'],
  ['RUNBOOK: STOCKUP', 'STOCKUP'],
  ['JOB STOCKUP: REFILL', 'STOCKUP'],
  ['JOB SPEC', null],
])('the heading %s names %s', (heading, member) => {
  expect(membersOf(`## ${heading}\n\n${gfm('Step|Program|Outputs', '1|STOCK01|BINS')}`)).toEqual([member]);
});

test.each([
  ['a first column of JCL files', gfm('Template|Purpose', '`fill.jcl`|Fill'), ['FILL']],
  ['JCL files after a column of prose', gfm('Task|Where', 'Fill the bins|jcl/FILL.jcl'), ['FILL']],
  ['JCL files that only say where a dataset is used', gfm('DD|Defined by', 'BINS|FILL.jcl'), []],
  [
    'long names that link to job files',
    gfm('Job|Purpose', '[fill_all_bins](a/fill_all_bins.JES)|Fill'),
    ['FILL_ALL_BINS'],
  ],
  ['long names that link elsewhere', gfm('Job|Purpose', '[build_on_linux](ci.yml)|Build'), []],
  ['a body row that reads like a header', gfm('Setting|Meaning', 'JOB|job name', 'AISLE|where'), []],
  ['a row of placeholders', gfm('JCL|RC|Notes', 'A1|0|Fill', 'n/a|n/a|IPL', 'A2|0|Ship'), ['A1', null, 'A2']],
  ['tables side by side', gfm('JCL|Notes|JCL|Notes', 'A1|Fill|A3|Ship', 'A2|Count||'), ['A1', 'A2', 'A3']],
  ['a row after a blank line', `${gfm('Step|JCL|Notes', '1|A1|Fill')}\n\n|2|A2|Count|`, ['A1', 'A2']],
  [
    'rows under a second heading',
    `${gfm('Step|JCL|Notes', '1|A1|Fill')}\n\n# Day two\n\n${gfm('2|A2|Count')}`,
    ['A1', 'A2'],
  ],
  [
    'aligned rows under a section',
    'Step  JCL  Notes\n1     A1   Fill\n\nMonth end\n2     A2   Count',
    ['A1', 'A2'],
  ],
  ["a team's jobs", gfm('Name|Job', 'Ann|DBA'), []],
  ['CSV in a fence', '# Jobs\n\n```csv\nJCL,Inputs,Outputs\nA1,X,Y\n```', ['A1']],
  [
    'an index under a rule',
    'It has JCL.\n\nMember   Purpose of the member\n-------- -----\nSTOCKUP1 Fill the bins',
    ['STOCKUP1'],
  ],
])('the members of %s are known', (_, text, members) => {
  expect(membersOf(text)).toEqual(members);
});

test("an index's rows of source and notes are shown, and are no steps", () => {
  const rows = [
    'A1|JCL to assemble it',
    'A2|Source of the checker',
    'A3|Notes for users',
    'A4|Job to list the source',
  ];
  const release = read(gfm('Member|Description', ...rows));
  expect(release.steps.map(({ jcl }) => jcl)).toEqual(['A1', 'A4']);
  expect(JSON.stringify(release.body)).toMatch(/A2: Source of the checker.*A3: Notes for users/);
  expect(rulesOf(release)).toEqual(['missing-title', 'not-a-job', 'not-a-job']);
});

test('inputs may stand in several columns', () => {
  const release = read(gfm('JCL|Input files|Input Db2 tables|Input 3', 'A1|SEED|RATES|TAX'));
  expect(rowsOf(release)).toEqual(['1|A1||SEED RATES TAX||']);
});

test.each(['BINS VSAM*', 'BINS table*', 'BINS flat*', 'BINS PS*', 'BINS VSAM file*'])(
  'the mark of %s is the name’s',
  (cell) => {
    expect(rowsOf(read(log([`1|A1|1|${cell}||`])))).toEqual(['1|A1|1|BINS*||']);
  },
);

test.each(['needs JES2 RELEASE 2.2.0', 'Requires Hercules release 3'])('"%s" is no title', (sentence) => {
  expect(read(`${sentence}\n\n${gfm('JCL|Notes', 'A1|Fill')}`, {}, 'bins.md').id).toBe('BINS');
});

test.each(['*Made by the night shift*, in May', '*Made by the night\nshift*'])(
  '%j is no legend',
  (italics) => {
    const release = read(`# RUN LOG RELEASE 7\n\n${gfm('JCL|Inputs', 'A1|SEED*')}\n\n${italics}`);
    expect([rowsOf(release), rulesOf(release)]).toEqual([['1|A1||SEED*||'], []]);
  },
);

test.each([
  gfm('Step|**Deck**|Why', '1|STOCKUP|Fill'),
  gfm('Inputs|Deck "A": one', 'SEED|STOCKUP'),
  `${gfm('JCL|Notes', 'A1|Fill')}\n\n# More\n\n${gfm('Step|Deck', '1|STOCKUP')}`,
])('the hint for an unmapped table works when it is followed: %j', (text) => {
  const { errors, logs } = parseText(text, 'a.md');
  const [, yaml] = /`(columns: .*?)`/.exec(
    [...errors, ...(logs[0]?.release.findings ?? [])].map(({ message, hint }) => message + hint).join(),
  );
  expect(read(text, parseSettings(yaml)).steps.at(-1).jcl).toBe('STOCKUP');
});

test.each(['Deck,Why\nSTOCKUP,Fill', 'Deck     Why\nSTOCKUP  Fill'])(
  'one mapped heading is enough: %j',
  (text) => {
    expect(read(text, { columns: { Deck: 'jcl' } }).steps[0].jcl).toBe('STOCKUP');
  },
);
