import { isPrefixWord } from '../../read/words.ts';
import type { Token } from './tokens.ts';
import { isNoDataset, isTypeWord, nameOf } from './vocabulary.ts';

/** A word with what is attached to it: `CARDLIB (A B)*`, `BINS GDG(+1)`. */
export interface Term {
  word: Token;
  mark?: string;
  bracket?: { terms: Term[]; open: Token; end: number; hasCommas: boolean };
  /** Its type, and whatever else is said of it. */
  remarks?: string[];
  start: number;
  end: number;
}

/** Terms with nothing but spaces between them. A phrase is all names or all prose. */
export type Phrase = Term[];

const MOST_TOKENS_IN_BRACKETS = 2000;
/** `ACCTDAT file`. A shorter name before such a word is more likely an abbreviation, as in `DA file`. */
const DATA_NOUN = /^(?:file|data ?set|table|database|cluster|master|library|instream|sequential)$/i;
/** In `BINS table*`, the mark is the name's. In capitals, these words may be names themselves. */
const KIND_BEFORE_MARK =
  /^(?:[Ff]ile|[Dd]ata ?set|[Tt]able|[Dd]atabase|[Cc]luster|[Ll]ibrary|[Ff]lat|[Tt]ape|[Ss]eq(?:uential)?|[Rr]eport|PS|PO)$/;
const SHORTEST_NAME_BEFORE_NOUN = 5;

function findClose(tokens: Token[], open: number): number {
  for (
    let index = open + 1, depth = 1;
    index < open + MOST_TOKENS_IN_BRACKETS && index < tokens.length;
    index++
  ) {
    const kind = tokens[index]?.kind;
    depth += kind === '(' ? 1 : kind === ')' ? -1 : 0;
    if (depth === 0) return index;
    if (depth > 3) break;
  }
  return -1;
}

/** Whether a word only says what kind of thing the term before it is. */
function qualifies(token: Token, term: Term, next: Token | undefined): boolean {
  const { text } = term.word;
  if (token.gap === 'break' || !nameOf(text) || /[a-z]/.test(text) || isNoDataset(text) || isPrefixWord(text))
    return false;
  if (isTypeWord(token.text)) return true;
  if (next?.kind === 'mark' && KIND_BEFORE_MARK.test(token.text)) return true;
  if (token.text === 'DB2') return next?.kind !== 'word' && next?.kind !== '(';
  return DATA_NOUN.test(token.text) && text.length >= SHORTEST_NAME_BEFORE_NOUN;
}

export function toPhrases(tokens: Token[], source: string): Phrase[] {
  const phrases: Phrase[] = [];
  let last: Term | undefined;
  let leadingMark: Token | undefined;
  let parted = true;
  for (let index = 0, token; (token = tokens[index]); index++) {
    const close = token.kind === '(' ? findClose(tokens, index) : -1;
    const end = tokens[close]?.end ?? token.end;
    if (token.kind === 'comma') {
      last = undefined;
      parted = true;
    } else if (token.kind === 'mark' && last) {
      last.mark = (last.mark ?? '') + token.text;
      last.end = end;
      parted = true;
    } else if (token.kind === 'mark' && tokens[index + 1]?.kind === 'word') leadingMark = token;
    else if (
      last &&
      (token.kind === 'remark' ||
        token.kind === 'note' ||
        (token.kind === 'word' && qualifies(token, last, tokens[index + 1])))
    ) {
      (last.remarks ??= []).push(token.text);
      last.end = end;
      parted ||= token.kind === 'remark';
    } else if (close >= 0) {
      const inner = tokens.slice(index + 1, close);
      const bracket = {
        terms: toPhrases(inner, source).flat(),
        open: token,
        end,
        hasCommas: inner.some(({ kind }) => kind === 'comma'),
      };
      if (!last || token.gap === 'break')
        phrases.push([(last = { word: { ...token, text: '' }, bracket, start: token.start, end })]);
      else if (last.bracket) (last.remarks ??= []).push(source.slice(token.end, end - 1));
      else last.bracket = bracket;
      last.end = end;
      index = close;
      parted = true;
    } else {
      const broken = token.gap === 'break' && !isPrefixWord(last?.word.text ?? '');
      if (parted || broken) phrases.push([]);
      last = { word: token, start: leadingMark?.start ?? token.start, end };
      if (leadingMark && tokens[index + 1]?.kind !== 'mark') last.mark = leadingMark.text;
      phrases.at(-1)?.push(last);
      leadingMark = undefined;
      parted = false;
    }
  }
  return phrases;
}
