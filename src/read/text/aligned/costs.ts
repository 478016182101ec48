import type { Role } from '../../headings.ts';
import { isJobNumber, isPlaceholder, isPrefixWord, isStepLabel } from '../../words.ts';
import type { Span } from './spans.ts';

/** What is known of the columns at one line. */
export interface Guide {
  roles: (Role | undefined)[];
  starts: number[];
  /** A rule of dashes draws the columns, so one space may part two cells. */
  ruled?: boolean;
  /** Names are written in capitals, so a word that is not is more likely a note's. */
  capitals?: boolean;
  /** Cells on this page shift left to close a gap, as `pdftotext` makes them. */
  drifts?: boolean;
  /** `starts` are only those of the headings, which may be centred. */
  rough?: boolean;
  /** Where the cells of the row above this line started. */
  rowStarts?: number[];
  /** Places where a neighbouring line of the same row starts a cell. */
  hints?: Set<number>;
}

/** The cost of a word standing in a column of its kind, as the cell's first word or a later one. */
export function kindCost(word: string, role: Role | undefined, first: boolean, capitals = true): number {
  const isMark = /^[\\*]+$/.test(word);
  if (first && isPlaceholder(word)) return 0;
  switch (role) {
    case 'step':
      return first && isStepLabel(word) ? 0 : first ? 4 : 8;
    case 'jcl':
    case 'program':
      return (first || isMark ? 0 : 5) + (/^\d{3,}$/.test(word) ? 8 : 0);
    case 'job':
      return (isJobNumber(word) ? 0 : 6) + (first ? 0 : 5);
    case 'inputs':
    case 'outputs':
      if (role === 'inputs' && /^reports?$/i.test(word)) return 1.5;
      return /^\d{3,}$|^\d+\/\d/.test(word)
        ? 3
        : /^"|[a-z]/.test(word) && capitals && !isPrefixWord(word)
          ? 2
          : 0;
    case 'notes':
      return /\*,?$/.test(word) ? 3 : 0;
    default:
      return 0;
  }
}

/** The cost of a word starting a cell in a column. */
export function openCost(word: Span, before: Span | undefined, column: number, guide: Guide): number {
  const offset = word.start - (guide.starts[column] ?? 0);
  const tight = before !== undefined && word.start - before.end === 1;
  // Centred and right-aligned text starts anywhere inside its column.
  const inside = offset >= 0 && word.end < (guide.starts[column + 1] ?? Infinity);
  let cost = Math.min(Math.abs(offset) * (tight && offset < 0 ? 0.25 : 0.5), inside ? 3 : Infinity);
  if (guide.rough) cost /= 4;
  const underItsCell = word.start === guide.rowStarts?.[column];
  if (underItsCell) cost = 0;
  if (tight) {
    const confirmed = guide.hints?.has(word.start) === true || (offset === 0 ? !guide.drifts : underItsCell);
    cost += confirmed ? 0 : offset === 0 ? 0.75 : 1.5;
    if (isPrefixWord(before.text) || /\([^)]*$/.test(before.text)) cost += 3;
    // A mark ends a name, and so often a cell; a comma does not.
    else if (guide.drifts && before.text.endsWith('*')) cost -= 0.5;
  }
  return cost + kindCost(word.text, guide.roles[column], true, guide.capitals);
}

/** The cost of a word being in the same cell as the word before it. */
export function extendCost(word: Span, before: Span, column: number, guide: Guide): number {
  const gap = word.start - before.end;
  const gapCost = gap === 1 ? 0 : gap === 2 && /[.,:;]$/.test(before.text) ? 2 : gap === 2 ? 6 : 9;
  const next = guide.starts[column + 1] ?? Infinity;
  const overflow = word.start >= next - 1 ? 3 : word.end > next ? 1.5 : 0;
  // An unmarked name right after an included input is more often the step's output.
  const afterInput =
    guide.drifts && guide.roles[column] === 'inputs' && before.text.endsWith('*') && !word.text.includes('*')
      ? 3
      : 0;
  const startsNeighbour = guide.drifts && guide.hints?.has(word.start) ? 2 : 0;
  return (
    gapCost +
    (guide.rough ? overflow / 2 : overflow) +
    afterInput +
    startsNeighbour +
    kindCost(word.text, guide.roles[column], false, guide.capitals)
  );
}
