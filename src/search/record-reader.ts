/** Fetches as much of the records as a question needs. It runs in the browser. */
import { onceEach } from '../common/lazily.ts';
import { spread } from '../common/spread.ts';
import { RECORD_OUTLINE, recordIndexUrl, recordsUrl } from '../common/urls.ts';
import {
  noteKey,
  partsInOutline,
  type RecordOutline,
  unpackRecords,
  type PackedRecords,
  type RecordIndex,
  type RecordLayout,
  type Work,
} from './records.ts';

import { wordsIn } from './words.ts';

export type LoadJson = <Value>(path: string) => Promise<Value>;

/** Every step is there, with all of the names that were asked for. It may lack its other names, its note and its job number. */
export interface SomeRecords {
  works: Work[];
  /** The same, with nothing lacking in those works or in their releases. */
  withWhole: (some: Work[]) => Promise<Work[]>;
}

export class RecordReader {
  readonly #layout: RecordLayout;
  readonly #load: LoadJson;
  readonly #partsIn = onceEach(partsInOutline);
  readonly #unpacked = onceEach(unpackRecords);

  /** `load` must fetch each file once. */
  constructor(layout: RecordLayout, load: LoadJson) {
    this.#layout = layout;
    this.#load = load;
  }

  /** Without one, every question fetches all of the records. */
  get hasOutline(): boolean {
    return this.#layout.indexFiles > 0;
  }

  async all(): Promise<Work[]> {
    return (
      await Promise.all(Array.from({ length: this.#layout.parts }, (_, part) => this.#whole(part)))
    ).flat();
  }

  async having(names: string[]): Promise<SomeRecords> {
    if (!this.hasOutline) {
      const works = await this.all();
      return { works, withWhole: () => Promise.resolve(works) };
    }
    const [outline, rows] = await Promise.all([
      this.#load<RecordOutline>(RECORD_OUTLINE).then(this.#partsIn),
      Promise.all(names.map((name) => this.#lookUp(name))),
    ]);
    const wanted = new Set(rows.flatMap((row) => row?.slice(1)));
    const parts = await Promise.all(
      outline.map(async (thin, part) => (wanted.has(part) ? this.#whole(part) : this.#unpacked(thin))),
    );
    const withWhole = async (some: Work[]): Promise<Work[]> => {
      const meant = new Set(some);
      const completed = parts.map(async (works, part) =>
        works.some((one) => meant.has(one)) ? this.#whole(part) : works,
      );
      return (await Promise.all(completed)).flat();
    };
    return { works: parts.flat(), withWhole };
  }

  /** Whether a step's note has just the words of a text. */
  async hasNote(text: string): Promise<boolean> {
    const key = noteKey(text);
    if (this.hasOutline) return (await this.#lookUp(key)) !== undefined;
    const [firstWord = ''] = wordsIn(text);
    const isTyped = (note = ''): boolean => note.toLowerCase().includes(firstWord) && noteKey(note) === key;
    return (await this.all()).some(({ step }) => isTyped(step?.notes));
  }

  async #whole(part: number): Promise<Work[]> {
    return this.#unpacked(await this.#load<PackedRecords>(recordsUrl(part)));
  }

  async #lookUp(key: string): Promise<RecordIndex[number] | undefined> {
    const index = await this.#load<RecordIndex>(recordIndexUrl(spread(key, this.#layout.indexFiles)));
    return index.find(([own]) => own === key);
  }
}
