import { expect, test } from 'vitest';
import { LAYOUTS } from '../../scripts/generate/layouts.ts';
import { OFFICE, wordPackage, wordParagraph } from '../../scripts/generate/office.ts';
import { openFile } from '../../src/read/file.ts';
import { contextFor, readLogs } from '../../src/runlog/parse.ts';
import { log, read, readBytes, rulesOf, SAMPLE } from '../support/logs.ts';
import { pdfOf, rowsAt, textAt } from '../support/pdf.ts';
import { row, run, table } from '../support/word.ts';

const FORMS = {
  ...LAYOUTS,
  ...OFFICE,
  pdf: ({ title }) =>
    pdfOf([
      textAt(50, 740, title[0]) +
        rowsAt([
          ['Step', 'JCL', 'Inputs', 'Outputs'],
          ['1', 'LOADTAX', 'TAXSEED*', 'TAX'],
          ['4', 'BANK', 'TAX', 'NET'],
        ]),
    ]),
};

/** Reads a file as a reader with a fault would: `damage` changes the rows of its last table. */
async function readDamaged(contents, damage) {
  const opened = await openFile(Buffer.from(contents), contextFor({}));
  const documents = opened.documents();
  damage(documents[0].blocks.findLast((block) => block.rows?.some(({ cells }) => cells[1]?.length)).rows);
  const [{ release }] = readLogs({ ...opened, documents: () => documents }, 'log', {}).logs;
  return release.findings.filter(({ rule }) => rule === 'unread-text');
}

test.each(Object.keys(FORMS))('in %s, a name that a reader loses is told', async (form) => {
  const contents = FORMS[form](SAMPLE);
  expect(await readDamaged(contents, () => undefined)).toEqual([]);
  const findings = await readDamaged(contents, (rows) => (rows.at(-1).cells[1] = []));
  expect(findings.map(({ message }) => message)).toEqual([expect.stringMatching(/lacks 1 word .*"BANK"/)]);
});

test('a name that other cells have too is told on the line that lost it', async () => {
  const text = log(['1|A1|1|SEED*|BINS|First', '2|A2|2|BINS|TALLY|Second', '3|A3|3|BINS|OUT|Third']);
  expect(await readDamaged(text, (rows) => (rows[2].cells[3] = []))).toMatchObject([{ line: 4 }]);
});

test('a name that gains a letter in its middle is told', async () => {
  const findings = await readDamaged(
    log(['1|A1|1|SEED*|BINS|']),
    (rows) => (rows[1].cells[4][0].text = 'BDINS'),
  );
  expect(findings).toMatchObject([{ message: expect.stringContaining('"BINS"') }]);
});

test('lost words are not quoted from a file that has hidden content', async () => {
  const body = `<w:p>${run('x', '<w:vanish/>')}</w:p>${table(row('Step', 'JCL', 'Outputs'), row('1', 'A1', 'BINS'))}`;
  const findings = await readDamaged(wordPackage(body), (rows) => (rows[1].cells[2] = []));
  expect(findings.map(({ message }) => message)).toEqual(['The page lacks 1 word here.']);
});

test('a word that is stored in pieces is not lost', async () => {
  const pieces = `<w:p>${run('STO')}${run('CKUP', '<w:b/>')}</w:p>`;
  const body =
    wordParagraph('RUN LOG RELEASE 7') + table(row('Step', 'JCL', 'Notes'), row('1', pieces, 'Fill'));
  expect((await readBytes(wordPackage(body))).findings).toEqual([]);
});

test('a name under no heading is a warning', () => {
  const release = read('RUN LOG RELEASE 7\nStep\tJCL\t\tOutputs\n1\tA1\tSEED*\tBINS');
  expect(release.findings).toMatchObject([{ rule: 'unread-text', severity: 'warning', step: 'step-1' }]);
});

test('a row with no label and no member is a warning', () => {
  expect(rulesOf(read(log(['1|A1|1|SEED*|BINS|', '||2||TALLY|'])))).toContain('ragged-row');
});

test('a heading that a document has twice is shown twice', () => {
  const release = read(`${log(['1|A1|1|||'])}\n\n# Setup\n\nNote:\n\nFirst.\n\n# End\n\nNote:\n\nLast.`);
  expect([JSON.stringify(release.body).match(/Note:/g).length, release.findings]).toEqual([2, []]);
});

test.each([
  ['code', '```\n3   A3X   SEED*   OUT   Third\n```'],
  ['another table', '# More\n\n|3|A3X|\n|-|-|\n|4|A4X|'],
])('the next step is told when it is shown as %s', (_, below) => {
  const release = read(
    `# RUN LOG RELEASE 7\n\n|Step|JCL|Notes|\n|-|-|-|\n|1|A1|First|\n|2|A2|Second|\n\n${below}`,
  );
  expect([release.steps.length, rulesOf(release)]).toEqual([2, ['unread-text']]);
});
