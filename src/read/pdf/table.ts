/** A table on one page, and its rows as the rest of the program knows them. */
import {
  CRAMPED_COLUMNS,
  ownColumns,
  uncertainColumns,
  type Cell,
  type Piece,
  type Row,
} from '../document.ts';
import { widthOf } from '../extent.ts';
import type { Role } from '../headings.ts';
import type { Box } from './geometry.ts';
import type { Letter } from './marks.ts';
import { textOf, type TextLine } from './text-lines.ts';

export interface PageCell {
  lines: TextLine[];
  /** How wide a line may be. */
  room: number;
  /** The room is only that of the column's widest line, and the column has more. So no word was cut to fit. */
  isRoomy?: boolean;
}

export interface PageRow {
  cells: PageCell[];
  merged?: Row['merged'];
  doubt?: string;
}

export interface PageTable extends Box {
  rows: PageRow[];
  /** Of its columns. */
  edges: number[];
  /** What its header, here or on an earlier page, makes of each column. Empty if it has no job table's header. */
  roles: (Role | undefined)[];
  hasHeader: boolean;
  /** Lines draw each of its cells. */
  isRuled: boolean;
  /** For each column of a job table, where its heading is, and then its text. */
  columns: Box[][];
}

export const UNSETTLED_ROW =
  'No line parts the rows here, so wrapped lines may belong to a neighbouring step.';

const widthOfLetters = (letters: Letter[]): number =>
  widthOf({ left: letters[0]?.left ?? 0, right: letters.at(-1)?.right ?? 0 });

/** Tells why a line ended, from how much of the next would have fitted on it. */
export function joinOf(above: TextLine, line: TextLine, { room, isRoomy }: PageCell): Piece['join'] {
  const spare = room - widthOfLetters(above.letters);
  const firstWord = line.letters.slice(0, textOf(line).split(' ')[0]?.length);
  const isOneWord = !textOf(above).includes(' ') && !above.letters.at(-1)?.endsWord;
  const isStub = /^\w{0,2}\W*$/.test(firstWord.map(({ text }) => text).join(''));
  if (isOneWord && spare < widthOfLetters(line.letters.slice(0, 1)) + 1 && (!isRoomy || isStub)) return 'cut';
  return spare < widthOfLetters(firstWord) + line.size ? 'wrap' : undefined;
}

function toCell(cell: PageCell): Cell {
  return cell.lines.map((line, index) => {
    const above = cell.lines[index - 1];
    const join = above && joinOf(above, line, cell);
    return {
      text: textOf(line),
      line: 1,
      column: 1,
      bold: line.bold,
      struck: line.struck,
      ...(join && { join }),
    };
  });
}

/** Names that are joined get a finding each. Whether two pieces of a note are one word is only guessed. */
const mayCutProse = (cell: Cell): boolean =>
  cell.some(
    ({ join, text }, index) =>
      join === 'cut' && /^\p{Ll}/u.test(text) && /\p{Ll}$/u.test(cell[index - 1]?.text ?? ''),
  );

export function toRow(source: PageRow, edges: number[], line: number): Row {
  const cells = source.cells.map(toCell);
  const message = source.doubt ?? (cells.some(mayCutProse) ? CRAMPED_COLUMNS : undefined);
  const doubts = message ? [uncertainColumns(message, line)] : [];
  return { line, cells, merged: source.merged, edges, doubts };
}

const textOfCell = (cell: PageCell | undefined): string => cell?.lines.map(textOf).join(' ') ?? '';

export const textsOf = (row: PageRow): string[] =>
  ownColumns(row).map((column) => textOfCell(row.cells[column]));
