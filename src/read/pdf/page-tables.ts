/** Finds a page's tables: by their lines where those draw every cell, and else by their headers. */
import { ownColumns } from '../document.ts';
import { overlapAcross } from '../extent.ts';
import type { Headings } from '../headings.ts';
import { isStepLabel } from '../words.ts';
import { findHeaders, headingText, type DrawnHeader } from './drawn-header.ts';
import { isDrawnByCell, rowsByOrder } from './drawn-rows.ts';
import { boxAround, overlapDown } from './geometry.ts';
import { findGrids, type Grid } from './grids.ts';
import type { Letter, Marks } from './marks.ts';
import type { Layout } from './open-rows.ts';
import { readOpenTable, type DrawingHabit } from './open-tables.ts';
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

/** The most points between a header and lines that are its table's. */
const HEADER_GAP = 12;
/** In points: a frame around a line or two of text. */
const TALLEST_FRAME = 34;
const FEWEST_BANDS = 3;
const FEWEST_LINES_OF_A_PAGE = 30;

/** Whether one band of a grid holds several rows, each with its own first cell. */
function hasUnruledRows({ xs, ys }: Grid, inside: Snippet[]): boolean {
  const isFirstCell = ({ letters }: Snippet): boolean => slotOf(xs, letters[0]?.centre[0] ?? 0) === 0;
  return ys.slice(1).some((_, band) => {
    const own = inside.filter(({ letters }) => slotOf(ys, letters[0]?.centre[1] ?? 0) === band);
    const firsts = own.filter(isFirstCell);
    const areLabels = firsts.length > 1 && firsts.every(({ text }) => /^\d/.test(text) && isStepLabel(text));
    if (areLabels && own.length > 2 * firsts.length) return true;
    const rows = rowsByOrder(own, []);
    const startsAgain = rows
      .slice(1)
      .some(({ snippets }) => snippets.some(isFirstCell) && !snippets.every(isFirstCell));
    // On a page that is drawn line by line, two cells that wrap look the same.
    return startsAgain && (isDrawnByCell(rows) || ys.length <= 3);
  });
}

/** Whether a grid has a job table's header cell for cell, and more than that. */
function drawsHeader({ rows, roles }: PageTable, header: DrawnHeader): boolean {
  return (
    rows.length > 1 &&
    (new Set(roles.filter(Boolean)).size >= header.known || rows.length > 3) &&
    rows.some((row) => ownColumns(row).length >= header.cells.length)
  );
}

/** The bands of printer paper, or a frame around a whole page, have all their text in one column. A small box is neither. */
function isRuledPaper({ rows }: PageTable): boolean {
  const columns = rows.flatMap(({ cells }) => cells.flatMap(({ lines }, column) => lines.map(() => column)));
  return (
    new Set(columns).size === 1 && (rows.length >= FEWEST_BANDS || columns.length >= FEWEST_LINES_OF_A_PAGE)
  );
}

const lettersIn = ({ rows }: PageTable): Letter[] =>
  rows.flatMap(({ cells }) => cells.flatMap(({ lines }) => lines.flatMap(({ letters }) => letters)));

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

  let goesOnOpen = unfinished?.isRuled === false;
  for (const [order, grid] of findGrids(marks).entries()) {
    const inside = snippets.filter(
      (snippet) => isFree(snippet) && overlapDown(grid, snippet) > 0 && overlapAcross(grid, snippet) > 0,
    );
    if (inside.length === 0) continue;
    const table = readGrid(grid, inside, marks.across, headings);
    const header = headers.find((some) => overlapDown(some, grid) > 0 && overlapAcross(some, grid) > 0);
    const width = unfinished?.roles.length ?? 0;
    const mayContinue =
      order === 0 && width > 0 && !table.hasHeader && !headers.some(({ top }) => top < grid.top);
    // Lines may start only under the header.
    const isUnderHeader = headers.some(
      ({ bottom, cells }) =>
        bottom <= grid.top && grid.top - bottom < HEADER_GAP && cells.flat().every(isFree),
    );
    const lacksLines =
      (mayContinue && grid.xs.length <= width && unfinished?.isRuled === false) ||
      (header !== undefined && !drawsHeader(table, header)) ||
      ((header !== undefined || mayContinue) && hasUnruledRows(grid, inside));
    if (mayContinue && lacksLines) goesOnOpen = true;
    // Names in little frames, as a page sets code, may touch the lines between the rows of a table above.
    const isOnlyFrames =
      !table.hasHeader &&
      grid.down.every(({ from, to }) => to - from < TALLEST_FRAME) &&
      headers.some(({ bottom, cells }) => bottom <= grid.top && cells.flat().every(isFree));
    const isOnlyPaper = !mayContinue && table.roles.length === 0 && isRuledPaper(table);
    if (isUnderHeader || isOnlyFrames || isOnlyPaper || lacksLines) continue;
    tables.push(table);
    take(lettersIn(table));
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
  if (unfinished && goesOnOpen) readFrom(0, { roles: unfinished.roles, columns: unfinished.columns });
  for (const { cells, bottom } of openHeaders) {
    const roles = cells.map((cell) => headings.roleOf(headingText(cell)));
    readFrom(bottom - 1, { roles, columns: cells.map((cell) => [boxAround(cell)]), header: cells });
  }
  const rest = snippets.flatMap(({ letters }) => letters.filter((letter) => !taken.has(letter)));
  return { tables: tables.sort((a, b) => a.top - b.top), rest };
}
