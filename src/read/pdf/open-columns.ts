/** The columns of a table that lines may not part. Text that stands under other text is in one column with it. */
import type { DrawnRow } from './drawn-rows.ts';
import { boxAround, overlapAcross, type Box } from './geometry.ts';
import type { Snippet } from './snippets.ts';

/** A strip down the page that holds text, with blank paper on both sides. */
interface Strip extends Box {
  snippets: Snippet[];
  /** The columns that are known to lie in it. */
  columns: number[];
}

export interface Placement {
  columns: Map<Snippet, number>;
  /** Text that could as well be in the next column. */
  unsure: Set<Snippet>;
}

function stripsOf(snippets: Snippet[], columns: Box[]): Strip[] {
  const items = [
    ...snippets.map((snippet): Strip => ({ ...boxAround([snippet]), snippets: [snippet], columns: [] })),
    ...columns.map((box, column): Strip => ({ ...boxAround([box]), snippets: [], columns: [column] })),
  ];
  const strips: Strip[] = [];
  for (const item of items.sort((a, b) => a.left - b.left)) {
    const last = strips.at(-1);
    if (!last || item.left >= last.right) strips.push(item);
    else {
      last.right = Math.max(last.right, item.right);
      last.snippets.push(...item.snippets);
      last.columns.push(...item.columns);
    }
  }
  return strips;
}

/** The column that something overlaps most, or else is nearest to. */
export function nearestColumn(box: Box, columns: Box[]): number {
  const overlaps = columns.map((column) => overlapAcross(column, box));
  return overlaps.indexOf(Math.max(...overlaps));
}

/**
 * `columns` are where each column's heading and earlier text lie. `borders` are where lines, or the
 * ends of lines and shading, may part two columns.
 */
export function placeInColumns(rows: DrawnRow[], columns: Box[], borders: number[]): Placement {
  const placement: Placement = { columns: new Map(), unsure: new Set() };
  const strips = stripsOf(
    rows.flatMap(({ snippets }) => snippets),
    columns,
  );
  const shareRows = (a: Strip | undefined, b: Strip): boolean =>
    rows.some(({ snippets }) =>
      [a, b].every((strip) => snippets.some((snippet) => strip?.snippets.includes(snippet))),
    );
  const arePartedByBorder = (a: Box, b: Box): boolean =>
    borders.some((at) => at >= Math.min(a.right, b.right) - 1 && at <= Math.max(a.left, b.left) + 1);

  for (const [index, strip] of strips.entries()) {
    let [column] = strip.columns;
    let isSure = strip.columns.length === 1;
    if (column === undefined) {
      // Short text under no heading, as a left-aligned cell is under a centred one.
      const neighbours = [
        strips.findLast((some, at) => at < index && some.columns.length > 0),
        strips.find((some, at) => at > index && some.columns.length > 0),
      ].filter((some) => some !== undefined);
      const unparted = neighbours.filter((some) => !arePartedByBorder(some, strip));
      const open = unparted.length === 1 ? unparted : neighbours.filter((some) => !shareRows(some, strip));
      const [nearest] = (open.length > 0 ? open : neighbours).sort(
        (a, b) => overlapAcross(b, strip) - overlapAcross(a, strip),
      );
      column = nearest?.columns[0] ?? 0;
      isSure = open.length === 1;
      // The next strip of its kind cannot be in this column too.
      if (isSure) nearest?.snippets.push(...strip.snippets.filter(() => nearest.left < strip.left));
    }
    for (const snippet of strip.snippets) {
      if (placement.columns.has(snippet)) continue;
      const overlapped = strip.columns.filter((at) => overlapAcross(columns[at] as Box, snippet) > 0);
      placement.columns.set(snippet, strip.columns.length > 1 ? nearestColumn(snippet, columns) : column);
      if (!isSure && overlapped.length !== 1) placement.unsure.add(snippet);
    }
  }
  return placement;
}
