import type { Role } from '../headings.ts';
import { isLegendHeading, isPageMark, type Line } from '../lines.ts';
import { isStepLabel } from '../words.ts';
import { assignExactly, assignInOrder, assignLine, sliceLine, type Assignment } from './assign.ts';
import type { Guide } from './costs.ts';
import { phrasesOf, type Span } from './spans.ts';

interface SpacedLine extends Line {
  /** A blank line or a rule stands above it. */
  spaced: boolean;
}

export type TableLine = SpacedLine & Assignment;

export interface Page {
  tableLines: TableLine[];
  textLines: Line[];
  starts: number[];
  /** Cells drift, and no line has all of them clearly apart to measure by. */
  unmeasured: boolean;
}

const SAMPLE_LINES = 200;

/** Where the columns start on this page: headings are often centred, and each page has its own spacing. */
function measure(lines: Line[], guide: Guide): Guide & { guessed?: boolean } {
  const sample = lines
    .slice(0, SAMPLE_LINES)
    .map((line) => line.text)
    .filter((text) => /\S {2,}\S|^ {8}/.test(text));
  if (sample.every((text) => assignExactly(text, guide))) return guide;
  const full = sample.flatMap((text) => assignInOrder(text, guide) ?? []).map(({ cells }) => cells);
  const capitals = sample.some((text) => /[A-Z]{3}/.test(text));
  const seed = {
    ...guide,
    starts: commonStarts(full, guide.starts),
    rough: full.length === 0,
    drifts: full.length === 0,
    capitals,
  };
  const rows = sample.map((text) => assignLine(text, seed).cells);
  const starts = seed.rough ? commonStarts(rows, seed.starts) : seed.starts;
  // The header drifts like any other row.
  const shifted = (cell: Pick<Span, 'start'> | undefined, column: number): boolean =>
    column > 0 && cell !== undefined && cell.start < (starts[column] ?? 0) - 2;
  return {
    ...guide,
    starts,
    capitals,
    guessed: seed.rough,
    drifts: [guide.starts.map((start) => ({ start })), ...rows].some((cells) => cells.some(shifted)),
  };
}

function commonStarts(rows: (Span | undefined)[][], fallback: number[]): number[] {
  return fallback.map((start, column) => {
    const seen = rows.flatMap((cells) => cells[column]?.start ?? []).sort((a, b) => a - b);
    return seen[Math.floor(seen.length / 2)] ?? start;
  });
}

/** Tells the table's lines from titles, page numbers and the legend. */
function isText(line: Line, spaced: boolean, inLegend: boolean, { roles, starts }: Guide): boolean {
  const phrases = phrasesOf(line.text);
  const [first] = phrases;
  if (!first) return true;
  const firstWord = first.text.split(' ', 1)[0] ?? '';
  const atMargin = first.start < Math.min((starts[0] ?? 0) + 4, (starts[1] ?? 0) - 1);
  if (isPageMark(line.text) && (spaced || /[a-z]/i.test(line.text))) return true;
  if (/^\W{0,4}run\s*log\b/i.test(first.text) && (spaced || atMargin)) return true;
  if (
    atMargin &&
    (isLegendHeading(first.text) || (/^\\?\*[\\* ]*\w+ /.test(first.text) && !isStepLabel(firstWord)))
  )
    return true;

  const startsWithJob = /^\S+ +[A-Z][A-Z0-9#$@]+\W{0,4} +\d{3,}\b/.test(line.text.trim());
  if (inLegend) return !(atMargin && (phrases.length >= 3 || startsWithJob));
  if (atMargin) {
    const labelled =
      roles[0] === 'step' && isStepLabel(firstWord) && (/\d/.test(firstWord) || first.text === firstWord);
    const isSentence =
      phrases.length === 1 && first.text.includes(' ') && (roles[0] === 'step' || /[a-z]/.test(first.text));
    return (
      !labelled &&
      (isSentence || (roles[0] === 'step' && phrases.length === 1) || /\bpage \d/i.test(line.text))
    );
  }
  // A footer or running head stands apart and lines up with no column.
  return (
    spaced &&
    phrases.length === 1 &&
    !starts.some((start) => Math.abs(start - first.start) <= 1) &&
    !/[*,]$/.test(first.text)
  );
}

function sortLines(lines: Line[], guide: Guide): { table: SpacedLine[]; textLines: Line[] } {
  const [table, textLines]: [SpacedLine[], Line[]] = [[], []];
  let [spaced, inLegend] = [lines[0]?.newPage ?? false, false];
  for (const line of lines) {
    if (!line.text.trim()) spaced = true;
    else if (isText(line, spaced, inLegend, guide)) {
      textLines.push(line);
      inLegend ||= isLegendHeading(line.text) || /^\s*\\?\*/.test(line.text);
      spaced = true;
    } else {
      table.push({ text: line.text, number: line.number, spaced });
      spaced = inLegend = false;
    }
  }
  return { table, textLines };
}

/** Splits one page's lines into text and table lines, and the table lines into cells. */
export function readPage(lines: Line[], roles: (Role | undefined)[], seed: number[], ruled: boolean): Page {
  const seedGuide = { roles, starts: seed };
  let sorted = sortLines(lines, seedGuide);
  const guide: ReturnType<typeof measure> = ruled ? seedGuide : measure(sorted.table, seedGuide);
  if (guide !== seedGuide) sorted = sortLines(lines, guide);
  const [{ starts }, { table, textLines }] = [guide, sorted];
  const page: Page = {
    tableLines: [],
    textLines,
    starts,
    unmeasured: Boolean(guide.guessed && guide.drifts),
  };

  // A cell's later lines start exactly under its first, even where the row has drifted.
  let rowStarts = starts;
  for (const [index, line] of table.entries()) {
    const isIndented = (text: string): boolean => text.search(/\S/) >= (starts[1] ?? 0) - 1;
    if (!isIndented(line.text)) rowStarts = starts;
    const below = table[index + 1]?.text ?? '';
    const exact = ruled ? sliceLine(line.text, starts) : assignExactly(line.text, guide);
    const hints = new Set(!exact && isIndented(below) ? phrasesOf(below).map((phrase) => phrase.start) : []);
    const assignment = exact ?? assignLine(line.text, { ...guide, rowStarts, hints });
    rowStarts = rowStarts.map((start, column) => assignment.cells[column]?.start ?? start);
    page.tableLines.push({
      text: line.text,
      number: line.number,
      spaced: line.spaced,
      cells: assignment.cells,
      doubt: assignment.doubt,
    });
  }
  return page;
}
