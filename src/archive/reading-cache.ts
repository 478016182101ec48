import type { Catalog } from '../catalog/catalog.ts';
import { digest } from '../common/digest.ts';
import type { Release } from '../runlog/schema.ts';
import type { FileOptions, FileReading, readAnyFile } from './read-file.ts';

/** Spares a second reading of an archive the parsing of files that have not changed. */
export class ReadingCache {
  /** By a hash of a file's name, its bytes and the settings. */
  readonly readings = new Map<string, FileReading>();
  readonly #hashes = new WeakMap<Release, string>();
  readonly #recall: (hash: string) => FileReading | undefined;
  readonly #salt: string;

  /** `recall` gives an earlier reading. */
  constructor(options: FileOptions, recall: (hash: string) => FileReading | undefined) {
    const { dateOrder, columns, codePage, hidden, silence, corrections, aliases, publish } = options;
    const relevant = {
      dateOrder,
      columns,
      codePage,
      hidden,
      silence,
      corrections,
      publish,
      aliases: [...(aliases ?? [])],
    } satisfies Record<keyof FileOptions, unknown>;
    this.#recall = recall;
    this.#salt = digest(JSON.stringify(relevant));
  }

  readonly parse = async (
    bytes: Uint8Array,
    file: string,
    options: FileOptions,
    read: typeof readAnyFile,
  ): Promise<FileReading> => {
    const hash = digest(`${this.#salt} ${digest(bytes)} ${file}`);
    const reading = this.#recall(hash) ?? (await read(bytes, file, options));
    this.readings.set(hash, reading);
    reading.logs.forEach(({ release }, index) => this.#hashes.set(release, hash + String(index)));
    return reading;
  };

  /** Returns a function that hashes a release and its source. One that the catalog has left as it was read needs no hashing. */
  hasherFor({ sources }: Catalog): (release: Release) => string {
    return (release) => {
      if (!this.#hashes.has(release))
        this.#hashes.set(release, digest(JSON.stringify([release, sources.get(release.key)])));
      return this.#hashes.get(release) as string;
    };
  }
}
