import { resolve } from 'node:path';
import { openArchive, type Archive } from '../archive/open.ts';
import { ownFilesOf, pathOfOwn } from '../archive/own-files.ts';
import { readCatalog } from '../archive/read.ts';
import { ReadingCache } from '../archive/reading-cache.ts';
import { withLinkTargets } from '../archive/watch.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { SETTINGS_FILE } from '../catalog/settings.ts';
import { groupBy } from '../common/group.ts';
import { foldersAbove } from '../common/paths.ts';
import { TextIndexer } from '../search/full-text.ts';
import { planSite, type Site, type SiteOptions } from './entries/site.ts';
import type { Output, Part } from './entries/types.ts';

export interface Snapshot extends Site {
  archive: Archive;
  catalog: Catalog;
}

/** A site that is held in memory. It is read again on demand, and each part is made when it is first asked for. */
export class LiveSite {
  readonly #open: () => Promise<Archive>;
  readonly #indexer = new TextIndexer();
  #cache: ReadingCache | undefined;
  #parts = new Map<string, Part[]>();
  #made = new WeakMap<Part, Promise<Output[]>>();
  /** The absolute paths that it is made from. */
  readonly paths: string[];

  constructor(path: string, config: string | undefined) {
    this.#open = () => openArchive(path, config);
    this.paths = withLinkTargets([path, config ?? path]);
  }

  /** Reads the archive, parsing only the files that have changed. If it throws, the site stays as it was. */
  async read(optionsFor: (archive: Archive) => Pick<SiteOptions, 'home' | 'policy'>): Promise<Snapshot> {
    const [archive, before] = [await this.#open(), this.#cache?.readings];
    const sources = withLinkTargets([
      archive.path,
      resolve(archive.folder, SETTINGS_FILE),
      ...ownFilesOf(archive).map((file) => pathOfOwn(archive, file)),
    ]);
    this.paths.push(...sources.filter((path) => !this.paths.includes(path)));
    const cache = new ReadingCache(archive.settings, recallFrom(before));
    const catalog = await readCatalog(archive, { parse: cache.parse });
    const site = planSite(catalog, archive, {
      ...optionsFor(archive),
      sumOf: (release) => cache.sumOf(release, catalog.sources.get(release.key)),
      indexText: this.#indexer.index,
    });
    [this.#cache, this.#parts, this.#made] = [cache, groupBy(site.parts, (part) => part.path), new WeakMap()];
    return { ...site, archive, catalog };
  }

  /** The page or file at a path under the catalog's root. */
  async find(path: string): Promise<Output | undefined> {
    for (const part of foldersAbove(path)
      .reverse()
      .flatMap((folder) => this.#parts.get(folder) ?? [])) {
      const outputs = this.#made.get(part) ?? Promise.resolve(part.outputs());
      this.#made.set(part, outputs);
      const found = (await outputs).find((output) => output.path === path);
      if (found) return found;
    }
    return undefined;
  }

  async close(): Promise<void> {
    await this.#indexer.stop();
  }
}

/** Apart from `read`, so that a cache does not keep every earlier reading alive through its closure. */
function recallFrom(
  readings: ReadingCache['readings'] | undefined,
): ConstructorParameters<typeof ReadingCache>[1] {
  return (sum) => readings?.get(sum);
}
