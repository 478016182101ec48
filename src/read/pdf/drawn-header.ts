/** Finds job tables' headers by their words, in the order in which a page draws them. */
import { overlapAcross } from '../extent.ts';
import type { Headings } from '../headings.ts';
import { boxAround, overlapDown, type Box } from './geometry.ts';
import { isBold, type Snippet } from './snippets.ts';

export interface DrawnHeader extends Box {
  cells: Snippet[][];
  /** How many meanings its headings have. */
  known: number;
}

const MOST_LINES_IN_A_HEADING = 5;
const MOST_WORDS_IN_A_HEADING = 10;
const MOST_HEADINGS = 30;

export const headingText = (cell: Snippet[]): string => cell.map(({ text }) => text).join(' ');

function isNextLine(line: Snippet, next: Snippet): boolean {
  if (line.angle !== next.angle || isBold(line) !== isBold(next)) return false;
  if (line.angle !== 0) return overlapDown(line, next) > 0 && overlapAcross(line, next) > -0.6 * line.size;
  return overlapAcross(line, next) > 0 && next.top > line.top && next.top - line.bottom < 0.8 * line.size;
}

/** The cells that are drawn from a snippet on, for as long as each is to the right of the last. */
function cellsFrom(snippets: Snippet[], start: number): Snippet[][] {
  const cells: Snippet[][] = [];
  for (let index = start, next; (next = snippets[index]) && cells.length <= MOST_HEADINGS; index++) {
    const cell = cells.at(-1);
    const last = cell?.at(-1);
    if (cells.length > 2 && !isBold(next) && cells.flat().every(isBold)) break;
    if (cell && last && isNextLine(last, next) && cell.length < MOST_LINES_IN_A_HEADING) cell.push(next);
    else if (
      !cell ||
      (next.left > boxAround(cell).right - 1 && overlapDown(boxAround(cells.flat()), next) > -3 * next.size)
    )
      cells.push([next]);
    else break;
  }
  // The next row may have nothing but a cell to the right of the last heading.
  const below = cells.findIndex(
    (cell, index) => index > 0 && overlapDown(boxAround(cells.slice(0, index).flat()), boxAround(cell)) <= 0,
  );
  return below < 0 ? cells : cells.slice(0, below);
}

function headerFrom(snippets: Snippet[], start: number, headings: Headings): DrawnHeader | undefined {
  const cells = cellsFrom(snippets, start);
  // The next row may have nothing but a cell under the last heading.
  const last = cells.at(-1) ?? [];
  const length =
    last.findLastIndex((_, index) => headings.isHeading(headingText(last.slice(0, index + 1)))) + 1;
  if (length > 0) last.length = length;

  const texts = cells.map(headingText);
  const known = new Set(texts.flatMap((text) => headings.roleOf(text) ?? [])).size;
  const isMostlyKnown =
    known >= 4 || (known >= texts.length / 2 && texts.every((text) => /^\P{Ll}/u.test(text)));
  const isProse = texts.some(
    (text) => text.split(' ').length > MOST_WORDS_IN_A_HEADING || /^\d|[;={}]/.test(text),
  );
  // Columns that are typed with spaces are read as plain text is.
  const isTyped = cells.slice(1).some(([first]) => first?.followsSpaces);
  const startsWithJobs = texts.length > 2 && ['jcl', 'job'].includes(headings.roleOf(texts[0] ?? '') ?? '');
  // Bold type makes a header of it whatever its table lists, which is for the values to say.
  const isHeader =
    (isMostlyKnown && headings.isHeader(texts)) ||
    ((known >= 2 || startsWithJobs) && cells.flat().every(isBold));
  if (!isHeader || isProse || isTyped) return undefined;
  return { ...boxAround(cells.flat()), cells, known };
}

/** From the top of the page down. */
export function findHeaders(snippets: Snippet[], headings: Headings): DrawnHeader[] {
  const headers: DrawnHeader[] = [];
  const mayStart = (index: number): boolean =>
    snippets.slice(index, index + 8).some(({ text }) => text.length < 40 && headings.countWords(text) > 0);
  for (const index of snippets.keys()) {
    const header = mayStart(index) ? headerFrom(snippets, index, headings) : undefined;
    const rival = headers.at(-1);
    if (!header) continue;
    // A line of the title may be taken for the top of the first heading, which is then not known.
    if (!rival || overlapDown(rival, header) <= 0) headers.push(header);
    else if (header.known > rival.known) headers[headers.length - 1] = header;
  }
  return headers.sort((a, b) => a.top - b.top);
}
