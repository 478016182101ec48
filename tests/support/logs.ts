import { expect } from 'vitest';
import { parseFile, parseText } from '../../src/index.ts';

export const HEADER = ['RUN', 'JCL NAME', 'JOB NO', 'INPUT(S)', 'OUTPUT(S)', 'NOTES'];

/** A tab-separated log, from rows whose cells are written with `|` between them. Its first row is line 3. */
export function log(rows, { id = '7', below = [] } = {}) {
  return [
    `RUN LOG RELEASE ${id}`,
    HEADER.join('\t'),
    ...rows.map((row) => row.replaceAll('|', '\t')),
    ...below,
  ].join('\n');
}

function only({ logs, errors }) {
  expect(errors).toEqual([]);
  expect(logs).toHaveLength(1);
  return logs[0].release;
}

export const read = (text, options?, file = 'log.txt') => only(parseText(text, file, options));
export const readBytes = async (bytes, options?, file = 'log.txt') =>
  only(await parseFile(bytes, file, options));

export const written = (use) =>
  use.name ? use.name + (use.included ? '*' : '') + (use.report ? '**' : '') : `text:${use.text}`;

/** Steps in the form that `log` takes them. */
export const rowsOf = (release) =>
  release.steps.map((step) =>
    [
      step.label,
      step.jcl ?? '',
      step.job ?? '',
      step.inputs.map(written).join(' '),
      step.outputs.map(written).join(' '),
      step.notes,
    ].join('|'),
  );

export const rulesOf = (release) => release.findings.map((finding) => finding.rule);

export const SAMPLE = {
  title: ['RUN LOG RELEASE 2001', 'March 9, 2011'],
  rows: [
    HEADER,
    ['1', 'LOADTAX', '0042', 'TAXSEED*', 'DB2 TAX', 'Fill the tax tables'],
    [
      '2',
      'CALC#1',
      '0043',
      'DB2 TAX, HOURS*',
      'GROSS*, NET*, STUBS**, TOTALS**, AUDIT',
      'Work out the pay for the first half of the month',
    ],
    ['3', '', '', '', '', 'Ask for a sign-off'],
    ['4', 'BANK', '0050', 'NET*', '', ''],
  ],
  legend: ['NOTES:', '*shipped with the release', '**a report'],
};

export const SAMPLE_ROWS = [
  '1|LOADTAX|0042|TAXSEED*|TAX|Fill the tax tables',
  '2|CALC#1|0043|TAX HOURS*|GROSS* NET* STUBS** TOTALS** AUDIT|Work out the pay for the first half of the month',
  '3|||||Ask for a sign-off',
  '4|BANK|0050|NET*||',
];

export function expectSample(release) {
  expect([release.id, release.date]).toEqual(['2001', '2011-03-09']);
  expect(rowsOf(release)).toEqual(SAMPLE_ROWS);
  expect(release.findings).toEqual([]);
}
