/** Searches the text of the logs. It leaves out only words such as `the`, and says so. */
import { groupBy } from '../../common/group.ts';
import { markup, type Content } from '../../common/html.ts';
import { plural } from '../../common/text.ts';
import { SECTIONS } from '../../common/urls.ts';
import { href } from '../../components/href.ts';
import { isFiller, phraseAt } from '../../search/question/phrases.ts';
import { correctWord, looseTerms, termsOf, type Term } from '../../search/terms.ts';
import { bestSections, type SectionHit } from '../../search/text-match.ts';
import { joinPartedWords, shownWord } from '../../search/words.ts';
import type { Result } from './results.ts';
import { TEXT_SOURCE } from './text-sources.ts';

export interface TextAnswer {
  results: Result[];
  /** What was changed in the query to find them. */
  notes: string[];
  /** More pages match than were looked at. */
  more: boolean;
}

export const NO_TEXT: TextAnswer = { results: [], notes: [], more: false };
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

const urlOf = ({ page, section }: SectionHit): string => href(page.url) + (section.id && `#${section.id}`);

/** A release, and under it the steps and sections that match, in the order of its log. */
function releaseResults(hits: SectionHit[]): Result[] {
  const [{ page, hasAll }] = hits as [SectionHit];
  const common = { kind: 'release', match: hasAll ? 'topic' : 'scattered' } as const;
  const top = hits.find(({ section }) => !section.id);
  const parts = page.sections.flatMap(
    (section) => (section.id && hits.find((hit) => hit.section === section)) || [],
  );
  const steps = parts.filter(({ section }) => section.id.startsWith('step-')).length;
  return [
    {
      ...common,
      url: href(page.url),
      title: page.title,
      detail: top ? excerpt(top) : steps > 1 && plural(steps, 'step'),
    },
    ...parts.map((hit) => ({
      ...common,
      isPart: true,
      url: urlOf(hit),
      title: hit.section.heading,
      detail: excerpt(hit),
    })),
  ];
}

function otherResult(hit: SectionHit): Result {
  const title = [hit.page.title, hit.section.heading].filter(Boolean).join(', ');
  return {
    kind: 'text',
    match: hit.hasAll ? 'text' : 'scattered',
    url: urlOf(hit),
    title,
    detail: excerpt(hit),
  };
}

/** Finds the pages that have all the terms of any one spelling. Releases come first. */
async function find(spellings: Term[][], limit: number): Promise<TextAnswer | undefined> {
  const byPage = new Map<string, SectionHit[]>();
  let more = false;
  for (const terms of spellings.filter((some) => some.length > 0)) {
    const found = await TEXT_SOURCE.pages(terms, limit);
    more ||= found.more;
    for (const page of found.pages) {
      const hits = bestSections(page, terms);
      if (hits[0] && !byPage.get(page.url)?.[0]?.hasAll) byPage.set(page.url, hits);
    }
  }
  const pages = [...byPage.values()].sort(
    ([a], [b]) => Number(b?.hasAll) - Number(a?.hasAll) || (b?.score ?? 0) - (a?.score ?? 0),
  );
  const results = pages.flatMap((hits) =>
    hits[0]?.page.url.startsWith(SECTIONS.release) ? releaseResults(hits) : hits.map(otherResult),
  );
  const groups = groupBy(results, ({ match }) => match);
  const ordered = (['topic', 'text', 'scattered'] as const).flatMap((match) => groups.get(match) ?? []);
  return ordered.length > 0 ? { results: ordered, notes: [], more } : undefined;
}

/** Looks at the best `limit` pages. If none has every word, it tries without the fillers, and then with slips mended. */
export async function findInText(query: string, limit: number): Promise<TextAnswer> {
  const all = termsOf(query);
  const quoted = all.filter(({ isQuoted }) => isQuoted);
  const loose = all.flatMap(({ words, isQuoted }) => (isQuoted ? [] : words));
  const isQuoted = /["“]/.test(query);
  const spellings = isQuoted ? [query] : [...new Set([query, joinPartedWords(query)])];
  const whole =
    (await find(spellings.map(termsOf), limit)) ??
    // A note may have `RC=0008` as it was typed, and `semi monthly` as one word.
    (!isQuoted && quoted.length > 0 ? await find([looseTerms(query)], limit) : undefined) ??
    (!isQuoted && loose.length === 2 ? await find([looseTerms(loose.join(''))], limit) : undefined);
  if (whole) return whole;

  const fillers = loose.filter(isFiller);
  const telling = loose.filter((word) => !isFiller(word));
  const findWith = (words: string[]): ReturnType<typeof find> =>
    find([[...quoted, ...looseTerms(words.join(' '))]], limit);
  const leftOut = fillers.length > 0 ? [`These common words were left out: ${fillers.join(', ')}.`] : [];
  const withoutFillers = fillers.length > 0 ? await findWith(telling) : undefined;
  if (withoutFillers) return { ...withoutFillers, notes: leftOut };
  if (telling.length === 0) return NO_TEXT;

  const vocabulary = await TEXT_SOURCE.vocabulary();
  // `except` is no slip for `expect`.
  const mended = telling.map((word) => (phraseAt(word) ? word : (correctWord(word, vocabulary) ?? word)));
  const corrections = telling.flatMap((word, at) =>
    word === mended[at] ? [] : `Read “${word}” as “${mended[at] ?? ''}”.`,
  );
  const found = corrections.length > 0 ? await findWith(mended) : undefined;
  return found ? { ...found, notes: [...corrections, ...leftOut] } : NO_TEXT;
}
