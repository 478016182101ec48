/** Where the full text comes from: Pagefind, or in a portable site one file. */
import { fullTextUrl, PLAIN_TEXT_INDEX, vocabularyUrl } from '../../common/urls.ts';
import type { Term } from '../../search/terms.ts';
import { bestSections, type WordedPage } from '../../search/text-match.ts';
import type { SearchedText } from '../../search/text-pages.ts';
import { shownText, splitAtPunctuation, vocabularyOf } from '../../search/words.ts';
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
  mergeIndex: (path: string) => Promise<void>;
  search: (query: string) => Promise<{ results: { id: string; data: () => Promise<Fragment> }[] }>;
}

const LOAD_FAILURE = /^(?:Error: )?Failed to load/;

const split = (text: string): string[] => text.split(/\s+/).filter(Boolean);

function fromFragment({ raw_url: url, content, meta: { title }, anchors }: Fragment): WordedPage {
  const [words, starts] = [split(content), [{ id: '', text: title, location: 0 }, ...anchors]];
  const sections = starts.map(({ id, text, location }, index) => ({
    id,
    heading: id && shownText(text),
    words: words.slice(location, starts[index + 1]?.location),
    headingWords: split(text).length,
  }));
  return { url: url.slice(1), title, sections };
}

const shards = async (): Promise<number[]> =>
  Array.from({ length: (await loadNames()).textShards }, (_, shard) => shard);

async function loadPagefind(): Promise<Pagefind> {
  const { createInstance } = (await import(/* @vite-ignore */ href(`${fullTextUrl(0)}pagefind.js`))) as {
    createInstance: (options: object) => Pagefind;
  };
  const pagefind = createInstance({ noWorker: true, basePath: href(fullTextUrl(0)) });
  await Promise.all((await shards()).slice(1).map((shard) => pagefind.mergeIndex(href(fullTextUrl(shard)))));
  await pagefind.search('');
  return pagefind;
}

/** Pagefind tells only the console of a file that it cannot load, and then finds nothing or waits for ever. */
const onFailure = new Set<(error: Error) => void>();

function listenForFailures(): void {
  const report = console.error;
  console.error = (...message: unknown[]) => {
    if (LOAD_FAILURE.test(String(message[0])))
      for (const reject of onFailure) reject(new Error(String(message[0])));
    report(...message);
  };
  addEventListener('unhandledrejection', (event) => {
    if (LOAD_FAILURE.test(String(event.reason))) event.preventDefault();
  });
}

function unlessFailing<Value>(work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    onFailure.add(reject);
    void work.then(resolve, reject).finally(() => onFailure.delete(reject));
  });
}

const indexed: TextSource = {
  async pages(terms, limit) {
    const pagefind = await once('pagefind', () => unlessFailing(loadPagefind()));
    const words = terms.flatMap((term) => term.words);
    // Pagefind ranks whole pages, so those with the words side by side are looked at first.
    const phrase = terms.find(({ isQuoted }) => isQuoted)?.words ?? words;
    const inPhrase = new Set(
      phrase.length > 1
        ? (await unlessFailing(pagefind.search(`"${phrase.join(' ')}"`))).results.map(({ id }) => id)
        : [],
    );
    const { results } = await unlessFailing(pagefind.search(words.join(' ')));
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

function fromText({ url, title, sections }: SearchedText): WordedPage {
  const words = (text: string): string[] => split(splitAtPunctuation(text));
  return {
    url,
    title,
    sections: sections.map(({ id, heading, text }) => ({
      id,
      heading,
      words: words(`${heading} ${text}`),
      headingWords: words(heading).length,
    })),
  };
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

if (!IS_PORTABLE) listenForFailures();
export const TEXT_SOURCE = IS_PORTABLE ? plain : indexed;
