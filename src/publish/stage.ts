import {
  copyFileSync,
  constants,
  linkSync,
  mkdirSync,
  readlinkSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { errorCode } from '../archive/usage-error.ts';

/** Adds files to a site that is being made. It never overwrites: a file may be a link to the published site's. */
export class Stage {
  readonly #root: string;
  readonly #published: string;
  readonly #folders = new Set(['']);

  constructor(root: string, published: string) {
    this.#root = root;
    this.#published = published;
  }

  write(path: string, content: string | Uint8Array): void {
    writeFileSync(this.#prepare(path), content, { flag: 'wx' });
  }

  /** Takes over a file of the published site, without copying it where the file system allows. */
  keep(path: string): void {
    const [from, to] = [`${this.#published}/${path}`, this.#prepare(path)];
    try {
      linkSync(from, to);
    } catch (error) {
      if (errorCode(error) === 'EEXIST') throw error;
      copyFileSync(from, to, constants.COPYFILE_EXCL);
    }
  }

  keepSymbolicLink(path: string): void {
    symlinkSync(readlinkSync(`${this.#published}/${path}`), this.#prepare(path));
  }

  addFolder(path: string): void {
    if (this.#folders.has(path)) return;
    mkdirSync(`${this.#root}/${path}`, { recursive: true });
    this.#folders.add(path);
  }

  #prepare(path: string): string {
    this.addFolder(path.slice(0, path.lastIndexOf('/') + 1));
    return `${this.#root}/${path}`;
  }
}
