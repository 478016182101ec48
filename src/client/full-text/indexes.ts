/** Where the full text comes from: Pagefind, or in a portable site one file. */
import {
  fullTextUrl,
  PLAIN_SOURCE_INDEX,
  PLAIN_TEXT_INDEX,
  sourceTextUrl,
  vocabularyUrl,
} from '../../common/urls.ts';
import { href, IS_PORTABLE } from '../../components/href.ts';
import { bestPassages, worded } from '../../search/text-match.ts';
import type { SearchedText, TextShards } from '../../search/text-pages.ts';
import type { TextIndex, TextIndexes } from '../../search/text-search.ts';
import { JOINED_WORDS, shownText, vocabularyOf } from '../../search/words.ts';
import { loadJson, once } from '../data.ts';

interface Fragment {
  raw_url: string;
  content: string;
  meta: { title: string };
  anchors: { id: string; text?: string; location: number }[];
}

interface Hit {
  id: string;
  data: () => Promise<Fragment>;
}

interface Pagefind {
  init: () => Promise<void>;
  mergeIndex: (path: string) => Promise<void>;
  search: (query: string) => Promise<{ results: Hit[] }>;
}

/** `failures` comes from common/internals.ts. */
const importPagefind = (): Promise<{
  createInstance: (options: object) => Pagefind;
  failures: EventTarget;
}> => import(/* @vite-ignore */ href(`${fullTextUrl(0)}pagefind.js`));

const split = (text: string): string[] => text.split(/\s+/).filter(Boolean);

function fromFragment({ raw_url: url, content, meta: { title }, anchors }: Fragment): SearchedText {
  const words = split(content);
  const starts = [{ id: '', text: title, location: 0 }, ...anchors];
  const sections = starts.map(({ id, text = '', location }, index) => ({
    id,
    heading: id && shownText(text),
    text: shownText(words.slice(location + split(text).length, starts[index + 1]?.location).join(' ')),
  }));
  return { url: url.slice(1), title, sections: sections.filter(({ id }) => id !== JOINED_WORDS) };
}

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

async function loadPagefind([first = '', ...others]: string[]): Promise<Pagefind> {
  addEventListener('unhandledrejection', ignoreFailedStart);
  const pagefind = (await importPagefind()).createInstance({ noWorker: true, basePath: href(first) });
  await pagefind.init();
  await Promise.all(others.map((folder) => pagefind.mergeIndex(href(folder))));
  return pagefind;
}

const pagefindIndex =
  (folders: string[]): TextIndex =>
  async (terms) => {
    const pagefind = await once(folders.join(), () => unlessFailing(() => loadPagefind(folders)));
    const search = async (query: string): Promise<Hit[]> =>
      (await unlessFailing(() => pagefind.search(query))).results;
    const words = terms.flatMap((term) => term.words);
    // Pagefind ranks whole pages, so those with the words side by side are looked at first.
    const phrase = terms.find(({ isQuoted }) => isQuoted)?.words ?? words;
    const inPhrase = new Set(
      (phrase.length > 1 ? await search(`"${phrase.join(' ')}"`) : []).map(({ id }) => id),
    );
    return (await search(words.join(' ')))
      .sort((a, b) => Number(inPhrase.has(b.id)) - Number(inPhrase.has(a.id)))
      .map((hit) => async () => worded(fromFragment(await hit.data())));
  };

const plainIndex =
  (path: string): TextIndex =>
  async (terms) => {
    const pages = await once(`pages of ${path}`, async () =>
      (await loadJson<SearchedText[]>(path)).map(worded),
    );
    return pages
      .flatMap((page) => bestPassages(page, terms)[0] ?? [])
      .sort((a, b) => b.score - a.score)
      .map(
        ({ page }) =>
          () =>
            Promise.resolve(page),
      );
  };

export function textIndexes({ logs, digests, sources }: TextShards): TextIndexes {
  const upTo = (length: number): number[] => Array.from({ length }, (_, shard) => shard);
  const shards = upTo(logs + digests);
  const indexOf = (path: string, folders: string[]): TextIndex =>
    IS_PORTABLE ? plainIndex(path) : pagefindIndex(folders);
  return {
    main: indexOf(PLAIN_TEXT_INDEX, shards.map(fullTextUrl)),
    sources: sources > 0 ? indexOf(PLAIN_SOURCE_INDEX, upTo(sources).map(sourceTextUrl)) : undefined,
    vocabulary: async () =>
      IS_PORTABLE
        ? once('vocabulary', async () => vocabularyOf(await loadJson(PLAIN_TEXT_INDEX)))
        : (await Promise.all(shards.map((shard) => loadJson<string[]>(vocabularyUrl(shard))))).flat(),
  };
}
