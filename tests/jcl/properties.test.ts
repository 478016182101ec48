import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { national } from '../../src/common/national.ts';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { summaryOfMember } from '../../src/archive/known-file.ts';
import { buildCatalog } from '../../src/index.ts';
import { parseJcl } from '../../src/jcl/member.ts';
import { readListing } from '../../src/listing/listing.ts';
import { seal } from '../../src/privacy/publish.ts';

const SEEDED = { seed: 11, numRuns: Number(process.env.RUNS ?? 300) };
const name = fc.stringMatching(national(/^[A-Z#$@][A-Z0-9#$@]{0,6}1$/));
const dataset = fc.array(name, { minLength: 1, maxLength: 4 }).map((parts) => parts.join('.'));
const step = fc.record({
  name,
  program: name,
  dds: fc.array(fc.record({ name, datasets: fc.array(dataset, { minLength: 1, maxLength: 3 }) }), {
    maxLength: 4,
  }),
});
const style = fc.record({
  numbered: fc.boolean(),
  wrapped: fc.boolean(),
  commented: fc.boolean(),
  symbolic: fc.boolean(),
  inProcedure: fc.boolean(),
  withData: fc.boolean(),
});

function write(steps, { numbered, wrapped, commented, symbolic, inProcedure, withData }) {
  const statement = (head, ...operands) =>
    wrapped
      ? operands.flatMap((operand, at) => [
          `//${at ? '   ' : head} ${operand}${at < operands.length - 1 ? ',' : ''}${commented ? " it's, so" : ''}`,
          ...(commented ? ['//* DD DSN=NO'] : []),
        ])
      : [`//${head} ${operands.join()}`];
  const body = steps.flatMap(({ name: own, program, dds }) => [
    ...statement(`${own} EXEC`, "PARM='A, (B'", `PGM=${program}`),
    ...dds.flatMap((dd) =>
      dd.datasets.flatMap((text, at) => [
        ...(symbolic ? [`// SET V='${text}'`] : []),
        ...statement(`${at ? '' : dd.name} DD`, 'DISP=(OLD,KEEP)', `DSN=${symbolic ? '&V' : text}`),
      ]),
    ),
    ...(withData ? ['//DATA DD DATA,DLM=ZZ', '//NO EXEC PGM=NO', '/*', 'ZZ'] : []),
  ]);
  const lines = ['//J JOB', ...(inProcedure ? ['//P PROC', ...body, '// PEND', '//CALL EXEC P'] : body)];
  return numbered ? lines.map((line) => `${line.padEnd(72)}00010000`) : lines;
}

function readJcl(lines) {
  const file = parseJcl(lines, 'X');
  return buildCatalog({
    logs: [],
    members: [seal({ ...summaryOfMember(file, ''), open: () => file })],
  }).library.get('X')[0];
}

const mutations = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.constantFrom(
      '',
      '\n',
      '\n//',
      "'",
      '(',
      ')',
      ',',
      ' ',
      '&',
      '*.',
      '/*',
      '\0',
      '.',
      ' PROC ',
      ' PEND',
      ' EXEC ',
      'PASSWORD=(',
      '\n// INCLUDE MEMBER=X\n',
      '9999999',
    ),
  ),
  { minLength: 1, maxLength: 10 },
);
const mutate = (text, edits) =>
  edits
    .reduce(
      (all, [at, cut, put]) =>
        all.slice(0, at % (all.length + 1)) + put + all.slice((at % (all.length + 1)) + cut),
      text,
    )
    .split('\n');

test('generated JCL reads back, however it is laid out', async () => {
  await fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 4 }), style, (steps, layout) => {
      const read = readJcl(write(steps, layout)).steps.map((one) => [
        one.procStep ?? one.name,
        one.program,
        one.dds.flatMap((dd) => (dd.dataset ? [[dd.name, dd.dataset]] : [])),
      ]);
      expect(read).toEqual(
        steps.map((one) => [
          one.name.toUpperCase(),
          one.program.toUpperCase(),
          one.dds.flatMap((dd) => dd.datasets.map((text) => [dd.name.toUpperCase(), text.toUpperCase()])),
        ]),
      );
    }),
    SEEDED,
  );
});

test('damaged JCL is read to its last line', async () => {
  await fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), style, mutations, (steps, layout, edits) => {
      const lines = mutate(write(steps, layout).join('\n'), edits);
      const numbers = readJcl([...lines, '//LAST'])
        .text()
        .map(({ number, kind, text }) => [number, kind === 'omitted' ? Number.parseInt(text) : 1]);
      expect(numbers.reduce((next, [number, count]) => (number === next ? next + count : NaN), 1)).toBe(
        lines.length + 2,
      );
    }),
    SEEDED,
  );
});

test('a damaged listing gives no result of an unknown form', async () => {
  const text = listingOf({
    steps: [
      ['A', '0004'],
      ['B.GO', 'U4038'],
      ['C', 'not run'],
    ],
  });
  await fc.assert(
    fc.property(mutations, (edits) => {
      for (const { result } of readListing(mutate(text, edits), 'X').flatMap(({ steps }) => steps))
        expect(result).toMatch(/^(?:\d{4}|S[\dA-F]{3}|U\d{4}|not run)$/);
    }),
    SEEDED,
  );
});
