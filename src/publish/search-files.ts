/** What the browser searches: the name index, and Pagefind's index of the full text, or in a portable site the text itself. */
import type { Site } from '../collections/site.ts';
import { stampsOf } from '../collections/stamps.ts';
import { lazily } from '../common/lazily.ts';
import { jsonFile, type FileGroup } from '../common/static-file.ts';
import * as urls from '../common/urls.ts';
import type { Log } from '../runlog/parse.ts';
import type { Release } from '../runlog/schema.ts';
import type { IndexOrder, TextIndexer } from '../search/full-text.ts';
import { indexFiles, releaseContents } from '../search/index-files.ts';
import { digestsOfJobs, textsOfSources, type TextMaker } from '../search/job-texts.ts';
import { countTextShards, inShards, logTexts, type SearchedText } from '../search/text-pages.ts';
import { flowFiles } from './flow-files.ts';
import { recordFiles } from './record-files.ts';

const textsBy = (makers: TextMaker[]): SearchedText[] => makers.flatMap(({ texts }) => texts());
const sourcesOf = (makers: TextMaker[]): string => makers.map(({ sources }) => sources()).join();
const logsOf = (releases: Release[], { catalog }: Site): Log[] =>
  releases.map((release) => ({ release, source: catalog.sources.get(release.key) as Log['source'] }));
const teamTextsOf = ({ teamPages }: Site): SearchedText[] =>
  teamPages.map(({ url, title, sections }) => ({ url, title, sections }));

function plainTextFiles(site: Site): FileGroup[] {
  const { catalog } = site;
  const texts = (): SearchedText[] => [
    ...logTexts(logsOf(catalog.releases, site)),
    ...teamTextsOf(site),
    ...digestsOfJobs(catalog),
  ];
  return [
    jsonFile(urls.PLAIN_TEXT_INDEX, texts),
    jsonFile(urls.PLAIN_SOURCE_INDEX, () => textsBy(textsOfSources(catalog))),
  ];
}

function pagefindFiles(site: Site, indexer: TextIndexer): FileGroup[] {
  const { catalog } = site;
  const counts = countTextShards(catalog);
  const teamTexts = teamTextsOf(site);
  const indexIn = (folder: string, sources: () => string, order: () => IndexOrder): FileGroup => ({
    prefix: folder,
    sources,
    files: async () =>
      (await indexer.index(order())).map(({ path, content }) => ({ path: folder + path, content })),
  });
  const vocabularyFile = urls.VOCABULARY;
  const ofLogs = inShards(catalog.releases, counts.logs, ({ id }) => id).map((releases, shard) => {
    const texts = shard === 0 ? teamTexts : [];
    const sources = (): string => JSON.stringify([releases.map(stampsOf(site).ofRelease), texts]);
    return indexIn(urls.fullTextUrl(shard), sources, () => ({
      logs: logsOf(releases, site),
      texts,
      vocabularyFile,
    }));
  });
  // Most changes to a member leave its comments alone, so these go by their own text.
  const digests = lazily(() =>
    inShards(
      [...(counts.logs > 0 ? [] : teamTexts), ...digestsOfJobs(catalog)],
      counts.digests,
      ({ url }) => url,
    ),
  );
  const ofDigests = Array.from({ length: counts.digests }, (_, shard) => {
    const order = (): IndexOrder => ({ texts: digests()[shard] ?? [], vocabularyFile });
    return indexIn(urls.fullTextUrl(counts.logs + shard), () => JSON.stringify(order()), order);
  });
  const ofSources = inShards(textsOfSources(catalog), counts.sources, ({ name }) => name).map(
    (makers, shard) =>
      indexIn(
        urls.sourceTextUrl(shard),
        () => sourcesOf(makers),
        () => ({ texts: textsBy(makers) }),
      ),
  );
  return [...ofLogs, ...ofDigests, ...ofSources];
}

/** Pagefind's come first, since it works while the others are made. */
export function searchFiles(site: Site, indexer: TextIndexer): FileGroup[] {
  const { catalog, settings, config } = site;
  const records = recordFiles(site);
  return [
    ...(config.policy === 'portable' ? plainTextFiles(site) : pagefindFiles(site, indexer)),
    ...records.groups,
    ...flowFiles(site),
    { prefix: urls.SEARCH, files: () => indexFiles(catalog, settings, records.layout) },
    jsonFile(urls.RELEASE_CONTENTS, () => catalog.releases.map(releaseContents)),
  ];
}
