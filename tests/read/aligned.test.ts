import { expect, test } from 'vitest';
import { read, rowsOf, rulesOf } from '../support/logs.ts';

const table = (text) => read(`RUN LOG RELEASE 7\n${text}`);

test('a wrapped, centred header over columns that drift', () => {
  const release = table(`
   RUN     JCL        JOB       INPUT(S)         OUTPUT(S)             NOTES
           NAME       NO
1        LOADTAX     0042    TAXSEED*         DB2 TAX            Fill the tables
2        CALCULAT 0043       DB2 TAX, HOURS*, GROSS*, NET*,   Work out the pay for
                             RATES*           STUBS**         the month
3        BANK        0050    NET*             WIRE1* WIRE2* W3** Send it
`);
  expect(rowsOf(release)).toEqual([
    '1|LOADTAX|0042|TAXSEED*|TAX|Fill the tables',
    '2|CALCULAT|0043|TAX HOURS* RATES*|GROSS* NET* STUBS**|Work out the pay for the month',
    '3|BANK|0050|NET*|WIRE1* WIRE2* W3**|Send it',
  ]);
  expect(release.findings).toEqual([]);
});

test('headings one space apart', () => {
  expect(
    rowsOf(
      table('RUN JCL NAME JOB NO INPUT(S) OUTPUT(S) NOTES\n1   LOADTAXA 004200 TAXSEED* TAXTABLE* Fill it'),
    ),
  ).toEqual(['1|LOADTAXA|004200|TAXSEED*|TAXTABLE*|Fill it']);
});

test('pages with their own spacing, page numbers and a running head', () => {
  const release = table(`RUN   JCL NAME   JOB NO   INPUT(S)   OUTPUT(S)   NOTES
1     LOADTAX    0042     SEED*      TAX1,       Fill the

                         1
\fRUN LOG RELEASE 7                          Page 2
RUN      JCL NAME      JOB NO      INPUT(S)      OUTPUT(S)      NOTES
                                                 TAX2           tables
2        BANK          0050        TAX1                         Send it

                    Page 2 of 3
\f3  LAST  0051  TAX2  DONE*  Finish

NOTES:
   *shipped with the release
1.  Keep the listings.`);
  expect(rowsOf(release)).toEqual([
    '1|LOADTAX|0042|SEED*|TAX1 TAX2|Fill the tables',
    '2|BANK|0050|TAX1||Send it',
    '3|LAST|0051|TAX2|DONE*|Finish',
  ]);
  expect([release.legend, release.findings]).toEqual([
    ['NOTES:', '*shipped with the release', '1. Keep the listings.'],
    [],
  ]);
});

test('cells centred in the height of their row', () => {
  const release = table(`RUN   JCL NAME   JOB NO   INPUT(S)   OUTPUT(S)   NOTES
1     LOADTAX    0042     SEED*      TAX1        Fill it
                          TAX1,      GROSS*,
2     CALC       0043                            Work it out
                          HOURS*     NET*
                                                 Send it to
3     BANK       0050     NET*
                                                 the bank`);
  expect(rowsOf(release)).toEqual([
    '1|LOADTAX|0042|SEED*|TAX1|Fill it',
    '2|CALC|0043|TAX1 HOURS*|GROSS* NET*|Work it out',
    '3|BANK|0050|NET*||Send it to the bank',
  ]);
});

test('a name midway between two columns is a warning at its line', () => {
  const release = table(`RUN   JCL NAME   JOB NO   INPUT(S)    OUTPUT(S)   NOTES
1     LOADTAX    0042     SEED*       TAX1        Fill it
2     CALC       0043           HOURS1*           Work it out`);
  expect(release.findings).toMatchObject([
    { rule: 'uncertain-columns', severity: 'warning', line: 4, message: expect.stringContaining('HOURS1*') },
  ]);
});

test('words broken by narrow columns are joined, with warnings', () => {
  const release = table(`RUN   JCL      JOB    INPUT    OUTPUT    NOTES
1     LOADTA   0042   TAXSEE   TAX       Mainten
      X               D*                 ance`);
  expect(rowsOf(release)).toEqual(['1|LOADTAX|0042|TAXSEED*|TAX|Maintenance']);
  expect(new Set(rulesOf(release))).toEqual(new Set(['uncertain-columns', 'split-name', 'split-word']));
});

test('a table that starts with its JCL and has no steps or jobs', () => {
  const release = table(`JCL Job        Program   Input Datasets     Output Datasets   Purpose
POSTTRAN.jcl   CBPOST    APP.DAILY.PS*,     APP.REJECTS(+1)   Post the day's
                         APP.XREF*                            work
PRINT.jcl      CBPRINT   APP.REJECTS(0)                       Print`);
  expect(rowsOf(release)).toEqual([
    "1|POSTTRAN||APP.DAILY.PS* APP.XREF*|APP.REJECTS|Post the day's work",
    '2|PRINT||APP.REJECTS||Print',
  ]);
});

test('a blank line inside a cell does not start a row', () => {
  const release = table('RUN  JCL   NOTES\n1    A1    First\n\n           and second\n2    B1    Third');
  expect(release.steps.map((step) => step.notes)).toEqual(['First and second', 'Third']);
});

test('a running head in two parts is not a step', () => {
  const release = table(
    'RUN  JCL   NOTES\n1    A1    First\n\fOperations     Confidential\n2    B1    Second',
  );
  expect([rowsOf(release), release.legend]).toEqual([
    ['1|A1||||First', '2|B1||||Second'],
    ['Operations Confidential'],
  ]);
});
