import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { exportJsonSchema, exportSchema } from '../../src/catalog/export-schema.ts';
import {
  allFindings,
  buildCatalog,
  compareSteps,
  exportCatalog,
  exportCsv,
  parseSettings,
  parseText,
} from '../../src/index.ts';
import { log, read, rowsOf, rulesOf } from '../support/logs.ts';

function catalogOf(files, yaml = '') {
  const settings = parseSettings(yaml);
  return buildCatalog(
    { logs: Object.entries<string>(files).flatMap(([file, text]) => parseText(text, file, settings).logs) },
    settings,
  );
}

test('a dataset gathers its uses, and data never flows between releases', () => {
  const catalog = catalogOf({
    b: log(['1|B1|2|EMP|EMP** LIB(M1) &&T|'], { id: '1000' }),
    a: log(['1|A1|1||EMP DB2 EDB R1**|'], { id: '999' }),
  });
  expect(catalog.releases.map(({ id, steps }) => [id, steps[0].inputs[0]?.from])).toEqual([
    ['999', undefined],
    ['1000', null],
  ]);
  expect(Array.from(catalog.datasets, ([name, { kinds }]) => `${name} ${kinds}`)).toEqual([
    'EDB database',
    'EMP file,report',
    'LIB library',
    'LIB(M1) member',
    'R1 report',
  ]);
});

test('a program is found in a note, never in the number of a report', () => {
  const { programs } = catalogOf(
    { a: log(['1|A1|1||PPP0402**|Run ppp420, not PPP0402 or XPPP430']) },
    "programs: 'PPP\\d{3}'",
  );
  expect([...programs.keys()]).toEqual(['PPP420']);
});

test('identical logs count once, however they are saved', () => {
  const text = log(['1|A1|1||OUT1*|']);
  expect(catalogOf({ b: text.replaceAll('\t', ' | '), a: text }).releases).toMatchObject([
    { file: 'a', copies: ['b'], findings: [] },
  ]);
});

test("of two different logs, the later revision has the release's key", () => {
  const { releases } = catalogOf({
    a: log(['1|A1|1|||']),
    b: log(['1|B1|1|||'], { id: '7 (Revised May 1, 2004)' }),
  });
  expect(releases.map((release) => [release.file, release.key, rulesOf(release)])).toEqual([
    ['b', '7', ['duplicate-release']],
    ['a', expect.stringMatching(/^7::[0-9a-f]{8}$/), ['duplicate-release']],
  ]);
});

test('file names do not decide between undated logs', () => {
  const one = log(['1|A1|1|||']);
  const two = log(['1|B1|1|||']);
  const keys = (files) => catalogOf(files).releases.map(({ key, steps }) => [key, steps[0].jcl]);
  expect(keys({ a: one, b: two })).toEqual(keys({ a: two, b: one }));
});

const FAULTY = { a: log(['1|LOADEDDB2||OLD(M1)*|see below|', '2|B1|2|NEW1 GONE||']) };

test('corrections, aliases and silences change the reading and leave a trace', () => {
  const catalog = catalogOf(
    FAULTY,
    `
corrections:
  - { release: 7, step: 1, column: outputs, was: see below, read: NEW1*, reason: From the JCL }
  - { release: 7, step: step-1, column: job, read: 0042 }
aliases: { loadeddb2: LOAD2, LOAD2: LOADEDDB, OLD: LIB }
silence:
  - { rule: unsourced-input, name: gone }`,
  );
  const [release] = catalog.releases;
  expect(rowsOf(release)[0]).toBe('1|LOADEDDB|0042|LIB(M1)*|NEW1*|');
  expect(release.steps[0]).toMatchObject({
    jclAlias: 'LOADEDDB2',
    corrections: [{ was: 'see below', reason: 'From the JCL' }, { was: '' }],
  });
  expect([release.steps[1].inputs[0].from, release.findings, release.silenced.length]).toEqual([
    'step-1',
    [],
    1,
  ]);
  expect(catalog.findings.map(({ message }) => message)).toEqual([expect.stringContaining('alias LOAD2')]);
});

test('settings that match nothing are reported at their lines', () => {
  const catalog = catalogOf(
    FAULTY,
    `corrections:
  - { release: 8, step: 1, column: job, read: 1 }
  - { release: 7, step: 9, column: job, read: 1 }
  - { release: 7, step: 1, column: outputs, was: other, read: X1 }
aliases: { NOPE: B1 }
silence: [{ rule: step-order }]`,
  );
  expect(
    allFindings(catalog)
      .filter(({ rule }) => rule === 'stale-setting')
      .map(({ file, line }) => `${file}:${line}`),
  ).toEqual([2, 3, 4, 5, 6].map((line) => `runlog.yaml:${line}`));
  expect(catalog.datasets.has('X1')).toBe(false);
});

test('releases are lined up by member, whatever their order', () => {
  const [a, b] = [
    ['1|A1|1||X1|', '2|GONE|2|||', '3|B1|3||Y1* Y2|'],
    ['1|B1|7||Y1** Y3|', '2|A1|8||X1|', '3|A1|9|||'],
  ].map((rows) => read(log(rows)).steps);
  const changes = compareSteps(a, b);
  expect(changes.map((change) => `${(change.b ?? change.a).jcl} ${change.status}`)).toEqual([
    'B1 changed',
    'A1 same',
    'GONE removed',
    'A1 added',
  ]);
  expect(changes[0].outputs.map(({ use, status }) => `${use.name} ${status}`)).toEqual([
    'Y1 changed',
    'Y2 removed',
    'Y3 added',
  ]);
});

test('the export follows its published schema', () => {
  const data = JSON.parse(JSON.stringify(exportCatalog(catalogOf(FAULTY))));
  expect(exportSchema.parse(data)).toEqual(data);
  expect(JSON.parse(readFileSync('public/export.schema.json', 'utf8'))).toEqual(exportJsonSchema());
});

test('CSV keeps zeros and defuses formulas', () => {
  const csv = exportCsv(catalogOf({ '=a': log(['1|@A1|0979||X1* R1**|=SUM(A1), "b"']) }).releases);
  expect(parse(csv, { columns: true })).toMatchObject([
    { jcl: "'@A1", job: '0979', outputs: 'X1*, R1**', notes: `'=SUM(A1), "b"`, file: "'=a" },
  ]);
});
