/**
 * The bodies of collection entries, end to end in one file. Astro's data store is copied several
 * times and bundled whole, so a large archive's tables would not fit in memory there.
 */
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import type { BodyPlace } from './schema.ts';

const BYTES_PER_WRITE = 1 << 20;

export class BodyWriter {
  readonly #file: number;
  #pending = '';
  #size = 0;

  constructor(path: string) {
    this.#file = openSync(path, 'wx');
  }

  add(json: string): BodyPlace {
    const place = { bodyStart: this.#size, bodyLength: Buffer.byteLength(json) };
    this.#size += place.bodyLength;
    this.#pending += json;
    if (this.#pending.length > BYTES_PER_WRITE) this.#flush();
    return place;
  }

  close(): void {
    this.#flush();
    closeSync(this.#file);
  }

  #flush(): void {
    writeFileSync(this.#file, this.#pending);
    this.#pending = '';
  }
}

export function bodyReader(path: string): (place: BodyPlace) => unknown {
  const file = openSync(path, 'r');
  let buffer = Buffer.alloc(0);
  return ({ bodyStart, bodyLength }) => {
    if (buffer.length < bodyLength) buffer = Buffer.allocUnsafe(2 * bodyLength);
    readSync(file, buffer, 0, bodyLength, bodyStart);
    return JSON.parse(buffer.toString('utf8', 0, bodyLength)) as unknown;
  };
}
