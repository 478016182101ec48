import {
  cellAt,
  CRAMPED_COLUMNS,
  tableOf,
  uncertainColumns,
  type Cell,
  type Doubt,
  type Row,
  type Table,
} from '../../document.ts';
import type { Headings } from '../../headings.ts';
import { enforce } from '../../limits.ts';
import type { Layout, Scan } from '../layouts/layout.ts';
import { isRule, type Line } from '../lines.ts';
import { linesOfTable } from './extent.ts';
import { sliceLine } from './assign.ts';
import { groupLines } from './group.ts';
import { COLUMN_RULE, findHeader, type Column, type Header } from './header.ts';
import { readPage, type TableLine } from './page.ts';
import { expandTabs, wordsOf } from './spans.ts';

const UNSETTLED_ROWS =
  'Cells do not start on the first line of their row, so wrapped lines may belong to a neighbouring step.';
const UNMEASURED_COLUMNS = 'The columns drift, and no row on this page shows where they all start.';

/** A header at a line, unless tabs or pipes part its headings and so make it another layout's. */
function headerAt({ lines, headings }: Scan, index: number): Header | undefined {
  const text = lines[index]?.text ?? '';
  if (/^\s*\d|\|/.test(text)) return undefined;
  const own = headings.countWords(text);
  if (own === 0 || own + headings.countWords(lines[index + 1]?.text ?? '') < 2) return undefined;
  return text.includes('\t') && headings.isHeader(text.split('\t'))
    ? undefined
    : findHeader(lines, index, headings);
}

const withSpaces = (line: Line): Line =>
  line.text.includes('\t') ? { ...line, text: expandTabs(line.text) } : line;

/** Columns lined up with spaces: `pdftotext -layout`, terminals, pandoc's simple and multiline tables. */
export const aligned: Layout = (scan, index) => {
  const header = headerAt(scan, index);
  if (!header) return undefined;
  const { lines, headings, taken } = scan;
  const above = lines[index - 1];
  const below = lines[index + header.height];
  const headerLines = lines.slice(index, index + header.height);
  const ruled = [below, above && COLUMN_RULE.test(above.text) ? above : undefined]
    .map((rule) => ruledColumns(rule, headerLines.map(withSpaces), header, headings))
    .find(Boolean);
  const columns = ruled ?? header.columns;
  const guide = {
    roles: columns.map((column) => column.role),
    starts: columns.map((column) => column.start),
    ruled: ruled !== undefined,
  };
  const startsTable = (at: number): boolean =>
    headerAt(scan, at) !== undefined || headings.isHeader(lines[at]?.text.split(/[\t|]/) ?? []);
  const sorted = linesOfTable(lines, index + header.height, guide, startsTable);
  enforce('rows', sorted.filter(({ line }) => /^ {0,8}\d+\\?\.? /.test(line.text)).length);

  const body = sorted.map(({ line, own }) => (own ? withSpaces(line) : { ...line, text: '' }));
  const { rows, texts } = readRows(body, columns, ruled !== undefined, !scan.width);
  scan.width = columns.length;
  markCuts(rows, columns, header.cramped);
  const others = sorted.filter(({ line, own }) => line.text.trim() && (!own || texts.has(line.number)));
  const left = new Set(others.map(({ line }) => line));
  for (const line of [...headerLines, ...sorted.map((item) => item.line)])
    if (!left.has(line)) taken.add(line);

  const line = headerLines[0]?.number ?? 1;
  const cells = columns.map((column) => cellAt(column.text, line, column.start + 1));
  return cutAtText(
    [{ line, cells }, ...rows],
    others.map((item) => item.line.number),
  );
};

/** The rows of a table's pages, and the numbers of the lines among them that are text. */
function readRows(
  lines: Line[],
  columns: Column[],
  ruled: boolean,
  firstInFile: boolean,
): { rows: Row[]; texts: Set<number> } {
  const roles = columns.map((column) => column.role);
  const rows: Row[] = [];
  const texts = new Set<number>();
  let starts = columns.map((column) => column.start);
  for (const [number, pageLines] of splitPages(lines).entries()) {
    const page = readPage(pageLines, roles, starts, ruled);
    starts = page.starts;
    const { rows: groups, unsettled } = groupLines(page.tableLines, roles, number === 0 && firstInFile);
    for (const group of groups) {
      const doubts = [
        unsettled && group.includes(unsettled) && UNSETTLED_ROWS,
        page.unmeasured && group === groups[0] && UNMEASURED_COLUMNS,
      ];
      rows.push(
        toRow(
          group,
          columns,
          doubts.filter((doubt) => typeof doubt === 'string'),
        ),
      );
    }
    for (const line of page.textLines) texts.add(line.number);
  }
  return { rows, texts };
}

