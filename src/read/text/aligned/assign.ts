import type { Role } from '../../headings.ts';
import { extendCost, kindCost, openCost, type Guide } from './costs.ts';
import { phrasesOf, wordsOf, type Span } from './spans.ts';

export interface Assignment {
  cells: (Span | undefined)[];
  /** A word that another reading, nearly as likely, puts in another column. */
  doubt?: { word: Span; chosen: number; other: number };
}

/** Two readings whose costs are closer than this cannot be told apart. */
const MARGIN = 1.25;
/** A reading that costs more than this fits the columns too badly to trust. */
const POOR_FIT = 14;
const FURTHEST_DRIFT = 10;
/** Where cells drift, a blank cell is less likely than one that has moved. */
const BLANK_CELL = 3;

/** The cheapest ways to reach a word in a column, linked back word by word. */
interface Path {
  cost: number;
  column: number;
  before?: Path;
}

function cheapestTwo(paths: Path[]): Path[] {
  return paths.sort((a, b) => a.cost - b.cost).slice(0, 2);
}

function columnsOf(path: Path | undefined): number[] {
  const columns: number[] = [];
  for (let step = path; step; step = step.before) columns.push(step.column);
  return columns.reverse();
}

/** Whether a phrase can be all of one cell: `LOADEDDB 0173` cannot. */
function fitsColumn(phrase: Span, role: Role | undefined): boolean {
  if (role === 'inputs' || role === 'outputs' || role === 'notes' || !role) return true;
  return phrase.text
    .split(' ')
    .every((word, index) => kindCost(word, role, index === 0) < 6 && (index === 0 || !/^\d/.test(word)));
}

/** The common case: every phrase starts at a column and ends before the next. */
export function assignExactly(text: string, { starts, roles, drifts }: Guide): Assignment | undefined {
  const cells: Span[] = [];
  for (const phrase of phrasesOf(text)) {
    const column = starts.indexOf(phrase.start);
    if (column < 0 || phrase.end >= (starts[column + 1] ?? Infinity) || !fitsColumn(phrase, roles[column]))
      return undefined;
    if (drifts && column < roles.length - 1 && phrase.text.includes(' ')) return undefined;
    cells[column] = phrase;
  }
  return { cells };
}

/** A line with one phrase for each column needs no positions. */
export function assignInOrder(text: string, { roles }: Guide): Assignment | undefined {
  const cells = phrasesOf(text);
  return cells.length === roles.length && cells.every((phrase, column) => fitsColumn(phrase, roles[column]))
    ? { cells }
    : undefined;
}

/** A cell that lies across the start of a column, with room for it on either side, or that is far from any. */
function findStrayCell(
  cells: (Span | undefined)[],
  { starts, roles, rowStarts, hints }: Guide,
): Assignment['doubt'] {
  const hasRoom = (column: number): boolean =>
    !cells[column] && (roles[column] === 'inputs' || roles[column] === 'outputs');
  for (const [chosen, cell] of cells.entries()) {
    const [word] = cell ? wordsOf(cell.text) : [];
    if (
      !cell ||
      !word ||
      cell.start === rowStarts?.[chosen] ||
      !['inputs', 'outputs', 'notes'].includes(roles[chosen] ?? '')
    )
      continue;
    const offset = cell.start - (starts[chosen] ?? 0);
    const stray = { text: word.text, start: cell.start, end: cell.start + word.end };
    if ((offset <= -3 && hasRoom(chosen - 1)) || (offset <= -FURTHEST_DRIFT && !hints?.has(cell.start)))
      return { word: stray, chosen, other: chosen - 1 };
    if (offset >= 3 && stray.end > (starts[chosen + 1] ?? Infinity) && hasRoom(chosen + 1))
      return { word: stray, chosen, other: chosen + 1 };
  }
  return undefined;
}

/**
 * Shares a line's words out among the columns. Position alone does not settle it, because
 * `pdftotext` shifts cells by several characters, so each reading is priced by position, gaps and
 * the kind of word, and the cheapest wins.
 */
export function assignLine(text: string, guide: Guide): Assignment {
  const plain = assignExactly(text, guide) ?? assignInOrder(text, guide);
  if (plain) return plain;

  const words = wordsOf(text);
  const startsRow = (words[0]?.start ?? 0) < (guide.starts[1] ?? 0) - 1;
  const blank = guide.drifts && startsRow ? BLANK_CELL * (guide.rough ? 2 : 1) : 0;
  let paths: Path[][] = [];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    let leftward: Path[] = [];
    paths = guide.roles.map((_, column) => {
      const open = openCost(word, before, column, guide);
      if (!before) return [{ cost: open, column }];
      const same = paths[column] ?? [];
      const extend = extendCost(word, before, column, guide);
      const options = [
        ...leftward.map((path) => ({
          cost: path.cost + open + blank * (column - path.column - 1),
          column,
          before: path,
        })),
        ...same.map((path) => ({ cost: path.cost + extend, column, before: path })),
      ];
      leftward = cheapestTwo([...leftward, ...same]);
      return cheapestTwo(options);
    });
  }

  const [best, second] = cheapestTwo(paths.flat());
  const chosen = columnsOf(best);
  const cells: Span[] = [];
  for (const [index, word] of words.entries()) {
    const column = chosen[index] ?? 0;
    const start = cells[column]?.start ?? word.start;
    cells[column] = { text: text.slice(start, word.end), start, end: word.end };
  }
  if (
    !best ||
    !second ||
    (second.cost - best.cost >= MARGIN * (guide.drifts ? 1.5 : 1) && best.cost < POOR_FIT)
  )
    return { cells, doubt: findStrayCell(cells, guide) };
  const others = columnsOf(second);
  const index = chosen.findIndex((column, order) => column !== others[order]);
  const word = words[index];
  return { cells, doubt: word && { word, chosen: chosen[index] ?? 0, other: others[index] ?? 0 } };
}

/** Cuts a line at the columns that a dashed rule draws, unless a word lies across one. */
export function sliceLine(text: string, starts: number[]): Assignment | undefined {
  if (starts.some((start, column) => column > 0 && /\S\S/.test(text.slice(start - 1, start + 1))))
    return undefined;
  const cells = starts.map((start, column) => {
    const from = column === 0 ? 0 : start;
    const slice = text.slice(from, starts[column + 1]);
    const trimmed = slice.trim();
    const at = from + slice.indexOf(trimmed);
    return trimmed ? { text: trimmed, start: at, end: at + trimmed.length } : undefined;
  });
  return { cells };
}

/** A line's runs of words. Under a rule of dashes, a lone word that fills the first column is one, however near the next is. */
export function phrasesUnder(text: string, { starts, ruled }: Guide): Span[] {
  const phrases = phrasesOf(text);
  const cells = ruled && phrases.length === 1 ? sliceLine(text, starts)?.cells : undefined;
  return cells?.[0] && !cells[0].text.includes(' ') ? cells.filter((cell) => cell !== undefined) : phrases;
}
