import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { draftLog } from '../../src/catalog/draft.ts';
import { DEFAULT_SETTINGS } from '../../src/catalog/settings.ts';
import { catalogOf } from '../support/jcl.ts';
import { log, read } from '../support/logs.ts';
import { asker } from '../support/questions.ts';

const sort = (from, to) =>
  ['EXEC PGM=SORT', `//SORTIN DD DSN=${from},DISP=SHR`, `//SORTOUT DD DSN=${to},DISP=(NEW,CATLG)`].join('\n');
const TWO_STEPS = ['//NIGHTJOB JOB', `//ONE ${sort('T.SEED', 'T.HALF')}`, `//TWO ${sort('T.HALF', 'T.OUT')}`];
const ran = (id, one, two, time = '09.15') =>
  listingOf({
    name: 'NIGHTJOB',
    id,
    time,
    steps: [
      ['ONE', one],
      ['TWO', two],
    ],
  });
const outputsOf = ({ releases }) =>
  releases[0].steps.map(({ jclSource }) => jclSource.outputs.map(({ dataset }) => dataset).join());

test.each([
  ['ends well', ran('JOB00011', '0000', '0004'), 'T.HALF,T.OUT'],
  ['abends in its second step', ran('JOB00011', '0000', 'SB37'), 'T.HALF'],
  ['abends in its first', ran('JOB00011', 'S0C7', 'not run'), ''],
  ['goes on after a step that fails', ran('JOB00011', '0012', '0000'), 'T.OUT'],
  [
    'passes by JOBRC, though a step fails',
    ran('JOB00011', '0012', '0000').replace('ENDED', 'ENDED - RC=0000'),
    'T.OUT',
  ],
  [
    'is cut off after its first step',
    ran('JOB00011', '0000', '0000').replace(/ IEF236I.*TWO[^]*/, ''),
    'T.HALF',
  ],
  ['is only scanned', listingOf({ id: 'JOB00011', steps: [], jcl: ['//J JOB TYPRUN=SCAN'] }), ''],
  [
    'does not catalogue an output',
    ran('JOB00011', '0000', '0000').replace(' IEF375I', ' IEF287I   T.OUT   NOT CATLGD  2\n$&'),
    'T.HALF',
  ],
  [
    'was edited to write another dataset',
    listingOf({
      id: 'JOB00011',
      steps: [
        ['ONE', '0000'],
        ['TWO', '0000'],
      ],
      jcl: TWO_STEPS.join('\n').replace('DSN=T.OUT', 'DISP=OLD,\n//  DSN=T.OUT.TEST').split('\n'),
    }),
    'T.HALF',
  ],
  [
    'has its datasets in symbols',
    listingOf({
      id: 'JOB00011',
      steps: [
        ['ONE', '0000'],
        ['TWO', '0000'],
      ],
      jcl: TWO_STEPS.join('\n').replace('T.OUT', '&HLQ..OUT').split('\n'),
    }),
    'T.HALF,T.OUT',
  ],
  ['is restarted', ran('JOB00011', 'not run', '0000'), 'T.OUT'],
  ['abends, and has only a job log', ran('JOB00011', '0000', 'SB37').replace(/^ IEF.*\n/gm, ''), ''],
  ['abends in a step that this JCL lacks', listingOf({ id: 'JOB00011', steps: [['OTHER', 'S0C7']] }), ''],
  [
    'ends well, in steps that this JCL lacks',
    listingOf({ id: 'JOB00011', steps: [['OTHER', '0000']] }),
    'T.HALF,T.OUT',
  ],
])('a job that %s is credited with what its steps finished', async (_, listing, outputs) => {
  const { data } = await catalogOf({
    '7/log.txt': log(['1|PAY|11|||']),
    '7/PAY': TWO_STEPS,
    '7/out/PAY': listing,
  });
  expect(outputsOf(data)).toEqual([outputs]);
});

test('a step that was tried twice did what either attempt finished, and last ended well', async () => {
  const { catalog, data } = await catalogOf({
    '7/log.txt': log(['1|PAY|11, 12|||']),
    '7/PAY': TWO_STEPS,
    '7/a/PAY': ran('JOB00011', '0000', 'SB37'),
    '7/b/PAY': ran('JOB00012', 'not run', '0000', '10.00'),
  });
  expect([outputsOf(data), asker(catalog, DEFAULT_SETTINGS)('did PAY fail last time').found]).toEqual([
    ['T.HALF,T.OUT'],
    [],
  ]);
});

test("rows that are labelled as a job's steps are those steps alone", async () => {
  const { data } = await catalogOf({ 'log.txt': log(['ONE|PAY|11|||', 'TWO|PAY|11|||']), PAY: TWO_STEPS });
  expect([outputsOf(data), data.releases[0].steps[1].jclSource.inputs]).toEqual([
    ['T.HALF', 'T.OUT'],
    [{ dataset: 'T.HALF', from: 'step-ONE' }],
  ]);
});

