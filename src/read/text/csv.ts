import { CsvError, parse } from 'csv-parse/sync';
import { cellAt, ReadError, rowAt, splitAtBlankRows, type Block, type Row } from '../document.ts';
import type { Headings } from '../headings.ts';
import { enforce } from '../limits.ts';
import { plainCharacters, type Line } from './lines.ts';

/** `sep=;`, which tells Excel the delimiter and is not displayed */
export const NAMES_DELIMITER = /^sep=.$/i;
const MOST_HEADER_LINES = 4;
/** `## Jobs`, `| Step |`, a code fence: no CSV file has these above its header. */
const OTHER_LAYOUT = /^(?:#{2,6} |\s*\|.*\||```)/;

/** The delimiter of a CSV file: the one that splits its first header, and the record under it too. */
export function csvDelimiter(lines: string[], headings: Headings): string | undefined {
  for (const [index, written] of lines.entries()) {
    if (OTHER_LAYOUT.test(written)) return undefined;
    if (/^\W*\d/.test(written) || headings.countWords(written.slice(0, 2000)) < 2) continue;
    const text = plainCharacters(written);
    // A quoted heading may hold a line break.
    let header = text;
    let next = index + 1;
    while (next < index + MOST_HEADER_LINES && header.split('"').length % 2 === 0)
      header += lines[next++] ?? '';
    // Unquoted tabs and pipes have layouts of their own, where a quote is just a quote.
    const delimiters = text.startsWith('"') ? [',', ';', '\t', '|'] : [',', ';'];
    const below = lines.slice(next, next + MOST_HEADER_LINES).find((line) => line.trim());
    const delimiter = delimiters.find(
      (sign) =>
        headings.isHeader(header.split(sign)) &&
        !/[a-z][.:]$/.test(header) &&
        (below?.includes(sign) ?? true),
    );
    if (delimiter ?? (/^\w/.test(text) && headings.isHeader(text.split(/[\t|]| {2,}/)))) return delimiter;
  }
  return undefined;
}

/** Reads a whole file as CSV: its title and legend are records too. */
export function readCsv(lines: Line[], delimiter: string): Block[] {
  const rows: Row[] = [];
  let next = 0;
  const addRecord = (texts: string[], linesRead: number): null => {
    const first = lines[next];
    next = linesRead;
    if (!first || NAMES_DELIMITER.test(first.text)) return null;
    rows.push(isSentence(texts, first.text) ? rowAt([first.text], first.number) : toRow(texts, first.number));
    enforce('rows', rows.length, first.number);
    return null;
  };
  try {
    parse(lines.map((line) => line.text).join('\n'), {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record: (texts: string[], context) => addRecord(texts, context.lines),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : 'its quotes do not pair up';
    throw new ReadError(
      `The CSV record cannot be read: ${cause}.`,
      'Close the quote, and double any quote inside a cell.',
      lines[next]?.number,
    );
  }
  return splitAtBlankRows(rows);
}

/** A title or legend line that nobody quoted, and that happens to hold the delimiter. */
function isSentence(texts: string[], line: string): boolean {
  const [first = '', ...rest] = texts;
  return !line.includes('"') && /^\D\S* \S/.test(first) && rest.every(Boolean) && !/[,;]\S/.test(line);
}

function toRow(texts: string[], firstLine: number): Row {
  let line = firstLine;
  let column = 1;
  const cells = texts.map((text) => {
    // Excel keeps a number's zeros only when it is written as a formula.
    const cell = cellAt(text.replace(/^(?:="(\d+)"|'(\d+))$/, '$1$2'), line, column);
    const parts = text.split('\n');
    line += parts.length - 1;
    column = (parts.length > 1 ? 1 : column) + (parts.at(-1)?.length ?? 0) + 1;
    return cell;
  });
  return { line: firstLine, cells };
}
