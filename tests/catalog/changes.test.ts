import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { outlinesOf } from '../../src/catalog/outlines.ts';
import { compareJcl } from '../../src/catalog/jcl-changes.ts';
import { align, byKey } from '../../src/common/align.ts';
import { compareSteps } from '../../src/index.ts';
import { catalogOf } from '../support/jcl.ts';
import { log, read } from '../support/logs.ts';

const linedUp = (before, after) =>
  compareSteps(read(log(before)).steps, read(log(after)).steps).map(
    ({ a, b, status, isMoved }) =>
      `${a?.label ?? '-'}>${b?.label ?? '-'} ${status}${isMoved ? ' moved' : ''}`,
  );

test('of two steps with one member, the one that was deleted is the one removed', () => {
  expect(linedUp(['1|LOAD|1|OLD*|EDB|', '2|LOAD|2|NEW*|EDB|'], ['1|LOAD|3|NEW*|EDB|'])).toEqual([
    '1>- removed',
    '2>1 same',
  ]);
});

test('two steps that swap have both moved, and a step that jumps has moved alone', () => {
  const [a, b, c, d] = ['A', 'B', 'C', 'D'].map((name) => `LOAD${name}|1|IN${name}*|OUT${name}|`);
  const numbered = (rows) => rows.map((row, at) => `${at + 1}|${row}`);
  expect(linedUp(numbered([a, b, c]), numbered([b, a, c]))).toEqual([
    '2>1 same moved',
    '1>2 same moved',
    '3>3 same',
  ]);
  expect(linedUp(numbered([a, b, c, d]), numbered([b, c, d, a])).filter((one) => /moved/.test(one))).toEqual([
    '1>4 same moved',
  ]);
});

test('a reworded manual step is the same step', () => {
  const around = (notes) => ['1|LOAD|1|A1*|B1|', `2|||||${notes}`, '3|CALC|2|B1|C1|'];
  expect(linedUp(around('Check the totals'), around('Ask payroll to sign off'))).toEqual([
    '1>1 same',
    '2>2 same',
    '3>3 same',
  ]);
});

test('an alignment has each item once, and leaves unpaired only what one side has more often', async () => {
  const letters = fc.array(fc.constantFrom(...'abcde'), { maxLength: 12 });
  await fc.assert(
    fc.property(letters, letters, (a, b) => {
      const pairs = align(a, b, byKey(String));
      expect(pairs.flatMap((pair) => pair.b ?? [])).toEqual(b);
      expect(pairs.flatMap((pair) => pair.a ?? []).toSorted()).toEqual(a.toSorted());
      const removed = pairs.flatMap((pair) => (pair.b ? [] : pair.a));
      expect(pairs.filter((pair) => !pair.a && removed.includes(pair.b))).toEqual([]);
    }),
    { seed: 29 },
  );
});

/** Each is the files of a release's folder. The member compared is RUN. */
async function versionsOf(...releases) {
  const files = releases.flatMap((members, at) => [
    [`${1931 + at}.txt`, log(['1|RUN|1|||'], { id: String(1931 + at) })],
    ...Object.entries(members).map(([name, lines]) => [`R${1931 + at}/JCL/${name}`, lines]),
  ]);
  const { catalog } = await catalogOf(Object.fromEntries(files));
  return catalog.library.get('RUN').map(outlinesOf('RUN', catalog).of);
}
const changesIn = async (before, after) => compareJcl(...(await versionsOf(before, after)));

const sorting = ({ release, lrecl, space, key, comment = 'SORTS' }) => ({
  RUN: [
    '//J JOB',
    `//* ${comment}`,
    `// SET Q=PAY.R${release}`,
    `//SRT EXEC SORTER,LEN=${lrecl}`,
    '//SORT.SYSIN DD DSN=&Q..CARDLIB(KEYS),DISP=SHR',
  ],
  SORTER: [
    '//SORTER PROC LEN=80',
    '//SORT EXEC PGM=SORT',
    '//SORTIN DD DSN=&Q..IN,DISP=SHR',
    `//SORTOUT DD DSN=&Q..OUT,DISP=(NEW,CATLG),LRECL=&LEN,`,
    `// SPACE=(CYL,${space})`,
    '// PEND',
  ],
  KEYS: [` SORT FIELDS=(1,${key},CH,A)`],
});
const FIRST = { release: 1931, lrecl: 200, space: 5, key: 9 };

test("comments and the release's own qualifier are no change", async () => {
  expect(await changesIn(sorting(FIRST), sorting({ ...FIRST, release: 1932, comment: 'NEW' }))).toEqual([]);
});

test("a change in a symbol, a procedure or a library's statements is the job's change", async () => {
  const changes = await changesIn(sorting(FIRST), sorting({ release: 1932, lrecl: 210, space: 50, key: 11 }));
  expect(changes.map(({ step, place, before, after }) => [step, place, before, after])).toEqual([
    ['SRT.SORT', 'SORTOUT', ['LRECL=200', 'SPACE=(CYL,5)'], ['LRECL=210', 'SPACE=(CYL,50)']],
    ['SRT.SORT', 'SYSIN', ['SORT FIELDS=(1,9,CH,A)'], ['SORT FIELDS=(1,11,CH,A)']],
  ]);
});

const withData = (data) => ({ RUN: ['//J JOB', '//S EXEC PGM=OWN', '//CARDS DD *', data, '/*'] });

test('a change in text that is not published is said, and nothing published depends on that text', async () => {
  const versions = await versionsOf(withData('SMITH 5000'), withData('SMITH 6000'));
  expect(compareJcl(...versions)).toMatchObject([
    { place: 'CARDS', before: [], after: [], hasPrivateChange: true },
  ]);
  expect(await versionsOf(withData('JONES'), withData('A LONGER CARD'))).toEqual(versions);
  expect(await changesIn(withData('SMITH 5000'), withData('SMITH 5000'))).toEqual([]);
});

test.each([
  [
    'the last columns of data',
    ['//S EXEC PGM=OWN', '//IN DD *'],
    ...['1250', '1375'].map((end) => 'RATE'.padEnd(76) + end),
  ],
  [
    'the blanks in a literal',
    ['//S EXEC PGM=SORT', '//SYSIN DD *'],
    " OUTREC BUILD=(C'A B')",
    " OUTREC BUILD=(C'A  B')",
  ],
  ['an OUTPUT statement', ['//S EXEC PGM=OWN'], '//O OUTPUT DEST=RMT1', '//O OUTPUT DEST=RMT9'],
  ['the libraries of procedures', ['//S EXEC PGM=OWN'], '// JCLLIB ORDER=P.PROD', '// JCLLIB ORDER=P.TEST'],
])('a change in %s counts', async (_, start, ...lines) => {
  expect(await changesIn(...lines.map((line) => ({ RUN: ['//J JOB', ...start, line] })))).toHaveLength(1);
});
