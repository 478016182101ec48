/** A row that a page break cuts in two. Its label is in one half: the upper if cells hang from the top, else either. */
import { ownColumns, uncertainColumns, type Row } from '../document.ts';
import type { Headings, Role } from '../headings.ts';
import { NEAR } from './grids.ts';
import { joinOf, textsOf, type PageRow, type PageTable } from './table.ts';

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

/** Whether a table at the top of a page has the columns of the one that ends the page before. */
export function goesOnFrom(table: PageTable, before: PageTable): boolean {
  const [first] = table.rows;
  if (!first) return false;
  const isEitherOpen = !table.isRuled || !before.isRuled;
  if (isEitherOpen || (table.hasHeader && before.roles.length > 0))
    return ownColumns(first).length === before.roles.length;
  // Facing pages may have other margins.
  const edgesOf = ({ edges, left }: PageTable, columns: number[]): number[] =>
    columns.map((column) => (edges[column] ?? 0) - left);
  const upper = edgesOf(before, [...before.edges.keys()]);
  const lower = edgesOf(table, ownColumns(first));
  const isAsWide = Math.abs(table.right - table.left - (before.right - before.left)) <= 2 * NEAR;
  return isAsWide && lower.every((edge) => upper.some((other) => Math.abs(edge - other) <= 2 * NEAR));
}

/** Where the last row of a page and the first of the next are one, moves all of their text into one of them. */
export function mendRowAcrossPages(
  upper: PlacedRow,
  lower: PlacedRow,
  roles: (Role | undefined)[],
  headings: Headings,
): void {
  const keyRoles: Role[] = ['step', 'jcl', 'job'];
  const textUnder = (role: Role, { source }: PlacedRow): string => textsOf(source)[roles.indexOf(role)] ?? '';
  const wholeKeysOf = (half: PlacedRow): Role[] =>
    keyRoles.filter((role) => textUnder(role, half).length > 2);
  const [key] = keyRoles.filter((role) => roles.includes(role));
  const upperColumns = ownColumns(upper.source);
  const lowerColumns = ownColumns(lower.source);
  if (!key || upperColumns.length !== lowerColumns.length) return;
  const isPart = (half: PlacedRow): boolean => !textUnder(key, half) && wholeKeysOf(half).length < 2;
  const upperTexts = textsOf(upper.source);
  const isHeader = headings.isHeader(upperTexts);
  // `NAME` and `NO` may be all that is left of a header.
  const goesUp = isHeader
    ? textsOf(lower.source).every(
        (text, column) => !text || headings.isHeading(`${upperTexts[column] ?? ''} ${text}`),
      )
    : isPart(lower);
  if (!goesUp && (isHeader || !isPart(upper) || !(upper.isLowered || lower.isLowered))) return;

  const kept = goesUp ? upper.row : lower.row;
  for (const [order, upperColumn] of upperColumns.entries()) {
    const lowerColumn = lowerColumns[order] ?? 0;
    const above = upper.source.cells[upperColumn];
    const lastLine = above?.lines.at(-1);
    const firstLine = lower.source.cells[lowerColumn]?.lines[0];
    const pieces = lower.row.cells[lowerColumn] ?? [];
    if (above && lastLine && firstLine && pieces[0]) pieces[0].join = joinOf(lastLine, firstLine, above);
    kept.cells[goesUp ? upperColumn : lowerColumn] = [...(upper.row.cells[upperColumn] ?? []), ...pieces];
  }
  kept.doubts = [...(upper.row.doubts ?? []), ...(lower.row.doubts ?? [])];
  (goesUp ? lower : upper).row.cells = [];
  // A row that runs on over a third page is mended into the same one.
  if (goesUp) Object.assign(lower, upper);
  if (!goesUp)
    kept.doubts.push(
      uncertainColumns(
        'The last row of the page before has no label. It is read as the top of this row, but may be the end of the one above it.',
        kept.line,
      ),
    );
}
