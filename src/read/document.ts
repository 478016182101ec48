/** What every reader ends in: what a person sees on opening the file, in order, with positions. */

/** A place in a file. Both numbers start at 1. */
export interface Position {
  line: number;
  column: number;
}

/** One line's share of a cell. Raised text is in it as superscript characters: `BINS²`. */
export interface Piece extends Position {
  text: string;
  /**
   * How the piece follows the one before it: `wrap` is a line that ran out of room, `cut` is a wrap
   * that may have fallen inside a word. Without it, the writer broke the line.
   */
  join?: 'wrap' | 'cut';
  /** All of it is bold. */
  bold?: boolean;
  /** Some of it is struck through. */
  struck?: boolean;
  /** Where a link in it leads. */
  url?: string;
}

/** A blank cell has no pieces. */
export type Cell = Piece[];

export interface Row {
  line: number;
  /** One for each column. A merged cell's text is in its first row and column. */
  cells: Cell[];
  /** For each column that a merged cell covers, the way to that cell. */
  merged?: ('above' | 'left' | undefined)[];
  /** Where each column starts, and the last ends, in any unit. Without them, the columns are equally wide. */
  edges?: number[];
  /** What the reader was unsure of in this row. */
  doubts?: Doubt[];
}

export interface Table {
  kind: 'table';
  line: number;
  rows: Row[];
  /** The reader knows that these rows go on from the table before, in the same columns. */
  continued?: boolean;
}

/** A stretch of prose in one style. */
export interface StyledText {
  text: string;
  style?: 'code' | 'strong' | 'em' | 'struck';
  url?: string;
}

export interface Paragraph {
  kind: 'paragraph';
  line: number;
  text: string;
  /** The text with its styles and links, where it has any. */
  runs?: StyledText[];
  /** A list item's bullet or number, and how deep its list is. */
  item?: { marker: string; depth: number };
}

export interface Heading {
  kind: 'heading';
  line: number;
  text: string;
  level: number;
}

export interface Code {
  kind: 'code';
  line: number;
  text: string;
}

export type Block = Heading | Paragraph | Code | Table;

export interface Doubt extends Position {
  rule: 'uncertain-columns' | 'ragged-row' | 'guessed-encoding' | 'hidden-content' | 'unread-text';
  message: string;
  /** It is about a picture, which matters only where a job table might be. */
  isPicture?: boolean;
}

/** Some of a file's text. */
export interface Passage {
  text: string;
  /** Not known where the lines are those that a reader makes. */
  line?: number;
  /** Where to look for it in the original: `on page 2`, `in cell D4` */
  place?: string;
}

/** A file, or one sheet of a workbook. */
export interface Document {
  blocks: Block[];
  /** The lines that positions refer to, without hidden content. */
  lines: string[];
  /**
   * All the text that the file displays, gathered apart from the making of `blocks` and as simply
   * as the format allows. What does not reach the page from here is reported as unread.
   */
  held: Passage[];
  /** Whether backslashes, backticks and `**` in the text are markup. */
  markup: boolean;
  sheet?: string;
  doubts?: Doubt[];
}

/** An opened file. */
export interface FileContents {
  /** The encoding, or the kind of document. */
  form: string;
  /** The lines of a text file or a PDF, which may be JCL or a listing and no document at all. */
  lines?: () => string[];
  documents: () => Document[];
  /** `openPlainText` gives the same. */
  isPlainText?: true;
}

/** A file that cannot be read. */
export class ReadError extends Error {
  readonly hint: string;
  readonly line: number;

  constructor(message: string, hint: string, line = 1) {
    super(message);
    this.name = 'ReadError';
    this.hint = hint;
    this.line = line;
  }
}

/** Says where hidden content is, and never what it says. */
export function hiddenContent(what: string, line: number): Doubt {
  return { rule: 'hidden-content', line, column: 1, message: `${what} is neither read nor published.` };
}

export const CRAMPED_COLUMNS =
  'The columns are so narrow that words break across lines; the pieces are joined where they fit.';

export function uncertainColumns(message: string, line: number, column = 1): Doubt {
  return { rule: 'uncertain-columns', line, column, message };
}

export function unreadText(message: string, line: number): Doubt {
  return { rule: 'unread-text', line, column: 1, message };
}

/** Says that a file displays something that the reader does not know, such as `An embedded object here`. */
export function unreadPart(what: string, line: number): Doubt {
  return unreadText(`${what} is not read.`, line);
}

export const unreadPicture = (place: string, line: number): Doubt => ({
  ...unreadText(`A picture ${place} is not read, and may show steps or names.`, line),
  isPicture: true,
});

/** Whether a picture has room for a table, as a logo or an icon has not. The size is in points, or NaN if it is not known. */
export const mayShowTable = (width: number, height: number): boolean => !(width < 200 || height < 24);

/** The indexes of a row's cells, without the columns of the grid that a wider cell covers. */
export const ownColumns = ({ cells, merged }: { cells: unknown[]; merged?: Row['merged'] }): number[] =>
  [...cells.keys()].filter((column) => merged?.[column] !== 'left');

/** Makes a cell of text that starts at a position and may hold line breaks. */
export function cellAt(text: string, line: number, column: number): Cell {
  const cell: Cell = [];
  for (const part of text.includes('\n') ? text.split('\n') : [text]) {
    const trimmed = part.trim();
    if (trimmed) cell.push({ text: trimmed, line, column: column + part.indexOf(trimmed) });
    line += 1;
    column = 1;
  }
  return cell;
}

export function cellText(cell: Cell): string {
  return cell.length === 1 ? (cell[0]?.text ?? '') : cell.map((piece) => piece.text).join(' ');
}

/** Makes a row of texts that stand on one line, one separator character apart. */
export function rowAt(texts: string[], line: number, column = 1): Row {
  const cells = texts.map((text) => {
    const cell = cellAt(text, line, column);
    column += text.length + 1;
    return cell;
  });
  return { line, cells };
}

export function tableOf(rows: Row[]): Table {
  return { kind: 'table', line: rows[0]?.line ?? 1, rows };
}

/** A grid of cells, such as a sheet, has no tables of its own: each run of rows that are not blank is one. */
export function splitAtBlankRows(rows: Row[]): Table[] {
  const runs: Row[][] = [[]];
  for (const row of rows) {
    if (row.cells.some((cell) => cell.length > 0) || row.merged?.includes('above')) runs.at(-1)?.push(row);
    else if (runs.at(-1)?.length) runs.push([]);
  }
  return runs.filter((run) => run.length > 0).map(tableOf);
}
