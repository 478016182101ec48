/** Job tables that lack some of their lines, or all: between the columns only, between the rows only, under the header only, or shading. */
import { overlapAcross, widthOf } from '../extent.ts';
import { isDrawnByCell, rowsByOrder, settleRows } from './drawn-rows.ts';
import { boxAround, type Box } from './geometry.ts';
import { joinRules } from './grids.ts';
import type { Marks, RuledLine } from './marks.ts';
import { placeInColumns } from './open-columns.ts';
import { ownRows, runsAcross, type Layout } from './open-rows.ts';
import type { Snippet } from './snippets.ts';
import { UNSETTLED_ROW, type PageRow, type PageTable } from './table.ts';
import { toLines } from './text-lines.ts';

/** Whether a file has been seen to draw its tables cell by cell. */
export interface DrawingHabit {
  isByCell: boolean;
}

/** In font sizes: more blank paper than this beside a column's widest line shows that it had room to spare. */
const ROOMY_GUTTER = 2.5;

/** The lines across a page, and the upper and lower edges of its shading. */
function levelsOf({ across, areas }: Marks): RuledLine[] {
  const shading = areas.filter(({ outlines }) => outlines && (outlines[0]?.length ?? 0) <= 5);
  return [
    ...across,
    ...shading.flatMap(({ left, top, right, bottom }) =>
      [top, bottom].map((at) => ({ at, from: left, to: right })),
    ),
  ];
}

/** Where the line between two rows leaves out a column, one cell of that column spans both. Its text goes to the upper row. */
function mergeSpanningCells(rows: PageRow[], boxes: Box[], extents: Box[], across: RuledLine[]): void {
  for (let index = rows.length - 1; index > 0; index--) {
    const [upper, lower] = rows.slice(index - 1, index + 1) as [PageRow, PageRow];
    const [above, below] = boxes.slice(index - 1, index + 1) as [Box, Box];
    const between = across.filter(
      ({ at }) => at > (above.top + above.bottom) / 2 && at < (below.top + below.bottom) / 2,
    );
    const isRuled = extents.map((extent) =>
      between.some(
        ({ from, to }) => overlapAcross({ left: from, right: to }, extent) > 0.9 * widthOf(extent),
      ),
    );
    if (isRuled.filter(Boolean).length <= extents.length / 2) continue;
    for (const [column, cell] of lower.cells.entries()) {
      if (isRuled[column]) continue;
      upper.cells[column]?.lines.push(...cell.lines.splice(0));
      (lower.merged ??= [])[column] = 'above';
    }
  }
}

/** `snippets` are those under the header, in the order of drawing. Returns the table's parts, and the snippets that are in them. */
export function readOpenTable(
  snippets: Snippet[],
  layout: Layout,
  marks: Marks,
  habit: DrawingHabit,
): { parts: PageTable[]; taken: Snippet[] } {
  const { roles, header } = layout;
  const levels = levelsOf(marks);
  const stretches = ownRows(rowsByOrder(snippets, levels), layout, marks.down);
  const drawn = stretches.flat();
  const taken = [...(header ?? []).flat(), ...drawn.flatMap((row) => row.snippets)];
  if (taken.length === 0) return { parts: [], taken };

  const around = boxAround(taken);
  const isInTable = (from: number, to: number): boolean => to > around.top - 10 && from < around.bottom + 10;
  const borders = [
    ...marks.down.flatMap(({ at, from, to }) => (isInTable(from, to) ? [at] : [])),
    // A line that is drawn cell by cell ends at the borders, and so does an underline at the end of its word.
    ...levels.flatMap(({ at, from, to }) =>
      isInTable(at, at)
        ? [from, to].filter((end) => taken.every(({ left, right }) => end < left - 1 || end > right + 1))
        : [],
    ),
  ];
  // The note of a manual step may run across the columns that it leaves blank.
  const spanning = new Set(
    roles.includes('notes')
      ? drawn.flatMap(({ snippets: [, note, ...more] }) =>
          note && more.length === 0 && runsAcross(note, layout.columns.map(boxAround), []) ? [note] : [],
        )
      : [],
  );
  const inColumns = drawn.map((row) => ({
    ...row,
    snippets: row.snippets.filter((snippet) => !spanning.has(snippet)),
  }));
  const placement = placeInColumns(inColumns, layout.columns.map(boxAround), borders);
  const columnOf = (snippet: Snippet): number =>
    spanning.has(snippet) ? roles.indexOf('notes') : (placement.columns.get(snippet) ?? 0);
  const columns = layout.columns.map((earlier, column) => [
    ...earlier.slice(0, 100),
    ...inColumns.flatMap((row) => row.snippets.filter((snippet) => columnOf(snippet) === column)),
  ]);
  const extents = columns.map(boxAround);
  const edges = [
    around.left,
    ...extents.slice(1).map(({ left }, column) => (left + (extents[column]?.right ?? left)) / 2),
    around.right,
  ];

  const toPageRow = (cells: Snippet[][], doubt?: string): PageRow => ({
    cells: cells.map((own, column) => {
      const extent = extents[column] as Box;
      const gutter = Math.min(
        ...[column - 1, column + 1].map((at) =>
          extents[at] ? -overlapAcross(extent, extents[at]) : Infinity,
        ),
      );
      return {
        lines: toLines(
          own.flatMap(({ letters }) => letters),
          marks.across,
        ),
        room: Math.max(...(columns[column] ?? []).map(widthOf)),
        isRoomy: gutter > ROOMY_GUTTER * (own[0]?.size ?? 0),
      };
    }),
    doubt,
  });
  habit.isByCell ||= isDrawnByCell(drawn);
  const parts = stretches.map((stretch, order): PageTable => {
    const ownHeader = order === 0 ? header : undefined;
    const settled = settleRows(stretch, {
      roles,
      columnOf,
      across: levels,
      isKnownByCell: habit.isByCell,
      startsTable: ownHeader !== undefined,
    });
    const rows = settled.map((row) => {
      const unsure = row.snippets.find((snippet) => placement.unsure.has(snippet));
      const doubt = unsure
        ? `"${unsure.text}" does not stand clearly under one heading.`
        : row.isUnsettled
          ? UNSETTLED_ROW
          : undefined;
      return toPageRow(
        roles.map((_, column) => row.snippets.filter((snippet) => columnOf(snippet) === column)),
        doubt,
      );
    });
    mergeSpanningCells(rows, settled, extents, joinRules(marks.across));
    return {
      ...boxAround([...(ownHeader ?? []).flat(), ...stretch]),
      rows: ownHeader ? [toPageRow(ownHeader), ...rows] : rows,
      edges,
      roles,
      hasHeader: ownHeader !== undefined,
      isRuled: false,
      columns,
    };
  });
  return { parts, taken };
}
