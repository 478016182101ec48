/** Job tables that lack some of their lines, or all: between the columns only, between the rows only, under the header only, or shading. */
import { isDrawnByCell, rowsByOrder, settleRows } from './drawn-rows.ts';
import { boxAround, overlapAcross, widthOf, type Box } from './geometry.ts';
import type { Marks, Rule } from './marks.ts';
import { placeInColumns } from './open-columns.ts';
import { ownRows, type Layout } from './open-rows.ts';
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
function levelsOf({ across, areas }: Marks): Rule[] {
  const shading = areas.filter(({ outlines }) => outlines && (outlines[0]?.length ?? 0) <= 5);
  return [
    ...across,
    ...shading.flatMap(({ left, top, right, bottom }) =>
      [top, bottom].map((at) => ({ at, from: left, to: right })),
    ),
  ];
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
  const placement = placeInColumns(drawn, layout.columns.map(boxAround), borders);
  const columnOf = (snippet: Snippet): number => placement.columns.get(snippet) ?? 0;
  const columns = layout.columns.map((earlier, column) => [
    ...earlier.slice(0, 100),
    ...drawn.flatMap((row) => row.snippets.filter((snippet) => columnOf(snippet) === column)),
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