test("a cell stands where a missing procedure's steps ended in different ways", async () => {
  const { data } = await catalogOf({
    'log.txt': log(['1|PAY|11||FIRST|']),
    PAY: ['//J JOB', '//S EXEC GONE', '//P1.OUT DD DSN=T.FIRST,DISP=(NEW,CATLG)'],
    'out/PAY': listingOf({
      id: 'JOB00011',
      steps: [
        ['S.P1', '0000'],
        ['S.P2', 'SB37'],
      ],
    }),
  });
  expect(data.releases[0].steps[0].record.accesses[0]).toMatchObject({ dataset: 'FIRST', isOutput: true });
});

test("a job number that has come round again does not give a step another member's listing", async () => {
  const { data } = await catalogOf({
    'log.txt': log(['1|OTHER|11|||']),
    OTHER: ['//OTHERJOB JOB', '//X EXEC PGM=P1'],
    PAY: TWO_STEPS,
    'JOB00011.txt': ran('JOB00011', 'S0C7', 'not run'),
  });
  expect(data.listings).toMatchObject([{ member: 'PAY', step: null }]);
});

test('a failed attempt that the log has no number for belongs to its step', async () => {
  const { data } = await catalogOf({
    '7/log.txt': log(['1|PAY|12|||']),
    '7/PAY': TWO_STEPS,
    '7/JOB00011.txt': ran('JOB00011', '0000', 'SB37'),
    '7/JOB00012.txt': ran('JOB00012', 'not run', '0000', '10.00'),
  });
  expect(outputsOf(data)).toEqual(['T.HALF,T.OUT']);
});

test('the last run of a member is the latest by date, though its release is the older', async () => {
  const { catalog } = await catalogOf({
    '7/log.txt': log(['1|PAY|11|||']),
    '7/out/PAY': ran('JOB00011', 'S0C7', 'not run'),
    '8/log.txt': log(['1|PAY|12|||'], { id: '8 January 5, 2004' }),
  });
  expect(asker(catalog, DEFAULT_SETTINGS)('did PAY fail last time').found).toEqual(['7/1']);
});

test('the rows of one job share a listing that is saved under its job id', async () => {
  const { data } = await catalogOf({
    '7/log.txt': log(['ONE|PAY|11|||', 'TWO|PAY|11|||']),
    '7/PAY': TWO_STEPS,
    '7/JOB00011.txt': ran('JOB00011', '0000', 'SB37'),
  });
  expect(outputsOf(data)).toEqual(['T.HALF', '']);
});

test('a lone row is its whole job, though its label is the name of a step', async () => {
  const { data } = await catalogOf({ 'log.txt': log(['ONE|PAY|11|||']), PAY: TWO_STEPS });
  expect(outputsOf(data)).toEqual(['T.HALF,T.OUT']);
});

test('a listing outside any release is a run of the only member that has its job name', async () => {
  const { catalog, findings } = await catalogOf({
    '7/log.txt': log(['1|PAY|11|||'], { id: '7 January 5, 2004' }),
    '7/PAY': TWO_STEPS,
    'nightly/JOB00900.txt': ran('JOB00900', 'S0C7', 'not run'),
  });
  expect(
    catalog.record.members.get('PAY').map(({ step, listings }) => step?.label ?? listings[0].jobId),
  ).toEqual(['1', 'JOB00900']);
  expect(catalog.listings).toMatchObject([{ member: 'PAY', savedAs: 'JOB00900', step: null }]);
  // A team has accepted or silenced the warning under this name.
  expect(findings).toMatchObject([{ rule: 'job-failed', name: 'JOB00900' }]);
  expect(asker(catalog, DEFAULT_SETTINGS)('did PAY fail last time').found).toEqual([
    'listings/NIGHTJOB-JOB00900-2004-02-10/',
  ]);
});

test.each([
  [
    'two members have its job name',
    { 'JOB00900.txt': ran('JOB00900', '0000', '0000'), TWIN: TWO_STEPS },
    'JOB00900',
  ],
  [
    'it is named for another, and has other steps',
    { 'out/GONE': listingOf({ name: 'NIGHTJOB', steps: [['X', '0000']] }) },
    'GONE',
  ],
])('a listing is given to no member if %s', async (_, files, member) => {
  expect((await catalogOf({ PAY: TWO_STEPS, ...files })).data.listings).toMatchObject([{ member }]);
});

test('a draft has one row for each run, though job names are not those of the members', async () => {
  const { catalog } = await catalogOf({
    PAY: TWO_STEPS,
    'JOB00011.txt': ran('JOB00011', '0000', 'SB37'),
    'again/JOB00011.txt': ran('JOB00011', '0000', 'SB37'),
    'JOB00012.txt': ran('JOB00012', 'not run', '0000', '10.00'),
  });
  const names = (uses) => uses.map(({ name }) => name).join();
  expect(
    read(draftLog(catalog, '7')).steps.map(({ jcl, inputs, outputs }) => [
      jcl,
      names(inputs),
      names(outputs),
    ]),
  ).toEqual([
    ['PAY', 'T.SEED', 'T.HALF'],
    ['PAY', 'T.HALF', 'T.OUT'],
  ]);
});
