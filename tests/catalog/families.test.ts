import { expect, test } from 'vitest';
import { datasetLists } from '../../src/collections/datasets.ts';
import { familyOf } from '../../src/collections/family.ts';
import { catalogOf, copying } from '../support/jcl.ts';
import { log } from '../support/logs.ts';

const defining = (...commands) => [
  '//J JOB',
  '//S EXEC PGM=IDCAMS',
  '//SYSIN DD *',
  ...commands.map((command) => ` ${command}`),
];
const CLUSTER = {
  DEFKSDS: defining('DEFINE CLUSTER (NAME(T.KSDS))'),
  DEFPATH: defining('DEF AIX (NAME(T.AIX) RELATE(T.KSDS))', 'DEF PATH (NAME(T.PATH) PENT(T.AIX))'),
  DEFBASE: defining('DEFINE GDG (NAME(T.REJECTS) LIMIT(5))'),
  LOAD: copying(['T.SEED', 'T.KSDS'], ['T.SEED', 'T.REJECTS(+1)'], ['T.SEED', 'T.LOOSE']),
  BYPATH: copying(['T.PATH', 'T.REJECTS.G0003V00']),
};
const namesIn = ({ rows }) => rows.map(({ name }) => name);

test("a log's name and the full names in each release lead to one another", async () => {
  const { catalog } = await catalogOf({
    '1/log.txt': log(['1|MAKE|1||WAGES|'], { id: '1' }),
    '2/log.txt': log(['1|MAKE|1|||'], { id: '2' }),
    '1/MAKE': copying(['T.R9.WAGES', 'T.R1.WAGES']),
    '2/MAKE': copying(['T.SEED', 'T.R2.WAGES']),
  });
  expect(namesIn(familyOf('WAGES', catalog).inJcl)).toEqual(['T.R2.WAGES', 'T.R1.WAGES']);
  const { inLogs, byRelease } = familyOf('T.R2.WAGES', catalog);
  expect([inLogs, namesIn(byRelease)]).toEqual([['WAGES'], ['T.R2.WAGES', 'T.R1.WAGES']]);
  expect(catalog.record.families().of('T.R9.WAGES')).toEqual([]);
});

test('a short name that has stood for two datasets does not make them one', async () => {
  const { data } = await catalogOf({
    'log.txt': log(['1|A1|1||WAGES|', '2|B1|2||WAGES|']),
    A1: copying(['T.SEED', 'X.WAGES']),
    B1: copying(['T.SEED', 'Y.WAGES']),
  });
  expect(data.datasets.map(({ name, families }) => [name, families])).toEqual([
    ['T.SEED', undefined],
    ['WAGES', ['X.WAGES', 'Y.WAGES']],
    ['X.WAGES', ['X.WAGES']],
    ['Y.WAGES', ['Y.WAGES']],
  ]);
});

test('a cluster, its paths and its indexes lead to one another, and a base names its generations', async () => {
  const { catalog } = await catalogOf(CLUSTER);
  expect(['T.KSDS', 'T.PATH', 'T.REJECTS'].map((name) => familyOf(name, catalog))).toMatchObject([
    { paths: ['T.AIX', 'T.PATH'] },
    { cluster: 'T.KSDS', paths: ['T.AIX'] },
    { generations: ['G0003V00'] },
  ]);
});

test('a job that reads a path needs the writers of its cluster, and those that define something are named apart', async () => {
  const { data } = await catalogOf(CLUSTER);
  const pairs = (list) => list.map(({ member, dataset }) => `${member} ${dataset}`);
  const of = (member) =>
    data.jcl
      .find(({ name }) => name === member)
      .sources.flatMap(({ needs, mustExist }) => [pairs(needs), pairs(mustExist)]);
  expect(of('BYPATH')).toEqual([['LOAD T.KSDS'], ['DEFPATH T.PATH', 'DEFBASE T.REJECTS']]);
  expect(of('LOAD')).toEqual([[], ['DEFKSDS T.KSDS', 'DEFBASE T.REJECTS']]);
});

test('a job that defines a cluster and hands it to a program feeds its readers', async () => {
  const { data } = await catalogOf({
    FILL: [...CLUSTER.DEFKSDS, '//P EXEC PGM=NOSOURCE', '//M DD DSN=T.KSDS,DISP=OLD'],
    READ: copying(['T.KSDS', 'T.OUT']),
  });
  expect(data.jcl[1].sources[0].needs).toEqual([{ member: 'FILL', dataset: 'T.KSDS' }]);
});

test("a dataset's steps have a job's reads of its own output, and nothing from the JCL of a job list", async () => {
  const many = Array.from({ length: 13 }, () => ['T.WAGES', 'T.OUT']);
  const { catalog } = await catalogOf({
    'log.txt': log(['1|PAY|1||WAGES|']),
    'README.md': '# Jobs\n\n| Job | Purpose |\n| --- | --- |\n| PAY | Pay |\n',
    PAY: copying(['T.SEED', 'T.WAGES'], ...many),
  });
  const { rows } = datasetLists('T.WAGES', catalog).uses;
  expect(rows.map(({ release, deeds }) => [release, ...deeds.map(({ action }) => action).sort()])).toEqual([
    ['7', 'reads', 'writes'],
  ]);
});
