import { isPrefixWord } from '../../read/words.ts';
import type { Token } from './tokens.ts';

/** A word with what is attached to it: `CARDLIB (A B)*`. */
export interface Term {
  word: Token;
  mark?: string;
  bracket?: { terms: Term[]; open: Token; end: number };
  start: number;
  end: number;
}

/** Terms with nothing but spaces between them. A phrase is all names or all prose. */
export type Phrase = Term[];

const MOST_TOKENS_IN_BRACKETS = 2000;

function findClose(tokens: Token[], open: number): number {
  for (let index = open + 1; index < open + MOST_TOKENS_IN_BRACKETS; index++) {
    const kind = tokens[index]?.kind;
    if (kind === ')') return index;
    if (kind === '(' || !kind) break;
  }
  return -1;
}

export function toPhrases(tokens: Token[]): Phrase[] {
  const phrases: Phrase[] = [];
  let last: Term | undefined;
  let leadingMark: Token | undefined;
  let parted = true;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const close = token.kind === '(' ? findClose(tokens, index) : -1;
    if (token.kind === 'comma') {
      last = undefined;
      parted = true;
    } else if (token.kind === 'mark' && last) {
      last.mark = (last.mark ?? '') + token.text;
      last.end = token.end;
      parted = true;
    } else if (token.kind === 'mark' && tokens[index + 1]?.kind === 'word') leadingMark = token;
    else if (close >= 0 && last && !last.bracket) {
      last.end = tokens[close]?.end ?? token.end;
      last.bracket = { terms: toPhrases(tokens.slice(index + 1, close)).flat(), open: token, end: last.end };
      index = close;
      parted = true;
    } else {
      const broken = token.gap === 'break' && !isPrefixWord(last?.word.text ?? '');
      if (parted || broken) phrases.push([]);
      last = { word: token, start: leadingMark?.start ?? token.start, end: token.end };
      if (leadingMark && tokens[index + 1]?.kind !== 'mark') last.mark = leadingMark.text;
      phrases.at(-1)?.push(last);
      leadingMark = undefined;
      parted = false;
    }
  }
  return phrases;
}