/** Cuts rows into parts wherever text stands between them, so that all stays in order. */
function cutAtText(rows: Row[], textLines: number[]): Table[] {
  const parts: Row[][] = [];
  let passed = 0;
  for (const row of rows) {
    const before = passed;
    while ((textLines[passed] ?? Infinity) < row.line) passed++;
    if (passed > before || parts.length === 0) parts.push([]);
    parts.at(-1)?.push(row);
  }
  return parts.map((part, order) => ({ ...tableOf(part), continued: order > 0 }));
}

/** The columns that a rule of dashes under or over the header draws, if there is one. */
function ruledColumns(
  rule: Line | undefined,
  lines: Line[],
  header: Header,
  headings: Headings,
): Column[] | undefined {
  const dashes = rule && isRule(rule.text) ? wordsOf(rule.text) : [];
  const starts = dashes.map((span) => span.start);
  const slices = lines.slice(0, header.height).map((line) => sliceLine(line.text, starts));
  if (dashes.length < header.columns.length || slices.includes(undefined)) return undefined;
  const columns = dashes.map((span, column) => {
    const text = slices.flatMap((slice) => slice?.cells[column]?.text ?? []).join(' ');
    return { ...span, text, role: headings.roleOf(text) };
  });
  return headings.isHeader(columns.map((column) => column.text)) ? columns : undefined;
}

function splitPages(lines: Line[]): Line[][] {
  const pages: Line[][] = [[]];
  for (const line of lines) {
    if (line.newPage) pages.push([]);
    pages.at(-1)?.push(isRule(line.text) ? { ...line, text: '' } : line);
  }
  return pages;
}

function toRow(lines: TableLine[], columns: Column[], pageDoubts: string[]): Row {
  const cells = columns.map((_, column): Cell =>
    lines.flatMap((line) => {
      const span = line.cells[column];
      return span ? [{ text: span.text, line: line.number, column: span.start + 1, join: 'wrap' }] : [];
    }),
  );
  const doubts = lines.flatMap(({ doubt, number }): Doubt[] => {
    if (!doubt) return [];
    const chosen = columns[doubt.chosen]?.text ?? '';
    const other = columns[doubt.other]?.text ?? '';
    const message = `"${doubt.word.text}" is read under ${chosen}, but the spacing would also put it under ${other}.`;
    return [uncertainColumns(message, number, doubt.word.start + 1)];
  });
  const line = lines[0]?.number ?? 1;
  for (const message of pageDoubts) doubts.push(uncertainColumns(message, line));
  return { line, cells, doubts };
}

/** Marks the wraps that follow a lone word as wide as its column, where a word may be cut in two. */
function markCuts(rows: Row[], columns: Column[], crampedHeader: boolean): void {
  const crampedRow = rows.find((row) =>
    row.cells.some((cell, column) => {
      const role = columns[column]?.role;
      const wraps = cell.length > 1 && cell.every((piece) => /^[A-Z0-9*]+$/i.test(piece.text));
      return (
        (role === 'jcl' && wraps && /\w/.test(cell[1]?.text ?? '')) ||
        (role === 'job' && wraps && (cell[1]?.text.length ?? 0) <= 2)
      );
    }),
  );
  const cramped = crampedRow ?? (crampedHeader ? rows[0] : undefined);
  for (const column of columns.keys()) {
    const cells = rows.map((row) => row.cells[column] ?? []);
    const width = cells.flat().reduce((widest, piece) => Math.max(widest, piece.text.length), 0);
    for (const cell of cells) {
      for (const [index, piece] of cell.entries()) {
        const head = cell[index - 1]?.text ?? '';
        const fills = head.length >= (columns[column]?.role === 'notes' ? 6 : 4) && !head.includes(' ');
        const stub = head.length >= Math.max(6, width - 2) && /^[A-Z0-9]{1,2}(?:\*|,|$)/.test(piece.text);
        // A cell's first piece may continue a word from the page before.
        if (index === 0 ? cramped : fills && (cramped || stub)) piece.join = 'cut';
      }
    }
  }
  cramped?.doubts?.push(uncertainColumns(CRAMPED_COLUMNS, cramped.line));
}
