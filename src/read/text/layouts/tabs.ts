import { rowAt, splitAtBlankRows, type Row } from '../../document.ts';
import { isLegendHeading, isPageMark, isRule, type Line } from '../lines.ts';
import type { Layout } from './layout.ts';

const MOST_LINES_IN_A_CELL = 200;

/** Tab-separated text, as Word's clipboard and a spreadsheet's "save as text" give it. It ends at a line with no tab. */
export const tabs: Layout = (scan, start) => {
  const { lines, headings, taken } = scan;
  const first = lines[start]?.text ?? '';
  if (!first.includes('\t') || headings.isHeader(first.split('|'))) return undefined;
  // One tab at the margin indents prose or code.
  if (!/\S\t/.test(first) && !first.startsWith('\t\t')) return undefined;
  const rows: Row[] = [];
  for (let index = start, line; (line = lines[index]) && !taken.has(line);) {
    if (!/^\d/.test(line.text) && headings.isHeader(line.text.split('\t')))
      scan.width = countCells(line.text.trimEnd());
    let count = 1;
    if (line.text.includes('\t') && !isRule(line.text)) {
      const quoted = linesOfQuotedRow(lines, index);
      count = quoted > 1 ? quoted : linesOfBrokenRow(lines, index, scan.width);
      const row = splitRow(lines.slice(index, index + count));
      if (count > quoted) {
        const message = `The row is spread over ${String(count)} lines; they are read as one row.`;
        row.doubts = [{ rule: 'ragged-row', line: line.number, column: 1, message }];
      }
      rows.push(row);
    } else if (!isRule(line.text)) {
      const row = rowWithSpacesForTabs(line, scan.width);
      if (!row) break;
      rows.push(row);
    }
    for (const part of lines.slice(index, (index += count))) taken.add(part);
  }
  return splitAtBlankRows(rows);
};

function countCells(text: string): number {
  return text.split('\t').length;
}

function splitRow(lines: Line[]): Row {
  const row: Row = { line: lines[0]?.number ?? 1, cells: [] };
  for (const line of lines) {
    const [first = [], ...rest] = rowAt(line.text.split('\t'), line.number).cells;
    row.cells.push([...(row.cells.pop() ?? []), ...first], ...rest);
  }
  for (const cell of row.cells) {
    const first = cell[0];
    const last = cell.at(-1);
    if (!first?.text.startsWith('"') || !last?.text.endsWith('"')) continue;
    // A spreadsheet quotes only cells with a comma, a quote or a line break; other quotes are text.
    const inner = cell
      .map((piece) => piece.text)
      .join('\n')
      .slice(1, -1);
    if (!/[,;"\n]/.test(inner) || inner.replaceAll('""', '').includes('"')) continue;
    first.text = first.text.slice(1);
    last.text = last.text.slice(0, -1);
    for (const piece of cell) piece.text = piece.text.replaceAll('""', '"');
  }
  return row;
}

/** How many lines a row takes when its last cell opens a quote that a later line closes. */
function linesOfQuotedRow(lines: Line[], start: number): number {
  const opensQuote = (text: string): boolean =>
    text.includes('"') && /^"[^"]*$/.test((text.split('\t').at(-1) ?? '').replace(/(?!^)""/g, ''));
  if (!opensQuote(lines[start]?.text ?? '')) return 1;
  for (let count = 2; count <= MOST_LINES_IN_A_CELL; count++) {
    const text = lines[start + count - 1]?.text;
    if (text === undefined) break;
    const first = (text.split('\t')[0] ?? '').replaceAll('""', '');
    if (!first.includes('"') && !text.includes('\t')) continue;
    if (!/^[^"]*"$/.test(first)) break;
    if (!text.includes('\t') || !opensQuote(text)) return count;
  }
  return 1;
}

/** How many lines a short row takes when the lines after it make up exactly the missing cells. */
function linesOfBrokenRow(lines: Line[], start: number, width: number): number {
  let cells = countCells(lines[start]?.text ?? '');
  for (let count = 2; cells < width && count <= MOST_LINES_IN_A_CELL; count++) {
    const text = lines[start + count - 1]?.text ?? '';
    const startsAnew = /^\s*\d+\.?\t/.test(text) || isLegendHeading(text) || isPageMark(text);
    if (!text.trim() || startsAnew || text.startsWith('\t')) break;
    cells += countCells(text) - 1;
    if (cells === width) return count;
  }
  return 1;
}

/** A row whose tabs an editor turned into runs of spaces. */
function rowWithSpacesForTabs(line: Line, width: number): Row | undefined {
  const texts = line.text.trim().split(/ {2,}/);
  if (texts.length !== width || !/^\d+\.?$/.test(texts[0] ?? '')) return undefined;
  const message = 'The row has spaces where the others have tabs; it is split at the wide gaps.';
  return {
    ...rowAt(texts, line.number),
    doubts: [{ rule: 'ragged-row', line: line.number, column: 1, message }],
  };
}
