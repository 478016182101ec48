import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { errorCode, UsageError } from '../archive/usage-error.ts';
import { allPages, type PageList } from '../catalog/pages.ts';
import { lazily } from '../common/lazily.ts';
import { isPublicFile } from '../common/package.ts';
import { MANIFEST_FILE } from '../common/urls.ts';

/** The `renderer` of a site that `astro build` made, which either command may replace. */
export const MADE_BY_ASTRO = 'astro';

/** In such a site, the key of a file from a checkout's public/. A build that has no such file keeps it. */
export const FROM_PUBLIC = 'public';

/** By path, a hash of a file's bytes as they were built. */
export type HashByPath = Record<string, string>;

/** `z.record` would copy it, which is slow with a key for each file of a site. */
const textByPath = z.custom<Record<string, string>>(
  (value) => value?.constructor === Object && Object.values(value).every((text) => typeof text === 'string'),
);

const manifestSchema = z.object({
  format: z.literal(1),
  base: z.string(),
  /** A hash of the code and the settings that every page depends on. */
  renderer: z.string().default(''),
  /** For each file, a hash of the data that it was made from. */
  files: textByPath,
  /** The step anchors of each release's page, separated by spaces. */
  anchors: textByPath,
  /** Without it, no file is reused. */
  hashes: textByPath.optional(),
});

/** What a published site says about itself. It also marks the folder as one that a build may replace. */
export type Manifest = z.infer<typeof manifestSchema>;

export function readManifest(site: string): Manifest | undefined {
  const file = join(site, MANIFEST_FILE);
  let stored: { format?: unknown } | null = null;
  try {
    stored = JSON.parse(readFileSync(file, 'utf8')) as object | null;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    if (!(error instanceof SyntaxError)) throw error;
  }
  const { data, error } = manifestSchema.safeParse(stored);
  if (data) return data;
  if (typeof stored?.format === 'number' && stored.format > 1) {
    const cause = `${file} was written by a later runlog-catalog (format ${String(stored.format)})`;
    throw new UsageError(`${cause}. Upgrade, or build into another folder.`);
  }
  const field = error.issues[0]?.path[0];
  const cause = field ? `its "${String(field)}" is missing or has a wrong value` : 'it holds no JSON object';
  const advice = "So the site's files cannot be told from yours. Remove the folder, or build into another.";
  throw new UsageError(`${file} is damaged: ${cause}. ${advice}`);
}

/** Returns a function that says whether a site has a file at a path, and that it is none of `ours`. */
export function foreignFileTest(site: string, ours: string[]): (path: string) => boolean {
  // Some file systems do not tell upper from lower case.
  const known = lazily(() => new Set(ours.map((path) => path.toLowerCase())));
  const hasFile = (path: string): boolean => {
    try {
      return lstatSync(join(site, path), { throwIfNoEntry: false })?.isDirectory() === false;
    } catch {
      return false;
    }
  };
  return (path) => ours.length > 0 && !known().has(path.toLowerCase()) && hasFile(path);
}

/** `jcl/A1/index.html` or `pagefind-1/words.json`, but not `CNAME` or `about/index.html` */
const CATALOG_PATH =
  /^(?:(?:releases|jcl|datasets|programs|listings|findings|search|go|compare|impact|pages|brand|pagefind(?:(?:-source)?-\d+)?)\/|(?:index|404)\.html$)/;
/** Every page of a catalog has this, in every release. */
const MASTHEAD = /<header class="?masthead\b/;

/** A host may have a page at one of the catalog's URLs. */
export const isHostPage = (file: string): boolean =>
  file.endsWith('.html') && existsSync(file) && !MASTHEAD.test(readFileSync(file, 'utf8'));

/** The files of a published site that a build may replace. */
export function catalogFilesOf(site: string, { renderer, files }: Manifest): string[] {
  if (renderer !== MADE_BY_ASTRO) return Object.keys(files);
  return Object.keys(files).filter((path) => {
    if (files[path] === FROM_PUBLIC) return isPublicFile(path);
    // Earlier releases listed the host's files too, and gave no file a key.
    return files[path] || (CATALOG_PATH.test(path) && !isHostPage(join(site, path)));
  });
}

export const anchorsOf = (pages: PageList): Manifest['anchors'] =>
  Object.fromEntries(
    allPages(pages).flatMap(({ url, anchors }) => (anchors ? [[url, anchors.steps.join(' ')]] : [])),
  );

/** A new site's manifest, with its files in any order. */
export type NewManifest = Omit<Manifest, 'files' | 'hashes'> & { files: ReadonlyMap<string, string> };

/** The files are sorted, so that the same site has the same manifest. */
export function manifestText(
  { files, ...rest }: NewManifest,
  hashOf?: (path: string) => string | undefined,
): string {
  const paths = [...files.keys()].sort();
  const names = paths.map((path) => JSON.stringify(path));
  // An object with so many keys is slow to make. The values are hashes and plain words, which need no escapes.
  const byPath = (field: string, valueOf: (path: string) => string | undefined): string =>
    `,"${field}":{${paths.map((path, index) => `${names[index] ?? ''}:"${valueOf(path) ?? ''}"`).join()}}`;
  const hashes = hashOf ? byPath('hashes', hashOf) : '';
  return `${JSON.stringify(rest).slice(0, -1)}${byPath('files', (path) => files.get(path))}${hashes}}`;
}

/** `jcl/_page-7/`: rows move between the pages of a list, so a list that gets shorter breaks no lasting link. */
const LATER_PAGE = /\/_page-\d+\/index\.html$/;

/** The links that a published site answers and its successor would not. */
export function vanishingLinks(before: Manifest, after: NewManifest): string[] {
  if (before.base !== after.base) return [`every page under ${before.base} (the base is now ${after.base})`];
  const pages = Object.keys(before.files)
    .filter((file) => !after.files.has(file) && file.endsWith('/index.html') && !LATER_PAGE.test(file))
    .map((file) => before.base + file.slice(0, -'index.html'.length));
  const steps = Object.entries(before.anchors).flatMap(([url, anchors]) => {
    const now = after.anchors[url];
    if (now === undefined || now === anchors) return [];
    const kept = new Set(now.split(' '));
    return anchors
      .split(' ')
      .flatMap((anchor) => (kept.has(anchor) ? [] : [`${before.base}${url}#${anchor}`]));
  });
  return [...pages, ...steps].sort();
}
