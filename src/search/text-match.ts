/** Finds the sections of a page that match a query best. The browser shares this module. */
import { hitsOf, type Term } from './terms.ts';
import { plainWord } from './words.ts';

/** A page's text, cut into words as the index has them. A section's first words are those of its heading. */
export interface WordedPage {
  url: string;
  title: string;
  sections: { id: string; heading: string; words: string[]; headingWords: number }[];
}

export interface SectionHit {
  page: WordedPage;
  section: WordedPage['sections'][number];
  /** Indexes of the words that match. */
  hits: number[];
  score: number;
  /** It has every term, where other pages have them only in different sections. */
  hasAll: boolean;
}

const SECTIONS_PER_PAGE = 12;

/** Nothing, unless the page has every term. */
export function bestSections(page: WordedPage, terms: Term[]): SectionHit[] {
  const inTitle = terms.filter((term) => hitsOf(term, page.title.split(' ').map(plainWord)).length > 0);
  const found = new Set(inTitle);
  const scored = page.sections.map((section): SectionHit => {
    const words = section.words.map(plainWord);
    const byTerm = terms.map((term) => hitsOf(term, words));
    const own = terms.filter((_, index) => byTerm[index]?.length);
    for (const term of own) found.add(term);
    const isInOrder =
      byTerm[0]?.some((start) => byTerm.every((hits, index) => hits.includes(start + index))) ?? false;
    const count = own.length > 0 ? new Set([...own, ...inTitle]).size : 0;
    // Every term counts most, then terms side by side, then being a step.
    return {
      page,
      section,
      hits: byTerm.flat().sort((a, b) => a - b),
      hasAll: count === terms.length,
      score: count && 4 * count + 2 * Number(isInOrder) + Number(section.id.startsWith('step-')),
    };
  });
  const best = scored.reduce((most, { score }) => Math.max(most, score), 1);
  return found.size < terms.length
    ? []
    : scored
        .filter(({ score }) => score >> 2 === best >> 2 && score > 0)
        .sort((a, b) => b.score - a.score)
        .slice(0, SECTIONS_PER_PAGE);
}
