/** Writes the files of a site that the published one does not have already. */
import { codedError } from '../common/coded-error.ts';
import { digest } from '../common/digest.ts';
import { groupBy } from '../common/group.ts';
import type { StaticFile } from '../common/static-file.ts';
import type { Manifest } from './manifest.ts';
import { toPortable } from './portable.ts';
import type { Renderer } from './renderer.ts';
import type { FileGroup } from './search-files.ts';
import type { Site } from '../collections/site.ts';
import type { Stage } from './stage.ts';

/** The key of a page that every build renders, because what it is made from is not known. */
const NO_KEY = '';
/** If someone has put a file of one of these names into the folder, theirs stays: an icon, a 404 page, `CNAME`. */
const USER_MAY_REPLACE = /^(?:(?!index\.html$)[^/]+$|assets\/|brand\/)/;

export interface PageCounts {
  pages: number;
  /** Those that could not be reused. */
  rendered: number;
}

export class ChangedFiles {
  /** Every file of the new site, with a hash of what it is made from. */
  readonly keys: Manifest['files'] = {};
  readonly #site: Site;
  readonly #stage: Stage;
  readonly #publishedByKey: Map<string | undefined, string[]>;

  /** `reusable` are the published files that the same code and configuration made. */
  constructor(site: Site, stage: Stage, reusable: Manifest['files']) {
    this.#site = site;
    this.#stage = stage;
    this.#publishedByKey = groupBy(Object.keys(reusable), (path) => reusable[path]);
  }

  async writeGroup({ folder, dependsOn, files }: FileGroup): Promise<void> {
    const groupKey = dependsOn && digest(folder + JSON.stringify(dependsOn()));
    if (groupKey && (await this.#keep(groupKey))) return;
    for (const file of await files()) {
      const key = groupKey ?? digest(file.path + digest(file.content));
      if (groupKey || !(await this.#keep(key))) await this.#write(file, key);
    }
  }

  async writePages(
    { pages, render }: Renderer,
    onProgress: (done: number, total: number) => void,
  ): Promise<PageCounts> {
    let rendered = 0;
    for (const [index, page] of pages.entries()) {
      const key = page.cacheKey && digest(page.file + page.cacheKey);
      if (key && (await this.#keep(key))) continue;
      const entriesRead: string[] = (this.#site.entriesRead = []);
      const content = await render(page);
      if (content === undefined) continue;
      // A key stands for the page's own entry, and for no other that it may have read.
      const isKeyWhole = key && entriesRead.every((entry) => page.cacheKey?.startsWith(entry));
      await this.#write({ path: page.file, content }, isKeyWhole ? key : NO_KEY);
      if (page.file.endsWith('.html')) rendered++;
      onProgress(index + 1, pages.length);
    }
    return { pages: pages.filter(({ file }) => file.endsWith('.html')).length, rendered };
  }

  /** Keeps the published files that have this key, if all of them are as their build left them. */
  async #keep(key: string): Promise<boolean> {
    const paths = this.#publishedByKey.get(key);
    if (!paths) return false;
    const { touched } = await this.#stage.survey;
    if (paths.some((path) => touched.has(path))) return false;
    for (const path of paths) this.keys[path] = key;
    return true;
  }

  async #write(file: StaticFile, key: string): Promise<void> {
    const { foreign } = await this.#stage.survey;
    for (const { path, content } of this.#site.config.policy === 'portable' ? toPortable(file) : [file]) {
      if (Object.hasOwn(this.keys, path) || (foreign.has(path) && USER_MAY_REPLACE.test(path))) continue;
      if (foreign.has(path)) throw codedError('EEXIST', path);
      this.keys[path] = key;
      await this.#stage.write(path, content);
    }
  }
}
