/** What the browser searches: the name index, and Pagefind's index of the full text, or in a portable site the text itself. */
import type { Site } from '../collections/site.ts';
import { stampsOf } from '../collections/stamps.ts';
import { lazily } from '../common/lazily.ts';
import type { FileGroup, StaticFile } from '../common/static-file.ts';
import * as urls from '../common/urls.ts';
import type { TextIndexer } from '../search/full-text.ts';
import { indexFiles, releaseContents } from '../search/index-files.ts';
import { jobDigests, sourceTexts } from '../search/job-texts.ts';
import { countTextShards, inShards, logTexts, textPage } from '../search/text-pages.ts';
import type { SearchedText } from '../search/text-pages.ts';
import { vocabularyOf } from '../search/words.ts';
import { recordFiles } from './record-files.ts';

/** A search of an empty index never ends. */
const NO_TEXT: SearchedText = { url: '', title: 'Catalog', sections: [] };

async function pagefindFiles(
  folder: string,
  texts: SearchedText[],
  indexer: TextIndexer,
): Promise<StaticFile[]> {
  const files = await indexer.index((texts.length > 0 ? texts : [NO_TEXT]).map(textPage));
  return files.map(({ path, content }) => ({ path: folder + path, content }));
}

export function searchFiles(site: Site, indexer: TextIndexer): FileGroup[] {
  const { catalog, settings } = site;
  const teamTexts = site.teamPages.map(({ url, title, sections }) => ({ url, title, sections }));
  const jsonFile = (folder: string, path: string, value: () => unknown): FileGroup => ({
    folder,
    files: () => [{ path, content: JSON.stringify(value()) }],
  });
  const records = recordFiles(site);
  const names = [
    ...records.groups,
    { folder: urls.SEARCH, files: () => indexFiles(catalog, settings, records.layout) },
    jsonFile(urls.SECTIONS.release, urls.RELEASE_CONTENTS, () => catalog.releases.map(releaseContents)),
  ];
  if (site.config.policy === 'portable') {
    const texts = (): SearchedText[] => [
      ...logTexts(catalog.releases, catalog),
      ...teamTexts,
      ...jobDigests(catalog),
    ];
    return [
      ...names,
      jsonFile(urls.SEARCH, urls.PLAIN_TEXT_INDEX, texts),
      jsonFile(urls.SEARCH, urls.PLAIN_SOURCE_INDEX, () => sourceTexts(catalog)),
    ];
  }

  const withVocabulary = (shard: number, sources: () => string, make: () => SearchedText[]): FileGroup => ({
    folder: urls.fullTextUrl(shard),
    sources,
    async files() {
      const texts = make();
      const indexing = pagefindFiles(urls.fullTextUrl(shard), texts, indexer);
      const vocabulary = { path: urls.vocabularyUrl(shard), content: JSON.stringify(vocabularyOf(texts)) };
      return [vocabulary, ...(await indexing)];
    },
  });
  const counts = countTextShards(catalog);
  const ofLogs = inShards(catalog.releases, counts.logs, ({ id }) => id).map((releases, shard) => {
    const extra = shard === 0 ? teamTexts : [];
    const sources = (): string => JSON.stringify([releases.map(stampsOf(site).ofRelease), extra]);
    return withVocabulary(shard, sources, () => [...logTexts(releases, catalog), ...extra]);
  });
  const digests = lazily(() => [...(counts.logs > 0 ? [] : teamTexts), ...jobDigests(catalog)]);
  const ofDigests =
    counts.digests > 0 ? [withVocabulary(counts.logs, () => JSON.stringify(digests()), digests)] : [];
  const sources = lazily(() => inShards(sourceTexts(catalog), counts.sources, ({ url }) => url));
  const ofSources = Array.from({ length: counts.sources }, (_, shard): FileGroup => {
    const folder = urls.sourceTextUrl(shard);
    const texts = (): SearchedText[] => sources()[shard] ?? [];
    return {
      folder,
      sources: () => JSON.stringify(texts()),
      files: () => pagefindFiles(folder, texts(), indexer),
    };
  });
  return [...ofLogs, ...ofDigests, ...ofSources, ...names];
}
