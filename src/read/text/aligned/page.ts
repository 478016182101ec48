import type { Role } from '../../headings.ts';
import type { Line } from '../lines.ts';
import { assignExactly, assignInOrder, assignLine, sliceLine, type Assignment } from './assign.ts';
import type { Guide } from './costs.ts';
import { phrasesOf, type Span } from './spans.ts';
import { sortLines, type SpacedLine } from './table-lines.ts';

export type TableLine = SpacedLine & Assignment;

export interface AlignedPage {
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

/** Splits one page's lines into text and table lines, and the table lines into cells. */
export function readPage(
  lines: Line[],
  roles: (Role | undefined)[],
  seed: number[],
  ruled: boolean,
): AlignedPage {
  const seedGuide = { roles, starts: seed, ruled };
  let sorted = sortLines(lines, seedGuide);
  const guide: ReturnType<typeof measure> = ruled ? seedGuide : measure(sorted.table, seedGuide);
  if (guide !== seedGuide) sorted = sortLines(lines, guide);
  const { starts } = guide;
  const { table, textLines } = sorted;
  const page: AlignedPage = {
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
