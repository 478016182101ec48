/** Finds a page's tables: by their lines where those draw every cell, and else by their headers. */
import type { Headings } from '../headings.ts';
import { isStepLabel } from '../words.ts';
import { findHeaders, headingText, type DrawnHeader } from './drawn-header.ts';
import { isDrawnByCell, rowsByOrder } from './drawn-rows.ts';
import { boxAround, holds, overlapAcross, overlapDown } from './geometry.ts';
import { findGrids, NEAR, type Grid } from './grids.ts';
import type { Letter, Marks } from './marks.ts';
import { readOpenTable, type DrawingHabit, type Layout } from './open-tables.ts';
import { readGrid, slotOf } from './ruled-tables.ts';
import type { Snippet } from './snippets.ts';
import type { PageTable } from './table.ts';

export interface PageContext {
  marks: Marks;
  headings: Headings;
  habit: DrawingHabit;
  /** The table that the page before ends in. */
  unfinished?: PageTable;
}

/** Whether one band of a grid holds several rows, each with its own first cell. */
function hasUnruledRows({ xs, ys }: Grid, inside: Snippet[]): boolean {
  const isFirstCell = ({ letters }: Snippet): boolean => slotOf(xs, letters[0]?.centre[0] ?? 0) === 0;
  return ys.slice(1).some((_, band) => {
    const own = inside.filter(({ letters }) => slotOf(ys, letters[0]?.centre[1] ?? 0) === band);
    const firsts = own.filter(isFirstCell);
    if (firsts.length < 2) return false;
    if (firsts.every(({ text }) => /^\d/.test(text) && isStepLabel(text)) && own.length > 2 * firsts.length)
      return true;
    const rows = rowsByOrder(own, []);
    const full = rows.filter(({ snippets }) => snippets.some(isFirstCell) && !snippets.every(isFirstCell));
    // On a page that is drawn line by line, two cells that wrap look the same.
    return full.length > 1 && (isDrawnByCell(rows) || ys.length <= 3);
  });
}

/** Whether a grid draws all the cells of the job table that is in it. `width` is the number of that table's columns. */
function isComplete(grid: Grid, inside: Snippet[], width: number, header: DrawnHeader | undefined): boolean {
  const isOnlyHeader = header !== undefined && inside.length === header.cells.flat().length;
  const partsHeadings = header
    ? new Set(header.cells.map(([first]) => slotOf(grid.xs, first?.letters[0]?.centre[0] ?? 0))).size ===
      width
    : grid.xs.length > width;
  return !isOnlyHeader && partsHeadings && !hasUnruledRows(grid, inside);
}

export const haveSameColumns = (a: number[], b: number[]): boolean =>
  a.length === b.length &&
  a.every((edge, index) => Math.abs(edge - (a[0] ?? 0) - ((b[index] ?? 0) - (b[0] ?? 0))) <= NEAR);

/** The page's tables from the top down, and the letters that are in none. */
export function findTables(
  snippets: Snippet[],
  { marks, headings, habit, unfinished }: PageContext,
): { tables: PageTable[]; rest: Letter[] } {
  const headers = findHeaders(snippets, headings);
  const tables: PageTable[] = [];
  const taken = new Set<Letter>();
  const take = (letters: Letter[]): void => {
    for (const letter of letters) taken.add(letter);
  };
  const isFree = ({ letters }: Snippet): boolean => !letters.some((letter) => taken.has(letter));

  for (const [order, grid] of findGrids(marks).entries()) {
    const inside = snippets.filter(({ letters }) => holds(grid, (letters[0] as Letter).centre));
    const header = headers.find((some) => overlapDown(some, grid) > 0 && overlapAcross(some, grid) > 0);
    const continues =
      order === 0 && unfinished?.columns !== undefined && !headers.some(({ top }) => top < grid.top);
    const isUnderHeader = headers.some(
      (some) =>
        some.bottom <= grid.top && grid.top - some.bottom < 20 && isFree(some.cells[0]?.[0] as Snippet),
    );
    const width = header?.cells.length ?? (continues ? unfinished.roles.length : 0);
    if (isUnderHeader || (width > 0 && !isComplete(grid, inside, width, header))) continue;
    const letters = snippets.flatMap((snippet) =>
      snippet.letters.filter((letter) => !taken.has(letter) && holds(grid, letter.centre)),
    );
    if (letters.length > 0) tables.push(readGrid(grid, letters, marks.across, headings));
    take(letters);
  }

  const openHeaders = headers.filter(({ cells }) => cells.flat().every(isFree));
  const readFrom = (top: number, layout: Layout): void => {
    const end = Math.min(
      ...[...openHeaders, ...tables].map((next) => (next.top > top ? next.top : Infinity)),
    );
    const under = snippets.filter(
      (snippet) => snippet.top > top && snippet.bottom < end + 1 && isFree(snippet),
    );
    const open = readOpenTable(under, layout, marks, habit);
    tables.push(...open.parts);
    take(open.taken.flatMap(({ letters }) => letters));
  };
  if (unfinished?.columns) readFrom(0, { roles: unfinished.roles, columns: unfinished.columns });
  for (const { cells, bottom } of openHeaders) {
    const roles = cells.map((cell) => headings.roleOf(headingText(cell)));
    readFrom(bottom - 1, { roles, columns: cells.map((cell) => [boxAround(cell)]), header: cells });
  }
  const rest = snippets.flatMap(({ letters }) => letters.filter((letter) => !taken.has(letter)));
  return { tables: tables.sort((a, b) => a.top - b.top), rest };
}
