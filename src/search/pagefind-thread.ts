/** Feeds Pagefind. It listens for work only between jobs, so that it ends if Pagefind dies in one. */
import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import * as pagefind from 'pagefind';
import { PAGEFIND_FAILURE_EVENTS, UNUSED_PAGEFIND_FILE } from '../common/internals.ts';
import { NATIONAL } from '../common/national.ts';
import type { IndexFile, IndexOrder } from './full-text.ts';
import { logTexts, textPage, type SearchedText } from './text-pages.ts';
import { vocabularyOf } from './words.ts';

/** A search of an empty index never ends. */
const NO_TEXT: SearchedText = { url: '', title: 'Catalog', sections: [] };
const PAGES_PER_BATCH = 100;

function succeed<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length > 0) throw new Error(response.errors.join('; '));
  return response;
}

async function indexPages(pages: SearchedText[]): Promise<pagefind.IndexFile[]> {
  try {
    const { index } = succeed(
      await pagefind.createIndex({ forceLanguage: 'en', includeCharacters: NATIONAL }),
    );
    if (!index) throw new Error('it made no index');
    for (let start = 0; start < pages.length; start += PAGES_PER_BATCH) {
      const batch = pages.slice(start, start + PAGES_PER_BATCH);
      (await Promise.all(batch.map((page) => index.addHTMLFile(textPage(page))))).forEach(succeed);
    }
    const files = succeed(await index.getFiles()).files.filter(
      (file) => !UNUSED_PAGEFIND_FILE.test(file.path),
    );
    for (const file of files.filter(({ path }) => path === 'pagefind.js'))
      file.content = Buffer.concat([Buffer.from(PAGEFIND_FAILURE_EVENTS), file.content]);
    return files;
  } finally {
    await pagefind.close();
  }
}

async function fillOrder({ logs = [], texts: others, vocabularyFile }: IndexOrder): Promise<IndexFile[]> {
  const texts = [...logTexts(logs), ...others];
  const files = await indexPages(texts.length > 0 ? texts : [NO_TEXT]);
  return vocabularyFile
    ? [...files, { path: vocabularyFile, content: JSON.stringify(vocabularyOf(texts)) }]
    : files;
}

while (parentPort) {
  const [json] = (await once(parentPort, 'message')) as [string];
  parentPort.postMessage(await fillOrder(JSON.parse(json) as IndexOrder));
}
