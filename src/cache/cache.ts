/** What one archive's commands keep for the next, in a folder of the user's own. */
import { mkdirSync, readdirSync, realpathSync, statSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import type { Settings } from '../catalog/settings.ts';
import { digest } from '../common/digest.ts';
import { Memory } from '../common/memory.ts';
import type { ReadOptions } from '../runlog/options.ts';
import { readCacheFile, removeQuietly, writeCacheFile, type CacheFile } from './cache-file.ts';
import { StoredShelf } from './shelf.ts';

/** Hidden, so that it is never taken for a folder of logs. */
const FOLDER_NAME = /^\.runlog-[\w-]{16}$/;
const DAYS_KEPT_UNUSED = 30;

export const cacheRoot = (): string =>
  resolve(process.env.RUNLOG_CACHE || envPaths('runlog-catalog', { suffix: '' }).cache);

/** A hash of the settings that decide how a log is read. */
export function readingOptionsOf(settings: ReadOptions): string {
  const { dateOrder, columns, codePage, hidden, silence, corrections, aliases = [] } = settings;
  const options = { dateOrder, columns, codePage, hidden, silence, corrections, aliases: [...aliases] };
  return digest(JSON.stringify(options satisfies Record<keyof ReadOptions, unknown>));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Makes the folder if it can, and removes those of archives that are no longer read. */
function touchFolder(root: string, folder: string): void {
  try {
    const isNew = mkdirSync(folder, { recursive: true, mode: 0o700 }) !== undefined;
    utimesSync(folder, new Date(), new Date());
    const oldest = Date.now() - DAYS_KEPT_UNUSED * 24 * 3600 * 1000;
    for (const name of isNew ? namesIn(root) : [])
      if (FOLDER_NAME.test(name) && statSync(join(root, name)).mtimeMs < oldest)
        removeQuietly(join(root, name));
  } catch {
    // Every reading and writing of it then fails too, which costs only time.
  }
}

export class Cache {
  readonly #folder: string;
  readonly #version: string;
  readonly #shelves = new Map<string, StoredShelf>();
  /** What the names of the files in use start with. */
  readonly #inUse = new Set<string>();

  /** `code` is a fingerprint of the code that reads the archive. */
  constructor({ path, settings }: { path: string; settings: Settings }, code: string) {
    const { publish, withhold, exclude, symbols } = settings;
    const root = cacheRoot();
    this.#folder = join(root, `.runlog-${digest(realpathSync(path))}`);
    this.#version = digest(
      JSON.stringify([code, readingOptionsOf(settings), publish, withhold, exclude, [...symbols]]),
    );
    touchFolder(root, this.#folder);
    // Other settings may have published what these do not.
    if (readCacheFile(this.file('version'))) return;
    this.removeUnused();
    writeCacheFile(this.file('version'), Buffer.alloc(0));
  }

  file(name: string): CacheFile {
    this.#inUse.add(name);
    return { path: join(this.#folder, name), version: this.#version };
  }

  shelf(kind: string): StoredShelf {
    const shelf = this.#shelves.get(kind) ?? new StoredShelf(this.file(kind));
    this.#shelves.set(kind, shelf);
    return shelf;
  }

  newMemory(): Memory {
    return new Memory((kind) => this.shelf(kind));
  }

  /** Writes the shelves that are in use, and lets go of them. */
  save(): void {
    for (const shelf of this.#shelves.values()) shelf.save();
    this.#shelves.clear();
  }

  /** For the end of a build, which has used all that is still of use. */
  removeUnused(): void {
    for (const name of namesIn(this.#folder))
      if (!this.#inUse.has(name.replace(/\.\d+$/, ''))) removeQuietly(join(this.#folder, name));
  }
}
