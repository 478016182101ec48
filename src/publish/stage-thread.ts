/** Fills the stage: first with links to the published site's files, while the logs are still being read, and then with what has changed. */
import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { errorCode } from '../archive/usage-error.ts';
import { digest } from '../common/digest.ts';
import { MANIFEST_FILE } from '../common/urls.ts';
import type { FileHashes } from './manifest.ts';

export interface StageJob {
  stage: string;
  /** The published site, the files that its manifest lists, and the hashes of those that may be reused. */
  published?: { folder: string; files: string[]; hashes: FileHashes };
}

export interface StageOrder {
  write: [path: string, content: string | Uint8Array][];
  /** Only the last order has this, and is answered with the hashes of all our files. */
  remove?: string[];
}

/** What the published site's folder holds. */
export interface Survey {
  /** Our files that are missing, or are no longer as their build left them. */
  touched: Set<string>;
  /** The files that no build of ours made. */
  foreign: Set<string>;
}

export type StageReport = Survey | { hashes: FileHashes } | 'done';

const { stage, published } = workerData as StageJob;
const report = (message: StageReport): void => parentPort?.postMessage(message);
const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);
const folders = new Set(['']);
/** Our files that are links to the published ones, and so must never be written into. */
const linked = new Set<string>();
/** Of our files that are in the stage, or are about to be linked into it. */
const hashes = new Map<string, string>();

function addFolder(folder: string): void {
  if (folders.has(folder)) return;
  addFolder(folderOf(folder));
  fs.mkdirSync(`${stage}/${folder}`);
  folders.add(folder);
}

function prepare(path: string): string {
  addFolder(folderOf(path));
  return `${stage}/${path}`;
}

/** Takes over a file without copying it, where the file system allows. */
function link(from: string, to: string): void {
  try {
    fs.linkSync(from, to);
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw error;
    fs.copyFileSync(from, to, fs.constants.COPYFILE_EXCL);
  }
}

interface Entry {
  path: string;
  kind: 'file' | 'link' | 'empty folder' | 'other';
}

function* entriesIn(site: string, folder = ''): Generator<Entry> {
  const entries = fs.readdirSync(`${site}/${folder}`, { withFileTypes: true });
  if (entries.length === 0) yield { path: folder, kind: 'empty folder' };
  for (const entry of entries) {
    const path = folder + entry.name;
    if (entry.isDirectory()) yield* entriesIn(site, `${path}/`);
    else if (entry.isSymbolicLink()) yield { path, kind: 'link' };
    else yield { path, kind: entry.isFile() ? 'file' : 'other' };
  }
}

function hashOf(file: string): string | undefined {
  try {
    return digest(fs.readFileSync(file));
  } catch {
    return undefined;
  }
}

/** Takes over our own files that can be reused, and all that people added, such as `CNAME` or `.git`. */
function takeOver({ folder: site, files, hashes: built }: NonNullable<StageJob['published']>): void {
  const ours = new Set(files);
  // Only paths that the folder's own listing gives are opened, whatever the manifest names.
  const entries = [...entriesIn(site)];
  for (const { path, kind } of entries) {
    const hash = kind === 'file' && ours.has(path) ? built[path] : undefined;
    if (hash !== undefined && hashOf(`${site}/${path}`) === hash) hashes.set(path, hash);
  }
  const touched = new Set(files.filter((path) => !hashes.has(path)));
  report({ touched, foreign: new Set(entries.map(({ path }) => path).filter((path) => !ours.has(path))) });

  for (const { path, kind } of entries) {
    if (kind === 'empty folder') {
      if (!ours.has(`${path}index.html`)) addFolder(path);
    } else if (path === MANIFEST_FILE || touched.has(path)) continue;
    else if (kind === 'link') fs.symlinkSync(fs.readlinkSync(`${site}/${path}`), prepare(path));
    else {
      link(`${site}/${path}`, prepare(path));
      if (ours.has(path)) linked.add(path);
    }
  }
}

function removeIfEmpty(folder: string): void {
  if (!folder || fs.readdirSync(`${stage}/${folder}`).length > 0) return;
  fs.rmdirSync(`${stage}/${folder}`);
  folders.delete(folder);
  removeIfEmpty(folderOf(folder));
}

function remove(path: string): void {
  if (!linked.delete(path)) return;
  hashes.delete(path);
  fs.unlinkSync(`${stage}/${path}`);
  removeIfEmpty(folderOf(path));
}

if (published) takeOver(published);
else report({ touched: new Set(), foreign: new Set() });

parentPort?.on('message', (order: StageOrder) => {
  order.remove?.forEach(remove);
  for (const [path, content] of order.write) {
    if (linked.delete(path)) fs.unlinkSync(`${stage}/${path}`);
    fs.writeFileSync(prepare(path), content, { flag: 'wx' });
    hashes.set(path, digest(content));
  }
  if (order.remove) report({ hashes: Object.fromEntries(hashes) });
  report('done');
});
