import type { Cell, Position } from '../../read/grid.ts';
import type { Marks } from '../legend.ts';
import { GAP, joinPieces, stripNameMarkup } from '../markup.ts';

export interface Token extends Position {
  kind: 'word' | 'mark' | 'comma' | '(' | ')';
  text: string;
  /** What parts it from the token before. */
  gap: 'none' | 'space' | 'cut' | 'break';
  start: number;
  end: number;
}

export interface TokenCell {
  text: string;
  tokens: Token[];
}

/** Makes the tokenizer for a log, whose legend may add marks such as `†` or `+`. */
export function tokenizer(marks: Marks): (cell: Cell) => TokenCell {
  const signs = `†‡${[...marks.keys()].join('').replaceAll('*', '').replaceAll('^', '\\^')}`;
  const pattern = new RegExp(
    `(\\s*)(?:(\\*(?:\\s?\\*)*|(?<!\\()[${signs}]+)|([,;])|([()])|\\+?[^\\s,;()*${signs}]+|\\S)`,
    'y',
  );

  return (cell) => {
    const text = stripNameMarkup(joinPieces(cell)).trimEnd();
    const tokens: Token[] = [];
    let [piece, pieceStart] = [0, 0];
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) {
      const [whole, space = '', mark, comma, bracket] = match;
      const start = match.index + space.length;
      const { line, column } = cell[piece + countPieceGaps(space)] ?? cell.at(-1) ?? { line: 1, column: 1 };
      if (countPieceGaps(space) > 0) pieceStart = start;
      piece += countPieceGaps(mark ? whole : space);
      tokens.push({
        kind: mark ? 'mark' : comma ? 'comma' : ((bracket as '(' | ')' | undefined) ?? 'word'),
        text: mark?.replace(/\s/g, '') ?? whole.slice(space.length),
        gap: gapOf(space),
        start,
        end: pattern.lastIndex,
        line,
        column: column + start - pieceStart,
      });
    }
    return { text, tokens };
  };
}

function countPieceGaps(text: string): number {
  return text === '' || text === ' ' ? 0 : (text.match(/[\n\r\v]/g)?.length ?? 0);
}

function gapOf(space: string): Token['gap'] {
  if (!space) return 'none';
  if (space.includes(GAP.break) || space.includes(GAP.tag)) return 'break';
  return space === GAP.cut ? 'cut' : 'space';
}
