/** The columns of a table that lines may not part. Text that stands under other text is in one column with it. */
import { overlapAcross, type Extent } from '../extent.ts';
import type { DrawnRow } from './drawn-rows.ts';
import type { Box } from './geometry.ts';
import type { Snippet } from './snippets.ts';

/** A strip down the page that holds text, with blank paper on both sides. */
interface Strip {
  left: number;
  right: number;
  snippets: Snippet[];
  /** The indexes of the rows that have text in it. */
  rows: Set<number>;
  /** The first and the last column that it can be in. */
  first: number;
  last: number;
}

export interface Placement {
  columns: Map<Snippet, number>;
  /** Text that could as well be in the next column. */
  unsure: Set<Snippet>;
}

function stripsOf(rows: DrawnRow[]): Strip[] {
  const items = rows.flatMap(({ snippets }, row) => snippets.map((snippet) => ({ snippet, row })));
  const strips: Strip[] = [];
  for (const { snippet, row } of items.sort((a, b) => a.snippet.left - b.snippet.left)) {
    const { left, right } = snippet;
    let strip = strips.at(-1);
    if (!strip || left >= strip.right)
      strips.push((strip = { left, right, snippets: [], rows: new Set(), first: 0, last: 0 }));
    strip.right = Math.max(strip.right, right);
    strip.snippets.push(snippet);
    strip.rows.add(row);
  }
  return strips;
}

/** The column that something overlaps most, or else is nearest to. */
export function nearestColumn(box: Extent, columns: Box[]): number {
  const overlaps = columns.map((column) => overlapAcross(column, box));
  return overlaps.indexOf(Math.max(...overlaps));
}

/** A strip is in the column that it overlaps. Short text may overlap none, as a left-aligned cell under a centred heading does. */
function boundByPosition(strip: Strip, columns: Box[], borders: number[]): void {
  const first = columns.findIndex((column) => overlapAcross(column, strip) > 0);
  if (first >= 0) {
    Object.assign(strip, {
      first,
      last: columns.findLastIndex((column) => overlapAcross(column, strip) > 0),
    });
    return;
  }
  const before = columns.findLastIndex(({ right }) => right <= strip.left);
  const hasBorder = (from = -Infinity, to = Infinity): boolean =>
    borders.some((at) => at >= from - 1 && at <= to + 1);
  const isPartedLeft = before < 0 || hasBorder(columns[before]?.right, strip.left);
  const isPartedRight = before === columns.length - 1 || hasBorder(strip.right, columns[before + 1]?.left);
  strip.first = Math.max(0, isPartedLeft && !isPartedRight ? before + 1 : before);
  strip.last = Math.min(columns.length - 1, isPartedRight && !isPartedLeft ? before : before + 1);
}

const areApart = (a: Strip, b: Strip): boolean => [...a.rows].some((row) => b.rows.has(row));

/** Two strips that one row has text in are two columns, which often leaves each only one to be in. */
function boundByNeighbours(strips: Strip[]): void {
  for (const [index, strip] of strips.entries())
    for (const before of strips.slice(0, index))
      strip.first = Math.min(
        strip.last,
        Math.max(strip.first, before.first + Number(areApart(before, strip))),
      );
  for (const [index, strip] of [...strips.entries()].reverse())
    for (const after of strips.slice(index + 1))
      strip.last = Math.max(strip.first, Math.min(strip.last, after.last - Number(areApart(strip, after))));
}

/**
 * `columns` are where each column's heading and earlier text lie. `borders` are where lines, or the
 * ends of lines and shading, part two columns.
 */
export function placeInColumns(rows: DrawnRow[], columns: Box[], borders: number[]): Placement {
  const placement: Placement = { columns: new Map(), unsure: new Set() };
  const strips = stripsOf(rows);
  for (const strip of strips) boundByPosition(strip, columns, borders);
  const isUnderSeveral = (box: Extent): boolean =>
    columns.filter((column) => overlapAcross(column, box) > 0).length > 1;
  boundByNeighbours(strips.filter((strip) => !isUnderSeveral(strip)));
  for (const strip of strips) {
    // The table may have more columns than its header was seen to have.
    const isCrowded = strips.some(
      (other) =>
        other !== strip && other.first === strip.last && other.last === strip.first && areApart(strip, other),
    );
    for (const snippet of strip.snippets) {
      const isSure = strip.first === strip.last;
      const column = isSure ? strip.first : nearestColumn(isUnderSeveral(strip) ? snippet : strip, columns);
      placement.columns.set(snippet, column);
      const isUnderOne = overlapAcross(columns[column] as Box, snippet) > 0 && !isUnderSeveral(snippet);
      if ((!isSure || isCrowded) && !isUnderOne) placement.unsure.add(snippet);
    }
  }
  return placement;
}
