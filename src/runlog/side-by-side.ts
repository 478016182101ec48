import { tableOf, type Table } from '../read/document.ts';
import type { Headings } from '../read/headings.ts';
import { plainCell, startsWithDigit } from './cells.ts';

/** A title and a few fields may stand above a sheet's header. */
const MOST_ROWS_ABOVE_HEADER = 10;

/** Where a job table's header starts again further along its row, the columns from there on are a table of their own. */
export function splitSideBySide(table: Table, headings: Headings): Table[] {
  for (const row of table.rows.slice(0, MOST_ROWS_ABOVE_HEADER)) {
    if (row.cells.length < 4 || startsWithDigit(row)) continue;
    const texts = row.cells.map(plainCell);
    const start = texts.findIndex(Boolean);
    const again = texts.indexOf(texts[start] ?? '', start + 2);
    if (again < 0 || texts[again + 1] !== texts[start + 1] || !headings.isHeader(texts.slice(0, again)))
      continue;
    const part = (from: number, to?: number): Table =>
      tableOf(
        table.rows.map(({ line, cells: all, merged, doubts }) => ({
          line,
          cells: all.slice(from, to),
          merged: merged?.slice(from, to),
          doubts,
        })),
      );
    return [part(0, again), ...splitSideBySide(part(again), headings)];
  }
  return [table];
}
