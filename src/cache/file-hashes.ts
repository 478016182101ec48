/** Gives a file's hash without reading it, if the file system shows that nothing has written to it since it was last hashed. */
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, type Stats } from 'node:fs';
import { DIGEST_LENGTH } from '../common/digest.ts';
import { readCacheFile, writeCacheFile, type CacheFile } from './cache-file.ts';

/** The coarsest clock that a file system has. A file that is newer may change again, and keep its times. */
const CLOCK_TICK_MS = 2000;

/** Any write moves `ctime`, and no program can set it back. */
export const stateOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string =>
  `${String(ino)} ${String(size)} ${String(mtimeMs)} ${String(ctimeMs)}`;

const piece = Buffer.allocUnsafe(1024 * 1024);

/** The same as `digest` of its bytes, which need not fit in memory. */
function hashOfFile(path: string): string {
  const hash = createHash('sha256');
  const descriptor = openSync(path, 'r');
  try {
    for (let length; (length = readSync(descriptor, piece)) > 0;) hash.update(piece.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('base64url').slice(0, DIGEST_LENGTH);
}

export class FileHashes {
  /** How many files it had to read. */
  filesHashed = 0;
  readonly #file: CacheFile;
  /** By name, a hash and then the state of the file that had it. */
  readonly #stored: Map<string, string>;
  readonly #current = new Map<string, string>();
  #hasNew = false;

  constructor(file: CacheFile) {
    this.#file = file;
    this.#stored = new Map(JSON.parse(readCacheFile(file)?.toString() ?? '[]') as [string, string][]);
  }

  hashOf(name: string, path: string, stats: Stats): string {
    const stored = this.#stored.get(name);
    if (stored?.slice(DIGEST_LENGTH) === stateOf(stats)) {
      this.#current.set(name, stored);
      return stored.slice(0, DIGEST_LENGTH);
    }
    this.filesHashed++;
    const hash = hashOfFile(path);
    if (Date.now() - stats.ctimeMs > CLOCK_TICK_MS) this.note(name, hash, stats);
    return hash;
  }

  note(name: string, hash: string, stats: Stats): void {
    this.#current.set(name, hash + stateOf(stats));
    this.#hasNew = true;
  }

  forget(name: string): void {
    this.#current.delete(name);
  }

  /** The files that nobody asked about are dropped. */
  save(): void {
    if (this.#hasNew || this.#current.size !== this.#stored.size)
      writeCacheFile(this.#file, Buffer.from(JSON.stringify([...this.#current])));
  }
}
