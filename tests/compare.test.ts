import { expect, test } from 'vitest';
import { differences } from '../scripts/compare/differences.ts';
import { log, read } from './support/logs.ts';

const exportOf = (...rows) => ({ releases: [read(log(rows))], jcl: [] });

test('the comparison has each step whose names differ, and no other', () => {
  const before = exportOf('1|A1|1|SEED*|BINS|Fill', '2|A2|2|BINS|TALLY|Count');
  expect(differences(before, exportOf('1|A1|1|SEED*|BINS|Fill up', '2|A2|2|BINS|TALLY|Count'))).toEqual([]);
  expect(differences(before, exportOf('1|A1|1|SEED*|BINS|Fill', '2|A2|2|BINS||Count'))).toEqual([
    { file: 'log.txt', lines: ['- step 2 | A2 | 2 | BINS | TALLY', '+ step 2 | A2 | 2 | BINS | '] },
  ]);
});

test('a file that only one side reads differs', () => {
  expect(differences(exportOf('1|A1|1|||'), { releases: [], jcl: [] })[0].lines).toHaveLength(2);
});
