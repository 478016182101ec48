/** What a text must have to match a query. The browser shares this module. */
import { stem } from 'porter2';
import { isOneEditApart } from '../common/similar.ts';
import { wordsIn } from './words.ts';

/** Words in a row. One that is quoted must be there as it is; another may be the start of a word, or have its stem. */
export interface Term {
  words: string[];
  isQuoted: boolean;
}

/** `"union deduction"`, and `RC=0008` or `cond code 8`, which the text has as `RC 8`. */
const PHRASE =
  /["“”]([^"“”]+)["“”]|\b(?:(?:max)?(?:rc|cc)|(?:cond(?:ition)?|return) code)[ =:(]*0*(\d{1,4})\b/gi;
const SHORTEST_PREFIX = 3;
const SHORTEST_TYPO = 4;

export const looseTerms = (text: string): Term[] =>
  [...new Set(wordsIn(text))].map((word) => ({ words: [word], isQuoted: false }));

export function termsOf(query: string): Term[] {
  const phrases = Array.from(query.matchAll(PHRASE), ([, quoted, code = '']) => ({
    words: quoted ? wordsIn(quoted) : ['rc', code],
    isQuoted: true,
  }));
  return [...phrases.filter(({ words }) => words.length > 0), ...looseTerms(query.replace(PHRASE, ' '))];
}

/** Pagefind falls back on shorter and shorter starts of a word, so each of its hits is checked by this. */
function wordMatcher(wanted: string): (word: string) => boolean {
  if (wanted.length < SHORTEST_PREFIX || /^\d+$/.test(wanted)) return (word) => word === wanted;
  const root = /\d/.test(wanted) ? undefined : stem(wanted);
  return (word) => word.startsWith(wanted) || (word[0] === wanted[0] && stem(word) === root);
}

/** The indexes of the words that a term matches. */
export function hitsOf({ words: wanted, isQuoted }: Term, words: string[]): number[] {
  const [first = ''] = wanted;
  const matches = wordMatcher(first);
  const root = stem(first);
  const lengthAt = (at: number): number => {
    if (isQuoted) return wanted.every((word, offset) => words[at + offset] === word) ? wanted.length : 0;
    const word = words[at] ?? '';
    if (matches(word)) return 1;
    // `semimonthly` is `semi-monthly`, and `PPP420` is `PPP 420`.
    const next = words[at + 1];
    return word && next && first.startsWith(word) && stem(word + next) === root ? 2 : 0;
  };
  return words.flatMap((_, at) => Array.from({ length: lengthAt(at) }, (__, offset) => at + offset));
}

/** The word itself if the text has it, or else the commonest one that it is a slip for. */
export function correctWord(word: string, vocabulary: string[]): string | undefined {
  if (word.length < SHORTEST_TYPO || /\P{L}/u.test(word) || vocabulary.some(wordMatcher(word))) return word;
  return vocabulary.find((known) => isOneEditApart(word, known));
}
