/** The net under every reader: finds the words of a file that are in no step and in no shown text. */
import { groupBy } from '../common/group.ts';
import { plural } from '../common/text.ts';
import { unreadText, type Document, type Doubt, type Passage } from '../read/document.ts';
import { plainCharacters } from '../read/text/lines.ts';
import { quote } from './findings.ts';

/** The text on the pages that are made from a file. */
export interface PageText {
  passages: Passage[];
  /** Text that is shown once however often the file has it, as a table's header is. */
  repeatable: string[];
}

interface Word {
  /** In upper case. */
  text: string;
  passage: Passage;
}

const WORD = /[\p{L}\p{N}]+/gu;
/** What a converter writes for a blank heading. */
const UNNAMED_COLUMN = /\bUnnamed: \d+(?:_level_\d+)?/g;
const NOT_ASCII = /[^\t\n -~]/;
/** Past this many lost words, the search for more only takes time. */
const MOST_LOST_WORDS = 2000;

function wordsOf(text: string): string[] {
  const plain = NOT_ASCII.test(text) ? plainCharacters(text.normalize('NFKC')) : text;
  return plain.replace(UNNAMED_COLUMN, '').toUpperCase().match(WORD) ?? [];
}

const wordsIn = (passages: Passage[]): Word[] =>
  passages.flatMap((passage) => wordsOf(passage.text).map((text) => ({ text, passage })));

/** For each word, how many times more the file has it than is shown. Negative if it is shown more often. */
function countShortfalls(held: Passage[], shown: PageText): Map<string, number> {
  const shortfalls = new Map<string, number>();
  const count = (passages: Passage[], amount: number): void => {
    for (const word of wordsOf(passages.map(({ text }) => text).join(' ')))
      shortfalls.set(word, (shortfalls.get(word) ?? 0) + amount);
  };
  count(held, 1);
  count(shown.passages, -1);
  for (const word of wordsOf(shown.repeatable.join(' ')))
    shortfalls.set(word, Math.min(0, shortfalls.get(word) ?? 0));
  return shortfalls;
}

/** The words that fall short, but for those that were only joined or parted, as `LOAD` and `CTL` are in `LOADCTL`. */
function lostCounts(shortfalls: Map<string, number>, shownWords: Word[]): Map<string, number> {
  const surplus = shownWords.flatMap(({ text }) => ((shortfalls.get(text) ?? 0) < 0 ? [text] : [])).join('');
  const lost = new Map<string, number>();
  for (const [word, count] of shortfalls)
    if (count > 0 && lost.size < MOST_LOST_WORDS && !surplus.includes(word)) lost.set(word, count);
  return lost;
}

/** A word may stand in many places. The lost ones are those whose neighbours are not beside it in what is shown. */
function locate(
  lost: Map<string, number>,
  heldWords: Word[],
  shownWords: Word[],
): (Word & { line: number })[] {
  const pairAt = (words: Word[], index: number): string =>
    `${words[index - 1]?.text ?? ''} ${words[index]?.text ?? ''}`;
  const shownPairs = new Map(
    shownWords.map(({ passage }, index) => [pairAt(shownWords, index), passage.line]),
  );
  let lastLine = 1;
  const candidates = heldWords.flatMap((word, index) => {
    lastLine = shownPairs.get(pairAt(heldWords, index)) ?? lastLine;
    if (!lost.has(word.text)) return [];
    const support = [index, index + 1].filter((at) => shownPairs.has(pairAt(heldWords, at))).length;
    return [{ ...word, line: word.passage.line ?? lastLine, index, support }];
  });
  return [...groupBy(candidates, ({ text }) => text)]
    .flatMap(([text, places]) => places.sort((a, b) => a.support - b.support).slice(0, lost.get(text)))
    .sort((a, b) => a.index - b.index);
}

/** One `unread-text` doubt for each line of the document that has lost words. */
export function findUnreadText(
  { held, doubts = [] }: Pick<Document, 'held' | 'doubts'>,
  shown: PageText,
): Doubt[] {
  const shortfalls = countShortfalls(held, shown);
  if (![...shortfalls.values()].some((count) => count > 0)) return [];
  const shownWords = wordsIn(shown.passages);
  const lost = lostCounts(shortfalls, shownWords);
  if (lost.size === 0) return [];

  // Where a reader has met hidden content, what it lost may be more of it.
  const mayQuote = !doubts.some(({ rule }) => rule === 'hidden-content');
  const byLine = groupBy(locate(lost, wordsIn(held), shownWords), ({ line }) => line);
  return Array.from(byLine, ([line, words]) => {
    const amount = `${plural(words.length, 'word')} ${words[0]?.passage.place ?? 'here'}`;
    const quoted = mayQuote ? `: ${quote(words.map(({ text }) => text).join(' '))}` : '';
    return unreadText(`The page lacks ${amount}${quoted}.`, line);
  });
}
