/** Reads the archive and makes all but the pages, while the main thread starts Astro and renders. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Address } from '../archive/address.ts';
import { readCatalog, type Archive } from '../archive/load.ts';
import { allFindings, countCatalog, type Counts, type ReleaseFinding } from '../catalog/catalog.ts';
import { indexFullText, textPage, type TextPage } from '../search/full-text.ts';
import { FULL_TEXT } from '../urls.ts';
import { readManifest, type Manifest } from './manifest.ts';
import { planSite, rendererOf, type Entry } from './plan.ts';
import { untouchedSince } from './published.ts';
import { Stage } from './stage.ts';

export interface PlanJob {
  archive: Archive;
  address: Address;
  out: string;
  stage: string;
}

export interface Reading {
  findings: ReleaseFinding[];
  counts: Counts;
}

export type PlanMessage =
  | { type: 'progress'; done: number; total: number }
  | { type: 'read'; reading: Reading }
  | { type: 'entries'; entries: Entry[] }
  | { type: 'planned' }
  | { type: 'indexed' }
  | { type: 'done'; manifest: Manifest };

const ENTRIES_PER_MESSAGE = 250;

const { archive, address, out, stage: stageFolder } = workerData as PlanJob;
const post = (message: PlanMessage): void => parentPort?.postMessage(message);
const stage = new Stage(stageFolder);
const manifest: Manifest = { format: 1, base: address.base, renderer: rendererOf(archive.settings, address), files: {}, anchors: {} };
const published = readManifest(out);
const reusable = published?.renderer === manifest.renderer ? published.files : {};
const isUntouched = published ? untouchedSince(out) : (): boolean => false;
const reused: string[] = [];
const files: [path: string, content: string][] = [];

async function plan(): Promise<TextPage[]> {
  const catalog = await readCatalog(archive, (done, total) => {
    if (done % 100 === 0) post({ type: 'progress', done, total });
  });
  post({ type: 'read', reading: { findings: allFindings(catalog), counts: countCatalog(catalog) } });

  const entries: Entry[] = [];
  planSite(catalog, archive.settings, address, manifest, {
    render(entry) {
      if (entries.push(entry) === ENTRIES_PER_MESSAGE) post({ type: 'entries', entries: entries.splice(0) });
    },
    write: (path, content) => files.push([path, content]),
    reuse: (path, sum) => reusable[path] === sum && isUntouched(path) && reused.push(path) > 0,
  });
  post({ type: 'entries', entries });
  post({ type: 'planned' });
  return catalog.releases.map(textPage);
}

async function addFullText(pages: TextPage[]): Promise<void> {
  for (const { path, content } of (await indexFullText(pages)).sort((a, b) => (a.path < b.path ? -1 : 1))) {
    manifest.files[FULL_TEXT + path] = '';
    stage.write(FULL_TEXT + path, content);
  }
  post({ type: 'indexed' });
}

const pages = await plan();
for (const [path, content] of files.splice(0)) stage.write(path, content);
for (const path of reused) stage.keep(out, path);
await addFullText(pages);
post({ type: 'done', manifest });
