import * as pagefind from 'pagefind';
import type { TextPage } from './text-pages.ts';

/** Pagefind's ready-made interfaces, which the site does not load. */
const UNUSED = /^pagefind-(?:ui|modular-ui|component-ui|highlight)\.|^wasm\.unknown/;
const PAGES_PER_BATCH = 500;

function succeed<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length > 0) throw new Error(`Pagefind failed: ${response.errors.join('; ')}`);
  return response;
}

/** Builds the full-text index, and returns its files by their paths inside its folder. */
export async function indexFullText(pages: TextPage[]): Promise<pagefind.IndexFile[]> {
  try {
    const { index } = succeed(await pagefind.createIndex({ forceLanguage: 'en', includeCharacters: '#$@' }));
    if (!index) throw new Error('Pagefind made no index.');
    for (let start = 0; start < pages.length; start += PAGES_PER_BATCH) {
      const batch = pages.slice(start, start + PAGES_PER_BATCH);
      (await Promise.all(batch.map((page) => index.addHTMLFile(page)))).forEach(succeed);
    }
    return succeed(await index.getFiles()).files.filter((file) => !UNUSED.test(file.path));
  } finally {
    await pagefind.close();
  }
}
