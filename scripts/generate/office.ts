/** Writes a log as the smallest Word or Excel file that holds it. The tests and the benchmark share it. */
import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { escapeHtml } from '../../src/common/html.ts';
import type { WrittenLog } from './layouts.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';

export function wordParagraph(text: string): string {
  return `<w:p><w:r><w:t xml:space="preserve">${escapeHtml(text)}</w:t></w:r></w:p>`;
}

export function wordPart(root: string, content: string): string {
  return `<w:${root} xmlns:w="${SCHEMAS}/wordprocessingml/2006/main" xmlns:r="${SCHEMAS}/officeDocument/2006/relationships" xmlns:v="urn:schemas-microsoft-com:vml">${content}</w:${root}>`;
}

export function wordPackage(body: string, moreParts: Record<string, string> = {}): Uint8Array {
  const kinds = Object.keys(moreParts).flatMap(
    (name) => /^word\/(styles|numbering|footnotes|comments|header|footer)\.xml$/.exec(name)?.[1] ?? [],
  );
  const type = (part: string, kind: string): string =>
    `<Override PartName="/word/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${kind}+xml"/>`;
  const relations = (targets: [kind: string, target: string][]): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
      .map(
        ([kind, target]) =>
          `<Relationship Id="${kind}" Type="${SCHEMAS}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`,
      )
      .join('')}</Relationships>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${type('document', 'document.main')}${kinds.map((kind) => type(kind, kind)).join('')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'word/document.xml']]),
    'word/_rels/document.xml.rels': relations(kinds.map((kind) => [kind, `${kind}.xml`])),
    'word/document.xml': wordPart('document', `<w:body>${body}</w:body>`),
    ...moreParts,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

export function wordTable(rows: string[][]): string {
  const cells = (row: string[]): string =>
    row.map((cell) => `<w:tc>${cell.split('\n').map(wordParagraph).join('')}</w:tc>`).join('');
  return `<w:tbl>${rows.map((row) => `<w:tr>${cells(row)}</w:tr>`).join('')}</w:tbl>`;
}

/** Twips across the text of a letter page, for the six usual columns. */
const COLUMN_WIDTHS = [800, 1500, 900, 1800, 2160, 2200];

/** A log as people lay it out in Word: on letter paper, in a ruled table. */
export function ruledWordLog({ title, rows, legend }: WrittenLog, centred: boolean): Uint8Array {
  const borders = ['top', 'left', 'bottom', 'right', 'insideH', 'insideV'].map(
    (side) => `<w:${side} w:val="single" w:sz="4"/>`,
  );
  const grid = COLUMN_WIDTHS.map((width) => `<w:gridCol w:w="${String(width)}"/>`);
  const table = wordTable(rows)
    .replace(
      '<w:tbl>',
      `$&<w:tblPr><w:tblBorders>${borders.join('')}</w:tblBorders><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>${grid.join('')}</w:tblGrid>`,
    )
    .replaceAll('<w:tc>', `$&<w:tcPr><w:vAlign w:val="${centred ? 'center' : 'top'}"/></w:tcPr>`);
  const page =
    '<w:sectPr><w:pgSz w:w="12240" w:h="15840"/><w:pgMar w:top="1440" w:right="1440" w:bottom="1440" w:left="1440"/></w:sectPr>';
  return wordPackage([...title.map(wordParagraph), table, ...legend.map(wordParagraph), page].join(''));
}

export const OFFICE = {
  docx: ({ title, rows, legend }) =>
    wordPackage([...title.map(wordParagraph), wordTable(rows), ...legend.map(wordParagraph)].join('')),

  xlsx({ title, rows, legend }) {
    const sheet = utils.aoa_to_sheet([
      ...title.map((line) => [line]),
      ...rows,
      [],
      ...legend.map((line) => [line]),
    ]);
    return write(utils.book_new(sheet, 'Log'), {
      type: 'buffer',
      bookType: 'xlsx',
      compression: true,
    }) as Uint8Array;
  },
} satisfies Record<string, (log: WrittenLog) => Uint8Array>;

/** A log's workbook, with rows under the log whose first two cells have a format and no text. */
export function withEmptyRows(log: WrittenLog, count: number): Uint8Array {
  const parts = unzipSync(OFFICE.xlsx(log));
  const sheet = 'xl/worksheets/sheet1.xml';
  const rows = Array.from({ length: count }, (_, at) => {
    const row = String(at + 1000);
    return `<row r="${row}" s="1" customFormat="1"><c r="A${row}" s="1"/><c r="B${row}" s="1"/></row>`;
  });
  parts[sheet] = strToU8(
    strFromU8(parts[sheet] ?? new Uint8Array()).replace('</sheetData>', `${rows.join('')}$&`),
  );
  return zipSync(parts, { level: 1 });
}
