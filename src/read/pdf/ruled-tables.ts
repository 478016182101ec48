/** Tables whose cells are drawn with lines on every side. */
import { ownColumns, type Row } from '../document.ts';
import type { Headings } from '../headings.ts';
import { enforce } from '../limits.ts';
import type { Point } from './geometry.ts';
import { NEAR, type Grid } from './grids.ts';
import type { Letter, RuledLine } from './marks.ts';
import type { Snippet } from './snippets.ts';
import { textsOf, type PageTable } from './table.ts';
import { toLines } from './text-lines.ts';

interface CellBox {
  letters: Letter[];
  left: number;
  right: number;
}

/** The index of the gap between edges that a value is in, or -1. */
export function slotOf(edges: number[], value: number): number {
  return Math.max(-1, edges.findIndex((edge) => edge > value) - 1);
}

/** For each row and column of a grid, its cell. Where a line is missing, neighbours share one. */
function cellsOf({ xs, ys, across, down }: Grid): { boxes: CellBox[][]; merges: Row['merged'][] } {
  const middle = (edges: number[], index: number): number =>
    ((edges[index] ?? 0) + (edges[index + 1] ?? 0)) / 2;
  const isDrawn = (rules: RuledLine[], edge = 0, at: number): boolean =>
    rules.some((rule) => Math.abs(rule.at - edge) <= NEAR && at > rule.from && at < rule.to);
  const boxes: CellBox[][] = [];
  const merges = ys.slice(1).map((_, y) => {
    const own: CellBox[] = (boxes[y] = []);
    return xs.slice(1).map((right, x) => {
      const joinsAbove = y > 0 && !isDrawn(across, ys[y], middle(xs, x));
      const joinsLeft = x > 0 && !isDrawn(down, xs[x], middle(ys, y));
      const shared = joinsAbove ? boxes[y - 1]?.[x] : joinsLeft ? own[x - 1] : undefined;
      const box = shared ?? { letters: [], left: xs[x] ?? 0, right };
      own.push(Object.assign(box, { right: Math.max(box.right, right) }));
      return joinsAbove ? 'above' : joinsLeft ? 'left' : undefined;
    });
  });
  return { boxes, merges };
}

/** Where a letter counts as standing. Near lines are taken for one, so a letter that is only just over one stays with its word. */
function placeOf({ centre: [x, y] }: Letter, { left, right }: Snippet): Point {
  const margin = Math.min(NEAR, (right - left) / 2);
  return [Math.min(Math.max(x, left + margin), right - margin), y];
}

/** Reads the letters of `snippets` that are inside a grid. `allAcross` may strike some through. */
export function readGrid(
  grid: Grid,
  snippets: Snippet[],
  allAcross: RuledLine[],
  headings: Headings,
): PageTable {
  const { xs, ys, left, top, right, bottom } = grid;
  enforce('columns', xs.length - 1);
  const { boxes, merges } = cellsOf(grid);
  for (const snippet of snippets)
    for (const letter of snippet.letters) {
      const [x, y] = placeOf(letter, snippet);
      boxes[slotOf(ys, y)]?.[slotOf(xs, x)]?.letters.push(letter);
    }

  const lines = new Map(boxes.flat().map((box) => [box, toLines(box.letters, allAcross)]));
  const margins = [...lines].flatMap(([box, some]) =>
    some.flatMap(({ letters: own }) =>
      own[0]?.angle === 0 ? [Math.min(own[0].left - box.left, box.right - (own.at(-1)?.right ?? 0))] : [],
    ),
  );
  const padding = Math.max(
    0,
    margins.reduce((least, margin) => Math.min(least, margin), Infinity),
  );
  const rows = boxes.map((own, y) => ({
    merged: merges[y],
    cells: own.map((box, x) => ({
      lines: merges[y]?.[x] ? [] : (lines.get(box) ?? []),
      room: box.right - box.left - 2 * padding,
    })),
  }));
  const header = rows.findLast((row) => headings.isHeader(textsOf(row)));
  const roles = header ? textsOf(header).map((text) => headings.roleOf(text)) : [];
  const columns = (header ? ownColumns(header) : []).map((column, order, all) => [
    { left: (xs[column] ?? 0) + NEAR, right: (xs[all[order + 1] ?? xs.length - 1] ?? 0) - NEAR, top, bottom },
  ]);
  const hasHeader = rows[0] !== undefined && headings.isHeader(textsOf(rows[0]));
  return { left, top, right, bottom, rows, edges: xs, roles, hasHeader, isRuled: true, columns };
}
