/** Where a table ends that no lines enclose: each row under its header must show that it belongs. */
import { overlapAcross } from '../extent.ts';
import type { Role } from '../headings.ts';
import { isLegendHeading, isPageMark } from '../text/lines.ts';
import { isStepLabel } from '../words.ts';
import { areAligned, type DrawnRow } from './drawn-rows.ts';
import { boxAround, type Box } from './geometry.ts';
import type { RuledLine } from './marks.ts';
import { nearestColumn } from './open-columns.ts';
import { orderOf, type Snippet } from './snippets.ts';

/** What is known of a table before its rows on a page are read. */
export interface Layout {
  roles: (Role | undefined)[];
  /** For each column, its heading and then its text on earlier pages. */
  columns: Box[][];
  /** Its cells, unless it is on an earlier page. */
  header?: Snippet[][];
}

/** In font sizes: the most room above a row that only continues the one before. */
const ROW_GAP = 2;
const MOST_RUNNING_HEADS = 3;

type Kind = 'step' | 'continuation' | 'text' | 'other-table';

/** Whether text lies in several columns, as a sentence does. */
export function runsAcross(snippet: Snippet, extents: Box[], borders: RuledLine[]): boolean {
  const { left, right, top, bottom, size } = snippet;
  const under = extents.filter((extent) => overlapAcross(extent, snippet) > size / 2);
  return (
    under.some((extent, index) => overlapAcross(extent, under[index + 1] ?? extent) < 0) ||
    borders.some(({ at, from, to }) => at > left + size && at < right - size && from < top && to > bottom)
  );
}

/** A running foot may stand as near, but it is drawn before the table or in other type. */
function followsClosely(row: DrawnRow, above: Snippet[]): boolean {
  const [first] = row.snippets as [Snippet];
  return (
    row.top - boxAround(above).bottom < ROW_GAP * first.size &&
    above.some((snippet) => Math.abs(snippet.size - first.size) < 0.3 && orderOf(snippet) < orderOf(first))
  );
}

/** Whether each of some lines starts, ends or is centred where some earlier line of the table is. */
const isInLine = (snippets: Snippet[], columns: Box[][]): boolean =>
  snippets.every((snippet) => columns.some((column) => column.some((box) => areAligned(box, snippet, 1.5))));

/** `above` is the text of the row before, if there is one on the page. */
function kindOf(row: DrawnRow, above: Snippet[], { roles, columns }: Layout, borders: RuledLine[]): Kind {
  const extents = columns.map(boxAround);
  const snippets = row.snippets.toSorted((a, b) => a.left - b.left);
  const cellCount = snippets.filter(({ left }, index) =>
    snippets.slice(0, index).every(({ right }) => right < left),
  ).length;
  const [first] = snippets as [Snippet];
  const isAtMargin = first.left < (extents[0]?.right ?? 0) || nearestColumn(first, extents) === 0;
  const isClose = followsClosely(row, above);

  const isLabel =
    isAtMargin && roles[0] === 'step' && isStepLabel(first.text.replace(/^step +/i, '').split(' ')[0] ?? '');

  // A bare number may be the end of a job number.
  const isPageNumber = isPageMark(first.text) && (!isClose || /\D/.test(first.text));
  if (cellCount === 1 && (isPageNumber || isLegendHeading(first.text))) return 'text';
  if (snippets.some((snippet) => runsAcross(snippet, extents, borders)))
    return cellCount > 2 || (isLabel && cellCount === 2 && isClose && !first.text.includes(' '))
      ? 'step'
      : 'text';
  if (!isAtMargin) return isClose || isInLine(snippets, columns) || cellCount > 2 ? 'continuation' : 'text';
  if (roles[0] !== 'step') return cellCount > 1 || (isClose && !first.text.includes(' ')) ? 'step' : 'text';
  if (cellCount === 1) return 'text';
  const hasValues = cellCount > 2 && snippets.some(({ text }) => /[\d*]/.test(text));
  return isLabel || (isClose && hasValues) ? 'step' : 'other-table';
}

/** After text or a page break, a row must stand in the table's columns, or it may be another table's or a running head. */
function takesUpAgain(
  { snippets }: DrawnRow,
  kind: Kind,
  { roles, columns }: Layout,
  isTopOfPage: boolean,
): boolean {
  const inLine = snippets.filter((snippet) => isInLine([snippet], columns)).length;
  // A step's label tells it from a running head. With no such column, only its place can.
  if (isTopOfPage)
    return roles[0] === 'step' || inLine > snippets.length / 2 || columns.every(({ length }) => length === 1);
  return (
    kind === 'step' &&
    inLine === snippets.length &&
    inLine >= (roles[0] === 'step' ? 2 : Math.min(3, roles.length))
  );
}

/** The stretches of rows that are the table's. Text may part them, as a section's name does. */
export function ownRows(rows: DrawnRow[], layout: Layout, borders: RuledLine[]): DrawnRow[][] {
  const stretches: DrawnRow[][] = [[]];
  const seen = { ...layout, columns: layout.columns.map((column) => [...column]) };
  let above = layout.header?.flat() ?? [];
  let passed = 0;
  for (const row of rows) {
    const kind = kindOf(row, above, seen, borders);
    const hasBegun = layout.header !== undefined || stretches.some((stretch) => stretch.length > 0);
    const resumes = (hasBegun && passed === 0) || takesUpAgain(row, kind, seen, !hasBegun);
    if ((kind === 'step' || kind === 'continuation') && resumes) {
      if (passed > 0 && hasBegun) stretches.push([]);
      stretches.at(-1)?.push(row);
      const extents = seen.columns.map(boxAround);
      for (const snippet of row.snippets) seen.columns[nearestColumn(snippet, extents)]?.push(snippet);
      above = row.snippets;
      passed = 0;
    } else if (++passed > MOST_RUNNING_HEADS || (hasBegun && kind !== 'text')) break;
    else above = hasBegun ? row.snippets : [];
  }
  return stretches;
}
