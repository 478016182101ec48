import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { OFFICE } from '../../scripts/generate/office.ts';
import { parseFile } from '../../src/index.ts';
import { expectSample, readBytes, rowsOf, rulesOf, SAMPLE } from '../support/logs.ts';

const SHEET = 'xl/worksheets/sheet1.xml';

/** The sample workbook with a change to one part, and perhaps more parts. */
function changed(name, from, to, more = {}) {
  const parts = unzipSync(OFFICE.xlsx(SAMPLE));
  parts[name] = strToU8(strFromU8(parts[name]).replace(from, to));
  for (const [added, xml] of Object.entries(more)) parts[added] = strToU8(xml);
  return zipSync(parts);
}

const withFirstInput = (cell) => changed(SHEET, /<c r="D4".*?<\/c>/, cell);

test('only `hidden` and `veryHidden` hide a sheet', async () => {
  const inState = (state) => changed('xl/workbook.xml', '<sheet ', `$&state="${state}" `);
  expectSample(await readBytes(inState('show')));
  expect((await parseFile(inState('veryHidden'), 'log')).logs).toEqual([]);
});

test("`_x000D_` in a formula's value is a line end", async () => {
  const release = await readBytes(withFirstInput('<c r="D4" t="str"><f>A9</f><v>ONE*_x000D_TWO*</v></c>'));
  expect([rowsOf(release)[0], release.findings]).toEqual([expect.stringContaining('|ONE* TWO*|'), []]);
});

test.each([
  ['<c r="D4"><f>A9</f><v></v></c>', ['unread-text']],
  ['<c r="D4" t="e"><f>A9</f><v>#REF!</v></c>', ['unread-text']],
  ['<c r="D4" t="str"><f>A9</f><v></v></c>', []],
])('a formula with no value is told, and one whose value is empty is not: %s', async (cell, rules) => {
  expect(rulesOf(await readBytes(withFirstInput(cell)))).toEqual(rules);
});

test('a picture over the cells is told', async () => {
  const corner = (name, at) => `<${name}><col>${at}</col><row>${at}</row></${name}>`;
  const release = await readBytes(
    changed(SHEET, '', '', {
      'xl/worksheets/_rels/sheet1.xml.rels': '<r><r Type="x/drawing" Target="../a.xml"/></r>',
      'xl/a.xml': `<wsDr><twoCellAnchor>${corner('from', 8)}${corner('to', 14)}<pic/></twoCellAnchor></wsDr>`,
    }),
  );
  expect(release.findings).toMatchObject([{ rule: 'unread-text', line: 9 }]);
});

test("a zip is read from its central directory, whatever its first part and its parts' own headers say", async () => {
  const zip = Buffer.from(
    zipSync({ 'a.bin': strToU8('PK\x03\x04'), ...unzipSync(OFFICE.xlsx(SAMPLE)) }, { level: 0 }),
  );
  // The sizes in the first part's own header.
  expectSample(await readBytes(zip.fill(0, 18, 26)));
});

test('Excel 2003 XML is read as it is displayed', async () => {
  const cell = (text, more = '') => `<Cell ${more}><Data ss:Type="String">${text}</Data></Cell>`;
  const rows = [
    `<Row>${cell('RUN LOG RELEASE 7', 'ss:MergeAcross="3"')}</Row>`,
    `<Row>${['Step', 'JCL', 'Job no', 'Outputs'].map((text) => cell(text)).join('')}</Row>`,
    `<Row>${cell(1)}${cell('A1', 'ss:MergeDown="1"')}<Cell ss:StyleID="a"><Data ss:Type="Number">42</Data></Cell>${cell('BINS<Sup>2</Sup>')}</Row>`,
    `<Row>${cell(2)}${cell(43, 'ss:Index="3"')}${cell('TALLY')}</Row>`,
    `<Row ss:Hidden="1">${cell(3)}${cell('SECRET')}</Row>`,
  ];
  const xml = `<?xml version="1.0"?><Workbook xmlns:ss="s"><Styles><Style ss:ID="a"><NumberFormat ss:Format="0000"/></Style></Styles><Worksheet ss:Name="S"><Table>${rows.join('')}</Table></Worksheet></Workbook>`;
  const release = await readBytes(Buffer.from(xml));
  expect([rowsOf(release), rulesOf(release)]).toEqual([
    ['1|A1|0042||BINS|', '2|A1|43||TALLY|'],
    ['hidden-content'],
  ]);
});
