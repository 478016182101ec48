/** Spares an archive the reading of files that have not changed. */
import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import type { Cache } from '../cache/cache.ts';
import { FileHashes, stateOf } from '../cache/file-hashes.ts';
import type { StoredShelf } from '../cache/shelf.ts';
import { codedError } from '../common/coded-error.ts';
import { digest } from '../common/digest.ts';
import { LIMITS } from '../read/limits.ts';
import type { ArchiveFile } from './find-files.ts';
import { hasPrivatePart, summarize, withOpeners, type FileSummary, type KnownFile } from './known-file.ts';
import { MEDIA_OR_ARCHIVE, type FileReading } from './read-file.ts';

export interface FileReaders {
  read: () => Promise<FileReading>;
  /** For a file that is known to be plain text. */
  readAgain: () => FileReading;
}

/** A file, or the files of a run, at one moment. It has no `state` if one could not be read. */
interface Seen {
  state?: string;
  hash: string;
}

const filesOf = (file: ArchiveFile): ArchiveFile[] =>
  file.spool ? [...file.spool.system, ...file.spool.output] : [file];

/** Undefined if a file cannot be looked at. */
function stateOfFiles(file: ArchiveFile): string | undefined {
  try {
    return filesOf(file)
      .map(({ path }) => stateOf(statSync(path)))
      .join();
  } catch {
    return undefined;
  }
}

const withoutErrors = (summary: FileSummary): FileSummary =>
  summary.isOtherText && summary.errors.length > 0 ? { ...summary, errors: [], lacksErrors: true } : summary;

export class ReadingCache {
  readonly #shelf: StoredShelf;
  readonly #hashes: FileHashes;
  readonly #onRead: (file: string) => void;

  constructor(cache: Cache, onRead: (file: string) => void) {
    this.#shelf = cache.shelf('readings');
    this.#hashes = new FileHashes(cache.file('archive-hashes'));
    this.#onRead = onRead;
  }

  async know(file: ArchiveFile, { read, readAgain }: FileReaders): Promise<KnownFile> {
    const { name, spool } = file;
    const key = spool ? `${name}/` : name;
    const seen = this.#look(file);
    const { hash } = seen;
    const kept = this.#shelf.get(key);
    if (kept?.answers === hash)
      return withOpeners(JSON.parse(kept.json()) as FileSummary, this.#reopener(file, seen, readAgain));
    this.#onRead(name);
    const reading = await read();
    const isAsHashed = this.#isUnchanged(file, seen);
    const summary = summarize(name, isAsHashed ? hash : randomUUID(), reading);
    // What is private is read again on demand, which can be done at once only for plain text.
    if (isAsHashed && !reading.isMishap && (reading.isPlainText ?? !hasPrivatePart(summary)))
      this.#shelf.set(key, {
        questions: [],
        answers: hash,
        stamp: '',
        json: jsonOf(spool ? summary : withoutErrors(summary)),
      });
    else this.#shelf.delete(key);
    return withOpeners(summary, constantly(reading));
  }

  /** For a log that turns out not to be published. */
  forget(name: string): void {
    this.#shelf.delete(name);
  }

  saveHashes(): void {
    this.#hashes.save();
  }

  #reopener(file: ArchiveFile, seen: Seen, readAgain: () => FileReading): () => FileReading {
    return () => {
      this.#onRead(file.name);
      const reading = this.#isUnchanged(file, seen) ? readAgain() : undefined;
      if (reading && this.#isUnchanged(file, seen)) return reading;
      throw codedError(
        'ECHANGED',
        `${file.name} changed while the archive was being read. Run the command again`,
      );
    };
  }

  #isUnchanged(file: ArchiveFile, { state, hash }: Seen): boolean {
    return state !== undefined && (state === stateOfFiles(file) || hash === this.#look(file).hash);
  }

  #look(file: ArchiveFile): Seen {
    try {
      const parts = filesOf(file).map(({ name, path }) => {
        const stats = statSync(path);
        const isTooLarge =
          stats.size > (MEDIA_OR_ARCHIVE.test(name) ? LIMITS.fileBytes : LIMITS.listingBytes);
        const state = stateOf(stats);
        return { name, state, hash: isTooLarge ? state : this.#hashes.hashOf(name, path, stats) };
      });
      const { member = '', system = [] } = file.spool ?? {};
      const hashes = parts.map(({ name, hash }) => name + hash).join();
      return {
        state: parts.map(({ state }) => state).join(),
        hash: digest(`${member} ${String(system.length)} ${hashes}`),
      };
    } catch {
      // Reading it will say what is wrong.
      return { hash: randomUUID() };
    }
  }
}

// These are apart from `know`, so that each holds on to no more than it needs.
const jsonOf = (summary: FileSummary) => (): string => JSON.stringify(summary);
const constantly = (reading: FileReading) => (): FileReading => reading;
