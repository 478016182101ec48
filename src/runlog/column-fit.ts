/** Puts each cell under the heading that it overlaps most, whatever grid the file stores its table on. */
import { cellText, ownColumns, uncertainColumns, type Cell, type Row } from '../read/document.ts';
import { overlapAcross, widthOf, type Extent } from '../read/extent.ts';
import { quote } from './findings.ts';

interface PlacedCell extends Extent {
  cell: Cell;
  /** It is the lower part of a cell in the row above. */
  isCovered: boolean;
}

/** A cell under less than this share of its own width is as much beside its heading as under it. */
const CLEAR_SHARE = 0.6;

const edgeAt = ({ edges }: Row, column: number): number => edges?.[column] ?? edges?.at(-1) ?? column;

/** The extents of some of a row's grid columns, each up to the next of them. */
export function extentsOf(row: Row, columns: number[], end: number): Extent[] {
  return columns.map((column, order) => ({
    left: edgeAt(row, column),
    right: edgeAt(row, columns[order + 1] ?? end),
  }));
}

function placedCells(row: Row): PlacedCell[] {
  const columns = ownColumns(row);
  return extentsOf(row, columns, row.cells.length).map((extent, order) => ({
    ...extent,
    cell: row.cells[columns[order] ?? 0] ?? [],
    isCovered: row.merged?.[columns[order] ?? 0] === 'above',
  }));
}

/** The headings that a cell spans, or else the one that it overlaps most. None if it lies beside them all. */
function headingsOver(cell: Extent, headings: Extent[]): number[] {
  const overlaps = headings.map((heading) => overlapAcross(cell, heading));
  const spanned = headings.flatMap((heading, at) =>
    (overlaps[at] ?? 0) > 0.9 * widthOf(heading) ? [at] : [],
  );
  if (spanned.length > 1) return spanned;
  const most = Math.max(...overlaps);
  return most > 0 ? [overlaps.indexOf(most)] : [];
}

/** A row with one cell for each of `headings`, and then those that lie under none. */
export function fitToHeadings(row: Row, headings: Extent[]): Row {
  const isOnHeaderGrid = headings.every(
    ({ left, right }, column) => left === edgeAt(row, column) && right === edgeAt(row, column + 1),
  );
  if (isOnHeaderGrid && !row.merged?.includes('left')) return row;

  const placed = placedCells(row);
  const targets = placed.map((cell) => headingsOver(cell, headings));
  // A row that was pasted in from a table of other widths still has one cell for each heading.
  const isPastedIn =
    placed.length === headings.length &&
    (row.edges !== undefined || !row.merged?.includes('left')) &&
    (targets.some((own, order) => own[0] !== order) || !isOnHeaderGrid) &&
    placed.every(
      (cell, order) => !cell.cell.length || overlapAcross(cell, headings[order] as Extent) > -widthOf(cell),
    );

  const cells: Cell[] = headings.map(() => []);
  const merged: Row['merged'] = [];
  const doubts = [...(row.doubts ?? [])];
  for (const [order, one] of placed.entries()) {
    const own = targets[order] ?? [];
    const [column, ...spanned] = isPastedIn ? [order] : own;
    const heading = headings[column ?? -1];
    if (column === undefined || !heading) {
      if (one.cell.length > 0) cells.push(one.cell);
      continue;
    }
    cells[column]?.push(...one.cell);
    if (one.isCovered) merged[column] = 'above';
    for (const other of spanned) merged[other] = 'left';
    const isClear = overlapAcross(one, heading) >= CLEAR_SHARE * Math.min(widthOf(one), widthOf(heading));
    if (one.cell.length > 0 && !(isPastedIn ? own[0] === order : isClear))
      doubts.push(
        uncertainColumns(
          `The cell ${quote(cellText(one.cell))} does not stand clearly under one heading.`,
          row.line,
          column + 1,
        ),
      );
  }
  return {
    line: row.line,
    cells,
    merged: cells.map((cell, column) => (cell.length > 0 ? undefined : merged[column])),
    doubts,
  };
}
