/** What the browser searches: the name index, and Pagefind's index of the full text, or in a portable site the text itself. */
import type { Site } from '../collections/site.ts';
import { lazily } from '../common/lazily.ts';
import type { StaticFile } from '../common/static-file.ts';
import {
  fullTextUrl,
  PLAIN_TEXT_INDEX,
  RELEASE_CONTENTS,
  SEARCH,
  SECTIONS,
  vocabularyUrl,
} from '../common/urls.ts';
import type { TextIndexer } from '../search/full-text.ts';
import { indexFiles, releaseContents } from '../search/index-files.ts';
import { jobTexts } from '../search/job-texts.ts';
import {
  countTextShards,
  releaseText,
  textPage,
  textShards,
  type SearchedText,
} from '../search/text-pages.ts';
import { vocabularyOf } from '../search/words.ts';

/** Files that are made together. */
export interface FileGroup {
  /** Their paths start with this. */
  folder: string;
  /** All that they depend on. While it stays the same, a rebuild does not make them. */
  inputs?: () => unknown;
  files: () => StaticFile[] | Promise<StaticFile[]>;
}

export function searchFiles(site: Site, indexer: TextIndexer): FileGroup[] {
  const { catalog, settings, hashOfRelease } = site;
  const teamTexts = site.teamPages.map(({ url, title, sections }) => ({ url, title, sections }));
  const textsOfJobs = lazily(() => jobTexts(catalog));
  const jsonFile = (folder: string, path: string, value: () => unknown): FileGroup => ({
    folder,
    files: () => [{ path, content: JSON.stringify(value()) }],
  });
  const names = [
    {
      folder: SEARCH,
      files: () => indexFiles(catalog, settings).map(([path, content]) => ({ path, content })),
    },
    jsonFile(SECTIONS.release, RELEASE_CONTENTS, () => catalog.releases.map(releaseContents)),
  ];
  if (site.config.policy === 'portable') {
    const allTexts = (): SearchedText[] => [
      ...catalog.releases.map(releaseText).reverse(),
      ...teamTexts,
      ...textsOfJobs(),
    ];
    return [...names, jsonFile(SEARCH, PLAIN_TEXT_INDEX, allTexts)];
  }

  const pagefindIndex = (
    shard: number,
    inputs: () => unknown,
    makeTexts: () => SearchedText[],
  ): FileGroup => ({
    folder: fullTextUrl(shard),
    inputs,
    async files() {
      const texts = makeTexts();
      const indexing = indexer.index(texts.map(textPage));
      const vocabulary = { path: vocabularyUrl(shard), content: JSON.stringify(vocabularyOf(texts)) };
      return [
        vocabulary,
        ...(await indexing).map(({ path, content }) => ({ path: fullTextUrl(shard) + path, content })),
      ];
    },
  });
  const indexes = textShards(catalog.releases).map((releases, shard) => {
    const extra = shard === 0 ? teamTexts : [];
    const inputs = (): unknown => [releases.map(hashOfRelease), extra];
    return pagefindIndex(shard, inputs, () => [...releases.map(releaseText), ...extra]);
  });
  if (countTextShards(catalog) > indexes.length)
    indexes.push(pagefindIndex(indexes.length, textsOfJobs, textsOfJobs));
  return [...indexes, ...names];
}
