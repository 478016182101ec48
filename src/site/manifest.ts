import { MANIFEST_FILE } from '../common/urls.ts';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, UsageError } from '../archive/usage-error.ts';

/** The `renderer` of a site that `astro build` made, which either command may replace. */
export const MADE_BY_ASTRO = 'astro';

/** By path, a hash of a file's bytes as they were built. */
export type FileHashes = Record<string, string>;

/** What a published site says about itself. It also marks the folder as one that a build may replace. */
export interface Manifest {
  format: 1;
  base: string;
  /** A hash of the code and the settings that every page depends on. */
  renderer: string;
  /** For each file, a hash of the data that it was made from. */
  files: Record<string, string>;
  /** The step anchors of each release's page, separated by spaces. */
  anchors: Record<string, string>;
  /** By a hash of a log file and the settings, the releases whose JSON files hold its whole reading. */
  logs?: Record<string, string[]>;
  /** Without it, no file is reused. */
  hashes?: FileHashes;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isRecordOf =
  (isItem: (item: unknown) => boolean) =>
  (value: unknown): boolean =>
    typeof value === 'object' && value !== null && Object.values(value).every(isItem);
const optional =
  (isValid: (value: unknown) => boolean) =>
  (value: unknown): boolean =>
    value === undefined || isValid(value);

/** What each field must be. */
const FIELDS: Record<keyof Manifest, (value: unknown) => boolean> = {
  format: (value) => value === 1,
  base: isText,
  renderer: optional(isText),
  files: isRecordOf(isText),
  anchors: isRecordOf(isText),
  logs: optional(isRecordOf((keys) => Array.isArray(keys) && keys.every(isText))),
  hashes: optional(isRecordOf(isText)),
};

export function readManifest(site: string): Manifest | undefined {
  const file = join(site, MANIFEST_FILE);
  let manifest: Partial<Record<keyof Manifest, unknown>> | null = null;
  try {
    manifest = JSON.parse(readFileSync(file, 'utf8')) as Manifest | null;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (typeof manifest?.format === 'number' && manifest.format > 1) {
    throw new UsageError(
      `${file} was written by a later runlog-catalog (format ${String(manifest.format)}). Upgrade, or build into another folder.`,
    );
  }
  const [field] =
    Object.entries(FIELDS).find(([key, isValid]) => !isValid(manifest?.[key as keyof Manifest])) ?? [];
  if (field) {
    const cause = manifest ? `its "${field}" is missing or has a wrong value` : 'it holds no JSON object';
    throw new UsageError(
      `${file} is damaged: ${cause}. So the site's files cannot be told from yours. Remove the folder, or build into another.`,
    );
  }
  return { renderer: '', ...manifest } as Manifest;
}

/** Files are made in any order, so they are sorted here. */
export function serializeManifest(manifest: Manifest): string {
  const sorted = (record: Record<string, string>): object =>
    Object.fromEntries(
      Object.keys(record)
        .sort()
        .map((path) => [path, record[path]]),
    );
  const { files, hashes } = manifest;
  return JSON.stringify({ ...manifest, files: sorted(files), hashes: hashes && sorted(hashes) });
}

/** The links that a published site answers and its successor would not. */
export function vanishingLinks(before: Manifest, after: Manifest): string[] {
  if (before.base !== after.base) return [`every page under ${before.base} (the base is now ${after.base})`];
  const pages = Object.keys(before.files)
    .filter((file) => file.endsWith('/index.html') && !(file in after.files))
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
