import { expect, test } from 'vitest';
import { wordPackage, wordParagraph, wordPart } from '../../scripts/generate/office.ts';
import { parseFile } from '../../src/index.ts';
import { readBytes, rowsOf, rulesOf } from '../support/logs.ts';
import { cell, DISPLAYED_WORD, expectDisplayedWord, row, run, table } from '../support/word.ts';

const document = (...rows) => wordPackage(wordParagraph('RUN LOG RELEASE 7') + table(...rows));
const HEADER = row('Step', 'JCL', 'Inputs', 'Outputs');

test('merges, numbering, fields, notes and hidden text are read as Word displays them', async () => {
  expectDisplayedWord(await parseFile(DISPLAYED_WORD, 'log'));
});

test('`hidden: read` reads hidden text and comments', async () => {
  expect(JSON.stringify(await parseFile(DISPLAYED_WORD, 'log', { hidden: 'read' }))).toMatch(
    /"name":"SECRET1"[^]*SECRET2/,
  );
});

test('a row that starts mid-table continues the step before', async () => {
  const late = `<w:tr><w:trPr><w:gridBefore w:val="2"/></w:trPr>${cell('IN2*')}${cell('OUT2')}</w:tr>`;
  const release = await readBytes(document(HEADER, row('1', 'A1', 'IN1*', 'OUT1'), late));
  expect([rowsOf(release), release.findings]).toEqual([['1|A1||IN1* IN2*|OUT1 OUT2|'], []]);
});

test('an unfilled prompt is a blank cell, and a filled one is its text', async () => {
  const control = (text, flag) =>
    cell(`<w:p><w:sdt><w:sdtPr>${flag}</w:sdtPr><w:sdtContent>${run(text)}</w:sdtContent></w:sdt></w:p>`);
  const release = await readBytes(
    document(HEADER, row('1', control('A1', ''), control('CLICK HERE', '<w:showingPlcHdr/>'), 'OUT1')),
  );
  expect(rowsOf(release)).toEqual(['1|A1|||OUT1|']);
});

test('a header of two rows is one header', async () => {
  const top = '<w:vMerge w:val="restart"/>';
  const rest = '<w:vMerge/>';
  const release = await readBytes(
    document(
      row(cell('Step', top), cell('JCL', top), cell('Datasets', '<w:gridSpan w:val="2"/>')),
      row(cell('', rest), cell('', rest), 'In', 'Out'),
      row('1', 'A1', 'IN1*', 'OUT1'),
    ),
  );
  expect([rowsOf(release), release.headers]).toEqual([
    ['1|A1||IN1*|OUT1|'],
    [['Step', 'JCL', 'Datasets In', 'Datasets Out']],
  ]);
});

test('a tracked deletion is left out, and an insertion is read', async () => {
  const changed = `<w:p><w:del><w:r><w:delText>OLD1</w:delText></w:r></w:del><w:ins>${run('NEW1')}</w:ins></w:p>`;
  const release = await readBytes(document(HEADER, row('1', 'A1', '', cell(changed))));
  expect([rowsOf(release), rulesOf(release)]).toEqual([['1|A1|||NEW1|'], ['hidden-content']]);
});

/** A table on a grid of these widths, whose rows are cells with the number of grid columns that each spans. */
const onGrid = (widths, ...rows) =>
  wordPackage(
    `${wordParagraph('RUN LOG RELEASE 7')}<w:tbl><w:tblGrid>${widths.map((width) => `<w:gridCol w:w="${width}"/>`).join('')}</w:tblGrid>${rows
      .map((cells) =>
        row(
          ...cells
            .map((one) => [one].flat())
            .map(([text, span = 1]) => cell(text, `<w:gridSpan w:val="${span}"/>`)),
        ),
      )
      .join('')}</w:tbl>`,
  );

test.each([
  ['a border is dragged', [['1', 'A1', 'IN1*', ['OUT1', 2]]]],
  [
    'the header stands again with other widths',
    [
      ['1', 'A1', ['IN1*', 2], ''],
      ['Step', 'JCL', 'Inputs', ['Outputs', 2]],
      ['', '', '', ['OUT1', 2]],
    ],
  ],
  ['a cell is split in two', [['1', 'A1', 'IN1*', '', 'OUT1']]],
])('a cell is under the heading that it overlaps most, where %s', async (_, rows) => {
  const release = await readBytes(
    onGrid([900, 900, 1700, 100, 1800], ['Step', 'JCL', ['Inputs', 2], 'Outputs'], ...rows),
  );
  expect([rowsOf(release), release.findings]).toEqual([['1|A1||IN1*|OUT1|'], []]);
});

test('a cell that is half under each of two headings is a warning', async () => {
  const header = ['Step', 'JCL', ['Inputs', 2], ['Outputs', 2]];
  const release = await readBytes(onGrid(Array(6).fill(900), header, ['1', 'A1', '', ['IN1*', 2], '']));
  expect(rulesOf(release)).toEqual(['uncertain-columns']);
});

test.each([
  [
    'a deleted paragraph mark joins two paragraphs',
    `<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>${run('OU')}</w:p>${wordParagraph('T1')}`,
  ],
  [
    'a drop-down field shows its choice',
    '<w:p><w:r><w:fldChar><w:ffData><w:ddList><w:result w:val="1"/><w:listEntry w:val="OUT0"/><w:listEntry w:val="OUT1"/></w:ddList></w:ffData></w:fldChar></w:r></w:p>',
  ],
])('%s', async (_, content) => {
  const release = await readBytes(document(HEADER, row('1', 'A1', '', content)));
  expect([rowsOf(release), release.findings]).toEqual([['1|A1|||OUT1|'], []]);
});

test.each([
  ['An imported part', '<w:altChunk/>'],
  ['An embedded object', '<w:p><w:r><w:object><o:OLEObject/></w:object></w:r></w:p>'],
  [
    'A picture',
    '<w:p><w:r><w:drawing><wp:inline><wp:extent cx="900000" cy="150000"/><a:blip/></wp:inline></w:drawing></w:r></w:p>',
  ],
])('%s is told', async (what, content) => {
  const release = await readBytes(document(HEADER, row('1', 'A1', '', content)));
  expect(release.findings).toMatchObject([
    { rule: 'unread-text', line: 3, message: expect.stringContaining(what) },
  ]);
});

test("the first page's header is hidden content while it is switched off", async () => {
  const withSwitch = (on) =>
    wordPackage(
      `${table(HEADER, row('1', 'A1', '', 'OUT1'))}<w:sectPr><w:headerReference w:type="first" r:id="header"/>${on}</w:sectPr>`,
      {
        'word/header.xml': wordPart('hdr', wordParagraph('RUN LOG RELEASE 7')),
      },
    );
  expect(rulesOf(await readBytes(withSwitch('')))).toEqual(['hidden-content', 'missing-title']);
  expect((await readBytes(withSwitch('<w:titlePg/>'))).id).toBe('7');
});
