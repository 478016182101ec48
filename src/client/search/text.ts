/** Searches the text of the logs, and forgives a query that nothing matches. */
import { markup, type Content } from '../../common/html.ts';
import { isIdleWord } from '../../search/idle-words.ts';
import { correctWord, looseTerms, termsOf, type Term } from '../../search/terms.ts';
import { bestSections, type SectionHit } from '../../search/text-match.ts';
import { shownWord } from '../../search/words.ts';
import { href } from '../../components/href.ts';
import type { Answer, Result } from './results.ts';
import { TEXT_SOURCE } from './text-sources.ts';

export interface TextAnswer extends Answer {
  /** Words that were read as others. */
  corrected: [typed: string, read: string][];
  /** More pages match than were looked at. */
  more: boolean;
}

export const NO_TEXT: TextAnswer = { results: [], leftOut: [], corrected: [], more: false };
const EXCERPT_WORDS = 24;

/** Built from the indexed words, so that a log's text is never taken for markup. */
function excerpt({ section: { words, headingWords }, hits }: SectionHit): Content {
  // The heading is in the result's title already.
  const from = Math.max(headingWords, (hits.find((at) => at >= headingWords) ?? 0) - EXCERPT_WORDS / 2);
  const shown = words.slice(from, from + EXCERPT_WORDS).map((word, offset) => {
    const [text, space] = shownWord(word);
    return [hits.includes(from + offset) ? markup`<mark>${text}</mark>` : text, space];
  });
  return [from > headingWords && '… ', shown, from + EXCERPT_WORDS < words.length && '…'];
}

function toResult(hit: SectionHit): Result {
  const { page, section } = hit;
  return {
    kind: 'text',
    match: 'text',
    url: href(page.url) + (section.id && `#${section.id}`),
    title: [page.title, section.heading].filter(Boolean).join(', '),
    detail: excerpt(hit),
  };
}

async function find(terms: Term[], limit: number): Promise<TextAnswer | undefined> {
  if (terms.length === 0) return undefined;
  const { pages, more } = await TEXT_SOURCE.pages(terms, limit);
  const hits = pages.flatMap((page) => bestSections(page, terms)).sort((a, b) => b.score - a.score);
  return hits.length > 0 ? { ...NO_TEXT, results: hits.map(toResult), more } : undefined;
}

/** Looks at the best `limit` pages. With no page that has every word, it drops the idle ones, and then mends or drops those that no page has. */
export async function findInText(query: string, limit: number): Promise<TextAnswer> {
  const all = termsOf(query);
  const quoted = all.filter(({ isQuoted }) => isQuoted);
  const loose = all.flatMap(({ words, isQuoted }) => (isQuoted ? [] : words));
  // A note may have `RC=0008` as it was typed.
  const whole =
    (await find(all, limit)) ??
    (quoted.length > 0 && !/["“]/.test(query) ? await find(looseTerms(query), limit) : undefined);
  if (whole) return whole;

  const idle = loose.filter(isIdleWord);
  const telling = loose.filter((word) => !isIdleWord(word));
  const findWith = (words: string[]): ReturnType<typeof find> =>
    find([...quoted, ...looseTerms(words.join(' '))], limit);
  const withoutIdle = idle.length > 0 ? await findWith(telling) : undefined;
  if (withoutIdle) return { ...withoutIdle, leftOut: idle };
  if (telling.length === 0) return NO_TEXT;

  const vocabulary = await TEXT_SOURCE.vocabulary();
  const mended = telling.map((word) => [word, correctWord(word, vocabulary) ?? ''] as [string, string]);
  const changed = mended.filter(([typed, read]) => typed !== read);
  const found = changed.length > 0 ? await findWith(mended.map(([, read]) => read)) : undefined;
  const corrected = changed.filter(([, read]) => read);
  const unknown = changed.flatMap(([typed, read]) => (read ? [] : [typed]));
  return found ? { ...found, corrected, leftOut: [...idle, ...unknown] } : NO_TEXT;
}
