/** The stored results of one kind. They are spread over several files, so that a change rewrites few of them. */
import { spread } from '../common/spread.ts';
import type { Kept, Shelf } from '../common/memory.ts';
import { readCacheFile, removeQuietly, writeCacheFile, type CacheFile } from './cache-file.ts';

const PARTS = 16;

/** A file has a line with these, and then each result's JSON. */
type IndexRow = [name: string, questions: string[], answers: string, stamp: string, bytes: number];

interface Part {
  stored: Map<string, Kept>;
  /** What was asked for or added since it was loaded. */
  used: Map<string, Kept>;
  hasNew: boolean;
}

function load(file: CacheFile): Part {
  const body = readCacheFile(file) ?? Buffer.from('[]\n');
  let end = body.indexOf('\n') + 1;
  const rows = JSON.parse(body.toString('utf8', 0, end)) as IndexRow[];
  const stored = new Map<string, Kept>();
  for (const [name, questions, answers, stamp, bytes] of rows) {
    const start = end;
    stored.set(name, { questions, answers, stamp, json: () => body.toString('utf8', start, start + bytes) });
    end += bytes;
  }
  return { stored, used: new Map(), hasNew: false };
}

function save(file: CacheFile, results: Map<string, Kept>): void {
  const rows: IndexRow[] = [];
  const texts = Array.from(results, ([name, { questions, answers, stamp, json }]) => {
    const text = Buffer.from(json());
    rows.push([name, questions, answers, stamp, text.length]);
    return text;
  });
  if (rows.length === 0) removeQuietly(file.path);
  else writeCacheFile(file, Buffer.concat([Buffer.from(`${JSON.stringify(rows)}\n`), ...texts]));
}

export class StoredShelf implements Shelf {
  readonly #files: CacheFile[];
  readonly #parts: Part[];

  /** Its files are `path` with a number after it. */
  constructor({ path, version }: CacheFile) {
    this.#files = Array.from({ length: PARTS }, (_, part) => ({ path: `${path}.${String(part)}`, version }));
    this.#parts = this.#files.map(load);
  }

  get(name: string): Kept | undefined {
    const { stored, used } = this.#partOf(name);
    const kept = used.get(name) ?? stored.get(name);
    if (kept) used.set(name, kept);
    return kept;
  }

  set(name: string, kept: Kept): void {
    const part = this.#partOf(name);
    part.used.set(name, kept);
    part.hasNew = true;
  }

  delete(name: string): void {
    this.#partOf(name).used.delete(name);
  }

  /** What nobody asked for is dropped. */
  save(): void {
    for (const [index, { stored, used, hasNew }] of this.#parts.entries())
      if (hasNew || used.size !== stored.size) save(this.#files[index] as CacheFile, used);
  }

  #partOf(name: string): Part {
    return this.#parts[spread(name, PARTS)] as Part;
  }
}
