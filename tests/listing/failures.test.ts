import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { catalogOf } from '../support/jcl.ts';

const TWO_STEPS: [string, string][] = [
  ['ONE', '0000'],
  ['TWO', '0012'],
];
const withoutBanner = (text) => text.slice(text.indexOf('\n') + 1);
const before = (text, sign, lines) =>
  text.replace(new RegExp(`^.*${sign}`, 'm'), (line) => `${lines.join('\n')}\n${line}`);
const logged = (text) => ` 09.15.00 JOB01901  ${text}`;
async function read(text) {
  const { data, findings } = await catalogOf({ X: text });
  const jobs = data.listings.map(
    ({ jobId, result, steps }) => `${jobId} ${result}: ${steps.map((step) => step.result)}`,
  );
  return { jobs, rules: findings.map(({ rule }) => rule), listing: data.listings[0], data };
}

test('a new job id starts a new job, with no banner', async () => {
  const first = listingOf({ steps: [['ONE', '0000']] });
  const { jobs, rules } = await read(
    withoutBanner(first) + withoutBanner(listingOf({ id: 'JOB01902', steps: TWO_STEPS })),
  );
  expect([jobs, rules]).toEqual([['JOB01901 0000: 0000', 'JOB01902 0012: 0000,0012'], ['job-failed']]);
});

test("jobs that take turns in a console's log keep their own endings", async () => {
  const lines = [
    '1  $HASP373 A STARTED',
    '2  $HASP373 B STARTED',
    '1  $HASP395 A ENDED - RC=0008',
    '2  $HASP395 B ENDED - RC=0000',
  ];
  expect((await read(lines.map((line) => ` 09.15.00 JOB0000${line}`))).jobs).toEqual([
    'JOB00001 0008: ',
    'JOB00002 0000: ',
  ]);
});

test('any number of lines may stand between steps', async () => {
  const text = before(
    listingOf({ steps: TWO_STEPS }),
    'ALLOC. FOR PAYTESTA TWO',
    Array(500).fill(' * ACCOUNTING *'),
  );
  expect((await read(text)).jobs).toEqual(['JOB01901 0012: 0000,0012']);
});

test('a listing with a number before each line is read', async () => {
  const numbered = listingOf({ steps: TWO_STEPS })
    .split('\n')
    .map((line, index) => `${String(index + 1).padStart(6)}\t${line}`);
  expect((await read(numbered)).jobs).toEqual(['JOB01901 0012: 0000,0012']);
});

test.each([
  ['0000', []],
  ['0012', ['job-failed']],
])(
  'a tail that ends with %s has its id from a spool dataset, and does not say how the job ended',
  async (code, warned) => {
    const whole = listingOf({
      steps: [
        ['ONE', '0016'],
        ['TWO', code],
      ],
    });
    const tail = ` IEF285I   U.PAYTESTA.JOB01901.D0000101.?    SYSOUT\n${whole.slice(whole.indexOf(' IEF373I'))}`;
    expect(await read(tail)).toMatchObject({ jobs: [`JOB01901 null: ${code}`], rules: warned });
  },
);

test('NOT CATLGD 2 is a warning though the code is 0', async () => {
  const text = before(listingOf({ steps: [['ONE', '0000']] }), 'IEF373I', [
    ' IEF287I   T.BINS     NOT CATLGD  2',
  ]);
  expect(await read(text)).toMatchObject({
    rules: ['not-catalogued'],
    listing: { cause: null, notCatalogued: [{ dataset: 'T.BINS' }] },
  });
});

test("an abend's cause has its continuation, and no message of a step that passed, or of a program", async () => {
  const text = before(
    listingOf({
      steps: [
        ['ONE', '0000'],
        ['TWO', 'SB37'],
      ],
    }),
    'IEF450I',
    [
      logged('IEC161I 056-084,PAYTESTA,ONE,IN,,,T.KSDS'),
      logged('+PAY001E SMITH EARNS 5000'),
      logged('IEC030I B37-04,IFG0554A,PAYTESTA,TWO,OUT,0A81,WORK01,  731'),
      '   731             T.BINS',
    ],
  );
  expect((await read(text)).listing).toMatchObject({
    cause:
      'IEC030I B37-04,IFG0554A,PAYTESTA,TWO,OUT,0A81,WORK01,\nT.BINS\nIEF450I PAYTESTA TWO - ABEND=SB37 U0000',
    failedStep: 1,
  });
});

