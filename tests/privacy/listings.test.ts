import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { MASK } from '../../src/privacy/published.ts';
import { folder, runlog } from '../support/cli.ts';
import { catalogOf } from '../support/jcl.ts';

async function textOf(listing, others = {}) {
  const { catalog } = await catalogOf({ X: listing, ...others });
  return catalog.listings[0].text.map(({ text }) => text.trim().replaceAll(MASK, '«»'));
}

test.each([
  ['IEC030I B37-04,IFG0554A,PAYTESTA,S1,OUT,0A80,PUB001,PAY.CHECKS'],
  ['+CEE3207S The system detected a data exception (System Completion Code=0C7).'],
  ['-STEPNAME PROCSTEP    RC   EXCP'],
  ['ICH408I USER(U1 ) GROUP(PAY ) NAME(J SMITH )', 'ICH408I USER(U1 ) GROUP(PAY ) NAME(«» )'],
  ['IEE600I REPLY TO 07 IS;YES', 'IEE600I «»'],
  ['EMP12345 EARNS 5000', '«»'],
])('in the job log, %s', async (line, shown = line) => {
  const listing = listingOf({ steps: [['S1', '0000']] }).replace(
    ' $HASP395',
    ` ${line}\n 09.15.00 JOB01901  $HASP395`,
  );
  expect(await textOf(listing)).toContain(`09.15.00 JOB01901  ${shown}`);
});

test("a procedure's lines follow the rules for JCL, and in-stream data ends at once", async () => {
  const jcl = [
    '//PAYTESTA JOB CLASS=A',
    '//S1 EXEC SEND,WHO=JONES,UNIT=SYSDA',
    'XXGO EXEC PGM=SENDER,PARM=&WHO',
    'IEFC653I SUBSTITUTION JCL - PGM=SENDER,PARM=JONES',
    'XXIN DD DATA',
    'XXOUT DD UNIT=&UNIT',
    '*** Sends it',
  ];
  expect((await textOf(listingOf({ steps: [['S1.GO', '0000']], jcl }))).slice(5, 11)).toEqual([
    '2 //S1 EXEC SEND,WHO=«»,UNIT=SYSDA',
    '3 XXGO EXEC PGM=SENDER,PARM=&WHO',
    'IEFC653I SUBSTITUTION JCL - PGM=SENDER,PARM=«»',
    '4 XXIN DD DATA',
    '5 XXOUT DD UNIT=&UNIT',
    '*** Sends it',
  ]);
});

test("with no messages after the JCL, a report's lines do not pass for its comments", async () => {
  const listing = listingOf({ steps: [] }).replace(/ IEF375I[^]*/, ' *** JONES EARNS 5000\n');
  expect((await textOf(listing)).at(-1)).toBe('1 line of other output');
});

test('with `publish: parameters`, a password stays masked where a substitution repeats it', async () => {
  const jcl = ['//PAYTESTA JOB CLASS=A', '// SET PW=ABC1', "IEFC653I SUBSTITUTION JCL - PARM='JONES ABC1'"];
  expect(
    await textOf(listingOf({ steps: [['S1', '0000']], jcl }), { 'runlog.yaml': 'publish: parameters' }),
  ).toContain("IEFC653I SUBSTITUTION JCL - PARM='JONES «»'");
});

test('a build says how much it masked, and check --masked says where', async () => {
  const cwd = folder({ 'content/PAY': "//J JOB\n//S EXEC PGM=P1,PARM='JONES SMITH'\n//IN DD *\nA\nB\n" });
  const summary = 'Masked 2 of 11 words (18.2%) in JCL and listings, and left out 2 lines';
  expect((await runlog(['build'], { cwd })).stdout).toContain(summary);
  const { stdout, stderr, status } = await runlog(['check', '--masked', '--strict'], { cwd });
  expect([status, stdout.match(/^content.*/gm), stderr]).toEqual([
    0,
    [
      'content/PAY:2:23: info: Masked 2 words: a parameter or other free text. [masked]',
      'content/PAY:4:1: info: Left out 2 lines: in-stream data. [masked]',
    ],
    expect.stringContaining(summary),
  ]);
});
