/** A row that a page break cuts in two. Its label is in one half: the upper if cells hang from the top, else either. */
import type { Row } from '../document.ts';
import type { Role } from '../headings.ts';
import { joinOf, textOfCell, type PageRow } from './table.ts';

/** A row as the page has it, and as it is read. */
export interface PlacedRow {
  source: PageRow;
  row: Row;
  /** The cells of its table's rows are centred, or stand on the bottom. */
  isLowered: boolean;
}

/** Whether some row has a cell that starts lower than another. */
export function hasLoweredCells(rows: PageRow[]): boolean {
  return rows.some(({ cells }) => {
    const firsts = cells.flatMap(({ lines: [first] }) => (first?.letters[0]?.angle === 0 ? [first] : []));
    return firsts.some(({ y, size }) => firsts.some((other) => y - other.y > 0.4 * size));
  });
}

/** Where the last row of a page and the first of the next are one, moves all of their text into one of them. */
export function mendRowAcrossPages(upper: PlacedRow, lower: PlacedRow, roles: (Role | undefined)[]): void {
  const keyRoles: Role[] = ['step', 'jcl', 'job'];
  const keysOf = ({ source }: PlacedRow): Role[] =>
    keyRoles.filter((role) => textOfCell(source.cells[roles.indexOf(role)]));
  const [key] = keyRoles.filter((role) => roles.includes(role));
  if (!key || upper.row.cells.length !== lower.row.cells.length) return;
  const isPart = (half: PlacedRow): boolean => !keysOf(half).includes(key) && keysOf(half).length < 2;
  const goesUp = isPart(lower);
  if (!goesUp && !(isPart(upper) && (upper.isLowered || lower.isLowered))) return;

  for (const [column, cell] of lower.source.cells.entries()) {
    const above = upper.source.cells[column]?.lines.at(-1);
    const [first] = lower.row.cells[column] ?? [];
    if (above && first && cell.lines[0])
      first.join = joinOf(above, cell.lines[0], upper.source.cells[column] ?? cell);
  }
  const [kept, emptied] = goesUp ? [upper.row, lower.row] : [lower.row, upper.row];
  const cells = upper.row.cells.map((cell, column) => [...cell, ...(lower.row.cells[column] ?? [])]);
  kept.cells = cells;
  kept.doubts = [...(upper.row.doubts ?? []), ...(lower.row.doubts ?? [])];
  emptied.cells = [];
  // A row that runs over a third page is mended into the same one.
  lower.row = kept;
  if (!goesUp)
    kept.doubts.push({
      rule: 'uncertain-columns',
      line: kept.line,
      column: 1,
      message:
        'The last row of the page before has no label. It is read as the top of this row, but may be the end of the one above it.',
    });
}
