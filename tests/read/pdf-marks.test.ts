import { expect, test } from 'vitest';
import { parseFile } from '../../src/index.ts';
import { readBytes, rowsOf, rulesOf } from '../support/logs.ts';
import { pdfOf, pictureAt, rowsAt, textAt } from '../support/pdf.ts';

const ROWS = [
  ['Step', 'JCL', 'Outputs', 'Notes'],
  ['1', 'STOCKUP', 'STOCK', 'Fill up'],
  ['2', 'SHIPOUT', 'BILLS', 'Key'],
];
const READ = ['1|STOCKUP|||STOCK|Fill up', '2|SHIPOUT|||BILLS|Key'];
const TITLE = textAt(50, 740, 'RUN LOG RELEASE 7');
const LOG = TITLE + rowsAt(ROWS);
const secret = (before = '') => textAt(372, 660, 'SECRET1', before);
const BOX = '370 656 60 14 re f\n';

test.each([
  ['under a black box', secret() + BOX],
  ['under a white box', `${secret()}1 g ${BOX}`],
  ['partly under a box', `${secret()}390 656 60 14 re f`],
  ['on a box of its own colour', BOX + secret()],
  ['under the stroke of a marker', `${secret()}14 w 370 663 m 430 663 l S`],
  ['under a picture', secret() + pictureAt(370, 656, 60, 14)],
  ['in white', secret('1 g')],
  ['that is not painted', secret('3 Tr')],
  ['outside the clip', `q 0 0 9 9 re W n ${secret()} Q`],
  ['off the page', textAt(700, 660, 'SECRET1')],
  ['under an annotation', secret(), '<</Subtype/Square/Rect[370 656 430 670]/C[0 0 0]/IC[0 0 0]>>'],
  ['in a comment', '', '<</Subtype/Text/Rect[500 656 510 670]/Contents(SECRET1)>>'],
])('text %s is hidden content', async (_, commands, annotations) => {
  const pdf = pdfOf([LOG + commands], annotations);
  const result = await parseFile(pdf, 'log');
  const [{ release }] = result.logs;
  expect([rowsOf(release), rulesOf(release)]).toEqual([READ, ['hidden-content']]);
  expect(JSON.stringify(result)).not.toMatch(/SEC|RET1/);
  expect(JSON.stringify(await parseFile(pdf, 'log', { hidden: 'read' }))).toContain('SECRET1');
});

test.each([
  ['under a highlighter', `${LOG}/Marker gs 1 1 0 rg 40 650 500 70 re f`],
  ['in white on a dark ground', `${TITLE}40 650 500 70 re f ${rowsAt(ROWS, '1 g')}`],
  ['that text recognition laid over a scan', pictureAt(0, 0, 612, 792) + TITLE + rowsAt(ROWS, '3 Tr')],
  ['that lies under its scan', LOG + pictureAt(0, 0, 612, 792)],
  ['that is drawn twice, to be bold', `${LOG}1 0 0 1 0.3 0 cm ${LOG}`],
  ['on a page that is turned', `0 1 -1 0 792 0 cm ${LOG}`],
  [
    'that is drawn column by column',
    TITLE +
      [0, 1, 2, 3]
        .map((own) => rowsAt(ROWS.map((cells) => cells.map((text, column) => (column === own ? text : '')))))
        .join(''),
  ],
])('text %s is read', async (_, commands) => {
  const release = await readBytes(pdfOf([commands]));
  expect([rowsOf(release), release.findings]).toEqual([READ, []]);
});

test.each([
  ['upright', 'BT /F 60 Tf 0.8 g 200 660 Td (DRAFT) Tj ET 0 g '],
  ['slanted', 'BT /F 60 Tf 0.7 0.7 -0.7 0.7 200 600 Tm (DRAFT) Tj ET '],
])('a watermark that is %s is shown, and is in no cell', async (_, watermark) => {
  const release = await readBytes(pdfOf([watermark + LOG]));
  expect([rowsOf(release), release.findings, release.legend]).toEqual([READ, [], ['DRAFT']]);
});

test('a filled form field is read in its cell', async () => {
  const field = '<</Subtype/Widget/FT/Tx/T(a)/V(SHIPOUT)/DA(/F 10 Tf)/F 4/Rect[148 655 230 671]>>';
  const pdf = pdfOf([TITLE + rowsAt([ROWS[0], ROWS[1], ['2', '', 'BILLS', 'Key']])], field);
  expect(rowsOf(await readBytes(pdf))).toEqual(READ);
});

test('a picture that may be a table is told, and a logo is not', async () => {
  const rulesWith = async (picture) => rulesOf(await readBytes(pdfOf([LOG + picture])));
  expect(await rulesWith(pictureAt(50, 500, 400, 100))).toEqual(['unread-text']);
  expect(await rulesWith(pictureAt(500, 730, 60, 40))).toEqual([]);
});

test('a row goes on across a page break, past the running foot', async () => {
  const foot = textAt(50, 30, 'For internal use');
  const rest = rowsAt([
    ['', '', 'AUDIT', 'in safe'],
    ['3', 'TIDYUP', 'LIST1', 'Tidy'],
  ]);
  const release = await readBytes(pdfOf([LOG + foot, rest + foot]));
  expect(rowsOf(release)).toEqual([READ[0], '2|SHIPOUT|||BILLS AUDIT|Key in safe', '3|TIDYUP|||LIST1|Tidy']);
});

test('where the line between two rows leaves out a column, one cell spans both', async () => {
  const rows = rowsAt([ROWS[0], ROWS[1], ['2', '', 'BILLS', 'Key']]);
  const release = await readBytes(pdfOf([`${TITLE}${rows}40 674 m 140 674 l 240 674 m 440 674 l S`]));
  expect(release.steps.map(({ jcl }) => jcl)).toEqual(['STOCKUP', 'STOCKUP']);
});

test('a line in large type is a heading, and names the job of the table under it', async () => {
  const heading = 'BT /F 16 Tf 50 720 Td (JOB SPEC: STOCKUP) Tj ET ';
  const release = await readBytes(
    pdfOf([
      heading +
        rowsAt([
          ['Step', 'Program', 'Outputs'],
          ['1', 'STOCK01', 'BINS'],
        ]),
    ]),
  );
  expect([release.body[0].kind, release.steps[0].jcl]).toEqual(['heading', 'STOCKUP']);
});
