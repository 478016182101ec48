import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { escapeHtml } from '../../src/common/html.ts';
import { catalogOf } from '../support/jcl.ts';

const STEPS: [string, string][] = [
  ['ONE', '0004'],
  ['TWO.GO', 'S0C7'],
  ['ONE', 'not run'],
];
const LISTING = listingOf({
  steps: STEPS,
  output: ['IEF142I PAYTESTA QUOTED - STEP WAS EXECUTED - COND CODE 0016'],
});
const without = (text, pattern) =>
  text
    .split('\n')
    .filter((line) => !pattern.test(line))
    .join('\n');
const jobsIn = async (files) => (await catalogOf(files)).data.listings;
const [LOG, JCL, MESSAGES] = LISTING.split(/(?=^ +1 \/\/|^ IEF236I ALLOC. FOR PAYTESTA ONE\n IEF142I)/m);

test.each([
  ['text', { X: LISTING }],
  [
    'text with no carriage control, with form feeds and NULs',
    { X: `\f${LISTING.replace(/^./gm, '').replaceAll('\n', '\0\0\0\r\n')}` },
  ],
  ['HTML', { X: `<html><body><pre>${escapeHtml(LISTING)}</pre></body></html>` }],
  [
    'HTML with line breaks',
    {
      X: `<html><body>${escapeHtml(LISTING).replaceAll('\n', '<br>').replaceAll('  ', '&nbsp; ')}</body></html>`,
    },
  ],
  [
    'a Zowe folder',
    {
      'JOB01901/JES2/JESYSMSG.txt': MESSAGES,
      'JOB01901/JES2/JESMSGLG.txt': LOG,
      'JOB01901/JES2/JESJCL.txt': JCL,
      'JOB01901/ONE/SYSPRINT.txt': 'A report',
    },
  ],
  ['a file that has it twice', { X: LISTING + LISTING }],
  ['messages that leave the abend to the job log', { X: without(LISTING, /IEF472I/) }],
])('a job is read from %s', async (_, files) => {
  const { data, findings } = await catalogOf(files);
  expect(findings.map(({ rule }) => rule)).toEqual(['job-failed']);
  expect(data.listings).toMatchObject([
    {
      jobName: 'PAYTESTA',
      jobId: 'JOB01901',
      date: '2004-02-10',
      started: '2004-02-10T09:15:00',
      result: 'S0C7',
      steps: [
        { name: 'ONE', procStep: null, result: '0004', started: '2004-02-10T09:15', cpuSeconds: 1.25 },
        { name: 'TWO', procStep: 'GO', result: 'S0C7' },
        { name: 'ONE', result: 'not run' },
      ],
    },
  ]);
});

const GOOD = listingOf({
  steps: [
    ['A', '0000'],
    ['B', '0008'],
  ],
});
test.each([
  ['the highest code', GOOD, '0008'],
  ['a user abend', listingOf({ steps: [['A', 'U4038']] }), 'U4038'],
  [
    'a JCL error after a step ran',
    GOOD.replace('$HASP395', 'IEF453I PAYTESTA - JOB FAILED - JCL ERROR\n 09.15.00 JOB01901  $HASP395'),
    'JCL error',
  ],
  [
    'a JCL error before any',
    listingOf({ steps: [] }).replace(
      '$HASP373 PAYTESTA STARTED',
      'IEFC452I PAYTESTA - JOB NOT RUN - JCL ERROR',
    ),
    'JCL error',
  ],
  ['messages that stop early', without(GOOD, /PAYTESTA B|IEF37[56]/), null],
  [
    "messages that stop early, under the site's own table",
    without(GOOD, /PAYTESTA B|IEF37[56]/).replace(
      ' $HASP395',
      ' -A  00  1\n 09.15.00 JOB01901  -B  12  1\n 09.15.00 JOB01901  $HASP395',
    ),
    '0012',
  ],
  ['the code that JES2 states', GOOD.replace('ENDED', 'ENDED - RC=0000'), '0000'],
  ['a bare ENDED', listingOf({ steps: [] }), null],
  ['a listing that is cut off', without(GOOD, /HASP395|IEF37[56]/), null],
  [
    "the site's own table, where there are no messages",
    listingOf({ steps: [] }).replace(
      ' $HASP395',
      ' -A      GO      12    139   .00\n 09.15.00 JOB01901  $HASP395',
    ),
    '0012',
  ],
])('how a job ended: %s', async (_, text, result) => {
  expect((await jobsIn({ X: text })).map((job) => job.result)).toEqual([result]);
});

test('a file may hold several jobs, with ids in any form', async () => {
  const text = ['JOB  197', 'J0123456', 'STC00012']
    .map((id, index) => listingOf({ id, time: `09.1${index}`, steps: [['A', '0000']] }))
    .join('');
  expect((await jobsIn({ X: text })).map(({ jobId }) => jobId)).toEqual(['JOB00197', 'J0123456', 'STC00012']);
});
