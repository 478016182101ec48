import { rowAt, tableOf, type Row } from '../../document.ts';
import { isRule, type Line } from '../lines.ts';
import { takeWhile, type Layout } from './layout.ts';

/** `|   +-- night/`, `A -->|COPY| B`: a drawing, whose bars part no cells. */
const DRAWING = /\|\s*[+`\\]--|\|--+ \w|->\|/;

const WHOLE_ROW = /^\| *\d+\.? *(?:\|[^|]*){2,}\|$/; // | 3 | PRNT | NET |

export function splitAtPipes(text: string): string[] {
  return text.includes('\\|') ? text.split(/(?<!\\)\|/) : text.split('|');
}

/** Splits a line at its pipes, less the outer ones. */
export function outerPipeRow(line: Line): Row {
  const texts = splitAtPipes(line.text);
  if (!texts.at(-1)?.trim()) texts.pop();
  const margin = texts[0]?.trim() ? undefined : texts.shift();
  return rowAt(texts, line.number, margin === undefined ? 1 : margin.length + 2);
}

const hasCells = ({ text }: Line): boolean =>
  text.includes('|') && splitAtPipes(text).length > 1 && (isRule(text) || !DRAWING.test(text));

/** Pipe tables that are not GFM: no delimiter row, or one that does not match the header. */
export const pipes: Layout = (scan, index) => {
  const first = scan.lines[index];
  const second = scan.lines[index + 1];
  if (!first || !hasCells(first)) return undefined;
  const text = first.text.trim();
  const cells = splitAtPipes(text).length - (text.endsWith('|') ? 1 : 0);
  if (scan.headings.isHeader(splitAtPipes(text))) scan.width = cells;
  // A lone line with a pipe is prose, unless it is a row of the table above.
  else if (
    !WHOLE_ROW.test(text) &&
    !(second && (hasCells(second) || isRule(second.text))) &&
    (!scan.width || cells < scan.width - 1)
  )
    return undefined;

  const lines = takeWhile(scan, index, (line) => hasCells(line) || isRule(line.text));
  const rows = lines.flatMap((line) => {
    if (isRule(line.text)) return [];
    const texts = splitAtPipes(line.text);
    // In a table with no outer pipes, a leading pipe closes a blank first cell.
    const outer =
      (text.startsWith('|') && cells >= scan.width) || (texts.length > cells + 1 && !texts[0]?.trim());
    return [outer ? outerPipeRow(line) : rowAt(texts, line.number)];
  });
  return [tableOf(rows)];
};
