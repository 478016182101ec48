/** Where the full text comes from: Pagefind, or in a portable site one file. */
import { fullTextUrl, PLAIN_TEXT_INDEX, vocabularyUrl } from '../../common/urls.ts';
import type { Term } from '../../search/terms.ts';
import { bestSections, type WordedPage } from '../../search/text-match.ts';
import type { SearchedText } from '../../search/text-pages.ts';
import { JOINED_WORDS, shownText, splitAtPunctuation, vocabularyOf } from '../../search/words.ts';
import { href, IS_PORTABLE } from '../../components/href.ts';
import { loadJson, loadNames, once } from '../data.ts';

interface TextSource {
  /** The best pages that may have the terms, and whether there are more. */
  pages: (terms: Term[], limit: number) => Promise<{ pages: WordedPage[]; more: boolean }>;
  /** Commonest first. */
  vocabulary: () => Promise<string[]>;
}

interface Fragment {
  raw_url: string;
  content: string;
  meta: { title: string };
  anchors: { id: string; text: string; location: number }[];
}

interface Pagefind {
  init: () => Promise<void>;
  mergeIndex: (path: string) => Promise<void>;
  search: (query: string) => Promise<{ results: { id: string; data: () => Promise<Fragment> }[] }>;
}

/** `failures` is added by search/pagefind-thread.ts. */
const importPagefind = (): Promise<{
  createInstance: (options: object) => Pagefind;
  failures: EventTarget;
}> => import(/* @vite-ignore */ href(`${fullTextUrl(0)}pagefind.js`));

const split = (text: string): string[] => text.split(/\s+/).filter(Boolean);

function fromFragment({ raw_url: url, content, meta: { title }, anchors }: Fragment): WordedPage {
  const words = split(content);
  const starts = [{ id: '', text: title, location: 0 }, ...anchors];
  const sections = starts.map(({ id, text, location }, index) => ({
    id,
    heading: id && shownText(text),
    words: words.slice(location, starts[index + 1]?.location),
    headingWords: split(text).length,
  }));
  return { url: url.slice(1), title, sections: sections.filter(({ id }) => id !== JOINED_WORDS) };
}

const shards = async (): Promise<number[]> =>
  Array.from({ length: (await loadNames()).textShards }, (_, shard) => shard);

/** Pagefind swallows the error of a file that it cannot load, and then finds nothing or waits for ever. */
async function unlessFailing<Value>(work: () => Promise<Value>): Promise<Value> {
  const { failures } = await importPagefind();
  return new Promise((resolve, reject) => {
    failures.addEventListener('error', reject, { once: true });
    void work()
      .then(resolve, reject)
      .finally(() => {
        failures.removeEventListener('error', reject);
      });
  });
}

/** Pagefind leaves the promise of its start unhandled. The search itself tells the reader of the failure. */
function ignoreFailedStart(event: PromiseRejectionEvent): void {
  if (String(event.reason).includes('Pagefind')) event.preventDefault();
}

async function loadPagefind(): Promise<Pagefind> {
  addEventListener('unhandledrejection', ignoreFailedStart);
  const pagefind = (await importPagefind()).createInstance({
    noWorker: true,
    basePath: href(fullTextUrl(0)),
  });
  await pagefind.init();
  await Promise.all((await shards()).slice(1).map((shard) => pagefind.mergeIndex(href(fullTextUrl(shard)))));
  return pagefind;
}

const indexed: TextSource = {
  async pages(terms, limit) {
    const pagefind = await once('pagefind', () => unlessFailing(loadPagefind));
    const words = terms.flatMap((term) => term.words);
    // Pagefind ranks whole pages, so those with the words side by side are looked at first.
    const phrase = terms.find(({ isQuoted }) => isQuoted)?.words ?? words;
    const search = (query: string): ReturnType<Pagefind['search']> =>
      unlessFailing(() => pagefind.search(query));
    const withPhrase = phrase.length > 1 ? (await search(`"${phrase.join(' ')}"`)).results : [];
    const inPhrase = new Set(withPhrase.map(({ id }) => id));
    const { results } = await search(words.join(' '));
    const best = results
      .toSorted((a, b) => Number(inPhrase.has(b.id)) - Number(inPhrase.has(a.id)))
      .slice(0, limit);
    return {
      pages: (await Promise.all(best.map((result) => result.data()))).map(fromFragment),
      more: results.length > limit,
    };
  },
  vocabulary: async () =>
    (await Promise.all((await shards()).map((shard) => loadJson<string[]>(vocabularyUrl(shard))))).flat(),
};

const loadTexts = (): Promise<SearchedText[]> => loadJson(PLAIN_TEXT_INDEX);

const wordsOf = (text: string): string[] => split(splitAtPunctuation(text));

function fromText({ url, title, sections }: SearchedText): WordedPage {
  const worded = sections.map(({ id, heading, text }) => ({
    id,
    heading,
    words: wordsOf(`${heading} ${text}`),
    headingWords: wordsOf(heading).length,
  }));
  return { url, title, sections: worded };
}

const plain: TextSource = {
  async pages(terms, limit) {
    const found: WordedPage[] = [];
    for (const page of await once('pages', async () => (await loadTexts()).map(fromText)))
      if (bestSections(page, terms).length > 0 && found.push(page) > limit) break;
    return { pages: found.slice(0, limit), more: found.length > limit };
  },
  vocabulary: () => once('vocabulary', async () => vocabularyOf(await loadTexts())),
};

export const TEXT_SOURCE = IS_PORTABLE ? plain : indexed;
