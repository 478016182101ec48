/** Writes the files of a site that the published one does not have already. */
import type { Site } from '../collections/site.ts';
import { codedError } from '../common/coded-error.ts';
import { digest } from '../common/digest.ts';
import { append } from '../common/group.ts';
import type { FileGroup, StaticFile } from '../common/static-file.ts';
import type { Manifest } from './manifest.ts';
import { toPortable } from './portable.ts';
import type { Renderer } from './renderer.ts';
import type { Stage } from './stage.ts';

/** The key of a page that every build renders, because what it is made from is not known. */
const NO_KEY = '';
/** If someone has put a file of one of these names into the folder, theirs stays: an icon, a 404 page, `CNAME`. */
const USER_MAY_REPLACE = /^(?:(?!index\.html$)[^/]+$|assets\/|brand\/)/;

export interface PublishedFiles {
  /** The keys of those that the same code and configuration made. */
  reusable: Manifest['files'];
  /** Those that are no longer as their build left them. */
  touched: string[];
  /** Whether the folder has a file at a path that no build of ours made. */
  isForeign: (path: string) => boolean;
}

export class ChangedFiles {
  /** Every file of the new site, with a hash of what it is made from. */
  readonly keys = new Map<string, string>();
  pagesKept = 0;
  pagesRendered = 0;
  readonly #site: Site;
  readonly #stage: Stage;
  readonly #intactByKey = new Map<string | undefined, string[]>();
  readonly #isForeign: PublishedFiles['isForeign'];

  constructor(site: Site, stage: Stage, { reusable, touched, isForeign }: PublishedFiles) {
    this.#site = site;
    this.#stage = stage;
    this.#isForeign = isForeign;
    for (const path in reusable) append(this.#intactByKey, reusable[path], path);
    for (const path of touched) this.#intactByKey.delete(reusable[path]);
  }

  /** Keeps the published files that have this key, and says whether there are any. */
  #keep(key: string): string[] | undefined {
    const paths = this.#intactByKey.get(key);
    for (const path of paths ?? []) this.keys.set(path, key);
    return paths;
  }

  readonly keepPage = (key: string): boolean => {
    const paths = this.#keep(key);
    if (paths?.[0]?.endsWith('.html')) this.pagesKept++;
    return paths !== undefined;
  };

  async writeGroup({ prefix, sources, files }: FileGroup): Promise<void> {
    const groupKey = sources && digest(`${prefix} ${sources()}`);
    if (groupKey && this.#keep(groupKey)) return;
    for (const file of await files()) await this.#write(file, groupKey ?? NO_KEY);
  }

  async writePages(
    { pages, render }: Renderer,
    onProgress: (done: number, total: number) => void,
  ): Promise<void> {
    for (const [index, page] of pages.entries()) {
      const entriesRead: string[] = (this.#site.entriesRead = []);
      const content = await render(page);
      if (content === undefined) continue;
      // A key stands for the page's own entry, and for no other that it may have read.
      const isKeyWhole = entriesRead.every((entry) => entry === page.reuse?.entry);
      await this.#write({ path: page.file, content }, (isKeyWhole && page.reuse?.key) || NO_KEY);
      if (page.file.endsWith('.html')) this.pagesRendered++;
      onProgress(index + 1, pages.length);
    }
  }

  async #write(file: StaticFile, key: string): Promise<void> {
    for (const { path, content } of this.#site.config.policy === 'portable' ? toPortable(file) : [file]) {
      if (this.keys.has(path)) continue;
      if (this.#isForeign(path)) {
        if (USER_MAY_REPLACE.test(path)) continue;
        throw codedError('EEXIST', path);
      }
      this.keys.set(path, key);
      await this.#stage.write(path, content);
    }
  }
}
