import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { catalogOf, copying } from '../support/jcl.ts';

vi.mock('runlog-catalog', () => import('../../src/index.ts'));
vi.mock('runlog-catalog/astro', () => import('../../src/integration/index.ts'));

const COMMITS = ['9dcd862', '19ea6b8', 'ba68401'];
const fixture = (commit, name) => resolve('tests/fixtures/released', commit, name);
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

test("each released commit's program still compiles", () => {
  const files = COMMITS.map((commit) => fixture(commit, 'program.ts'));
  const { options } = ts.parseJsonConfigFileContent(readJson('tsconfig.json'), ts.sys, '.');
  const paths = {
    'runlog-catalog': [resolve('src/index.ts')],
    'runlog-catalog/astro': [resolve('src/integration/index.ts')],
  };
  const program = ts.createProgram(files, { ...options, paths });
  const errors = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  expect(
    errors.map(
      ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    ),
  ).toEqual([]);
});

test.each(COMMITS)('the program for %s gives the results that it gave then', async (commit) => {
  expect((await import(fixture(commit, 'program.ts'))).results).toEqual({
    runs: ['7 1'],
    writers: [['A1', 'OUT1', true]],
    changes: ['same'],
    csv: true,
    members: ['A1'],
    findings: 0,
  });
});

test.each(COMMITS)('an export of %s follows the published schema', (commit) => {
  const schema = z.fromJSONSchema(readJson('public/export.schema.json'));
  const stored = readJson(fixture(commit, 'export.json'));
  expect(schema.safeParse(stored).error).toBeUndefined();
  expect(
    schema.safeParse({ ...stored, releases: [{ ...stored.releases[0], steps: undefined }] }).success,
  ).toBe(false);
});

test("a catalog's `flow` and `inJcl` keep their shapes", async () => {
  const { catalog } = await catalogOf({ LOAD: copying(['T.SEED', 'T.A']), READ: copying(['T.A', 'T.B']) });
  const [read] = catalog.library.get('READ');
  expect(catalog.flow.needsOf(read)).toMatchObject([
    {
      dataset: 'T.A',
      jobs: [
        { name: 'LOAD', scope: null, datasets: [{ actions: ['reads'] }, { outputs: [{ dd: 'SORTOUT' }] }] },
      ],
    },
  ]);
  expect(catalog.inJcl.datasets.get('T.A')).toMatchObject([
    { use: 'write', dd: 'SORTOUT', line: 4, version: { name: 'LOAD' }, step: { program: 'SORT' } },
    { use: 'read', dd: 'SORTIN', line: 3, version: { name: 'READ' } },
  ]);
});