test("a JCL error's cause is the allocation that failed, at its step", async () => {
  const whole = before(
    listingOf({
      steps: [
        ['ONE', '0000'],
        ['TWO', 'not run'],
      ],
    }),
    'HASP395',
    [logged('IEF453I PAYTESTA - JOB FAILED - JCL ERROR')],
  );
  const lines = [
    'IEF344I PAYTESTA TWO OUT - ALLOCATION FAILED',
    'IGD17101I DATA SET T.BINS',
    'NOT DEFINED BECAUSE DUPLICATE NAME EXISTS IN CATALOG',
  ];
  const text = before(
    whole,
    'IEF272I',
    [...lines, 'SMITH EARNS 5000'].map((line) => ` ${line}`),
  );
  expect((await read(text)).listing).toMatchObject({ cause: lines.join('\n'), failedStep: 1 });
});

test.each([
  ['its last statement', []],
  ['in-stream data that is not closed', ['//SYSIN DD *', 'CARD']],
  ['a separator page', ['', '****A START JOB 1901']],
])('a job with its listing below %s is a member and a listing', async (_, last) => {
  const job = ['//PAYTESTA JOB', '//ONE EXEC PGM=X', '//IN DD DSN=T.BINS,DISP=SHR', ...last, ''].join('\n');
  const { jobs, data } = await read(job + listingOf({ steps: TWO_STEPS }));
  const dds = data.jcl[0].sources[0].steps.flatMap((step) => step.dds.map((dd) => dd.dataset ?? dd.instead));
  expect([jobs, dds]).toEqual([
    ['JOB01901 0012: 0000,0012'],
    ['T.BINS', ...(last.includes('CARD') ? ['in-stream data, 1 line'] : [])],
  ]);
});

const messagesOf = (job) => listingOf(job).replace(/^[^]*?(?= IEF236I)/, '');

test('where only the system messages were saved, each job is read, and a failed allocation is a JCL error', async () => {
  const refused = before(
    messagesOf({
      steps: [
        ['ONE', '0000'],
        ['TWO', 'not run'],
      ],
    }),
    'IEF272I',
    [' IEF212I PAYTESTA TWO IN - DATA SET NOT FOUND'],
  );
  const { jobs } = await read(refused + messagesOf({ steps: TWO_STEPS, time: '10.00' }));
  expect(jobs).toEqual(['null JCL error: 0000,not run', 'null 0012: 0000,0012']);
});

test('an abend in the job log counts though the messages stop before its step', async () => {
  const whole = listingOf({
    steps: [
      ['ONE', '0000'],
      ['TWO', 'S0C7'],
    ],
  });
  expect((await read(whole.slice(0, whole.indexOf(' IEF236I ALLOC. FOR PAYTESTA TWO')))).jobs).toEqual([
    'JOB01901 S0C7: 0000,S0C7',
  ]);
});

test("a message that does not fit the abend is no cause, and Language Environment's is one among a program's output", async () => {
  const output = [
    'SMITH EARNS 5000',
    'CEE3207S The system detected a data exception.',
    '   From compile unit PAY at entry point PAY at statement 403',
    'JONES',
  ];
  const text = before(listingOf({ steps: [['ONE', 'S0C7']], output }), 'IEF450I', [
    logged('ICH408I USER(U) NAME(ROE (X) JANE)'),
  ]);
  const { catalog } = await catalogOf({ X: text });
  expect(catalog.listings[0].cause.split('\n')).toEqual([
    output[1],
    output[2].trim(),
    'IEF450I PAYTESTA ONE - ABEND=S0C7 U0000',
  ]);
  expect(JSON.stringify(catalog.listings)).not.toMatch(/SMITH|JONES|JANE/);
});

test("a Zowe folder's SYSOUT gives the cause, with the file status, and nothing else", async () => {
  const lines = ['IGZ0035S There was an unsuccessful OPEN of file IN.', 'The status code was 35.'];
  const { catalog } = await catalogOf({
    'JOB01901/JES2/JESMSGLG.txt': listingOf({ steps: [['GO', 'U4038']] }),
    'JOB01901/GO/SYSOUT.txt': ['SMITH EARNS 5000', ...lines],
  });
  expect(catalog.listings[0].cause.split('\n').slice(0, 2)).toEqual(lines);
  expect(JSON.stringify(catalog.listings)).not.toContain('SMITH');
});

test("a step table's column of programs is no procedure's step", async () => {
  const rows = [
    '$HASP373 PAY STARTED',
    '- STEPNAME PROCSTEP PGMNAME     CC',
    '- ONE               IDCAMS      00  1',
    '- PAY      GO       PAYCALC     08  1',
  ];
  const { listing } = await read(rows.map(logged));
  expect(listing.steps.map(({ name, procStep }) => `${name} ${procStep}`)).toEqual(['ONE null', 'PAY GO']);
});
