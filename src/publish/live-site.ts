import { resolve } from 'node:path';
import { openArchive, type Archive } from '../archive/open.ts';
import { ownFilesOf, pathOfOwn } from '../archive/own-files.ts';
import { readCatalog } from '../archive/read.ts';
import { ReadingCache } from '../archive/reading-cache.ts';
import { withLinkTargets } from '../archive/watch.ts';
import { SETTINGS_FILE } from '../catalog/settings.ts';
import { setCurrentSite, type Site, type SiteAddress } from '../collections/site.ts';
import { lazily } from '../common/lazily.ts';
import type { StaticFile } from '../common/static-file.ts';
import { TextIndexer } from '../search/full-text.ts';
import type { FileGroup } from './search-files.ts';
import { prepareSite } from './site.ts';

/** Apart from `read`, so that a cache does not keep every earlier reading alive through its closure. */
const cacheAfter = ({ settings }: Archive, readings?: ReadingCache['readings']): ReadingCache =>
  new ReadingCache(settings, (hash) => readings?.get(hash));

/** A site that is held in memory, and is read again on demand. */
export class LiveSite {
  readonly #open: () => Promise<Archive>;
  readonly #indexer = new TextIndexer();
  #cache: ReadingCache | undefined;
  #fileGroups: FileGroup[] = [];
  /** The absolute paths that it is made from. */
  readonly paths: string[];

  constructor(path: string, config: string | undefined) {
    this.#open = () => openArchive(path, config);
    this.paths = withLinkTargets([path, config ?? path]);
  }

  /** Reads the files that have changed, and hands the result to the routes. If it throws, the site stays as it was. */
  async read(
    addressOf: (archive: Archive) => SiteAddress & Pick<Site, 'checksEntries'>,
  ): Promise<{ site: Site; archive: Archive }> {
    const archive = await this.#open();
    const ownFiles = ownFilesOf(archive).map((file) => pathOfOwn(archive, file));
    const sources = withLinkTargets([archive.path, resolve(archive.folder, SETTINGS_FILE), ...ownFiles]);
    this.paths.push(...sources.filter((path) => !this.paths.includes(path)));
    const cache = cacheAfter(archive, this.#cache?.readings);
    const catalog = await readCatalog(archive, { parse: cache.parse });
    const options = { ...addressOf(archive), hashOfRelease: cache.hasherFor(catalog) };
    const { site, searchGroups, otherFiles } = prepareSite(catalog, archive, this.#indexer, options);
    this.#cache = cache;
    this.#fileGroups = [...searchGroups, otherFiles].map(({ folder, files }) => ({
      folder,
      files: lazily(files),
    }));
    setCurrentSite(site);
    return { site, archive };
  }

  /** The file at a path under the catalog's root, if it is one that no route makes. */
  async findFile(path: string): Promise<StaticFile | undefined> {
    const groups = this.#fileGroups.filter(({ folder }) => path.startsWith(folder));
    return (await this.allFiles(groups)).find((file) => file.path === path);
  }

  async allFiles(groups = this.#fileGroups): Promise<StaticFile[]> {
    return (await Promise.all(groups.map(async ({ files }) => files()))).flat();
  }

  async close(): Promise<void> {
    await this.#indexer.stop();
  }
}
