import { resolve } from 'node:path';
import { openArchive, type Archive } from '../archive/open.ts';
import { ownFilesOf, pathOfOwn } from '../archive/own-files.ts';
import { readArchive } from '../archive/read.ts';
import { withLinkTargets } from '../archive/watch.ts';
import { Cache } from '../cache/cache.ts';
import { SETTINGS_FILE } from '../catalog/settings.ts';
import { setCurrentSite, type Site, type SiteAddress } from '../collections/site.ts';
import { lazily } from '../common/lazily.ts';
import { Memory } from '../common/memory.ts';
import type { FileGroup, StaticFile } from '../common/static-file.ts';
import { TextIndexer } from '../search/full-text.ts';
import { codeFingerprints } from './fingerprint.ts';
import { prepareSite } from './site.ts';

/** A site that is held in memory, and is read again on demand. */
export class LiveSite {
  readonly #open: () => Promise<Archive>;
  readonly #indexer = new TextIndexer();
  readonly #code = codeFingerprints().build;
  #cache: Cache | undefined;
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
    // Pages have had members masked since the last reading.
    this.#cache?.save();
    const cache = new Cache(archive, this.#code);
    const reading = await readArchive(archive, { cache });
    const options = { ...addressOf(archive), memory: new Memory() };
    const { site, searchGroups, otherFiles } = prepareSite(reading, archive, this.#indexer, options);
    this.#cache = cache;
    this.#fileGroups = [...searchGroups, otherFiles].map(({ prefix, files }) => ({
      prefix,
      files: lazily(files),
    }));
    setCurrentSite(site);
    return { site, archive };
  }

  /** The file at a path under the catalog's root, if it is one that no route makes. */
  async findFile(path: string): Promise<StaticFile | undefined> {
    const groups = this.#fileGroups.filter(({ prefix }) => path.startsWith(prefix));
    return (await this.allFiles(groups)).find((file) => file.path === path);
  }

  async allFiles(groups = this.#fileGroups): Promise<StaticFile[]> {
    return (await Promise.all(groups.map(async ({ files }) => files()))).flat();
  }

  async close(): Promise<void> {
    this.#cache?.save();
    await this.#indexer.stop();
  }
}
