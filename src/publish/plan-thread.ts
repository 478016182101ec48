/** Reads the archive and makes all but the pages, while the main thread starts Astro and renders. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Address } from '../archive/address.ts';
import type { Archive } from '../archive/open.ts';
import { readCatalog } from '../archive/read.ts';
import { allFindings, countCatalog, type Counts, type ReleaseFinding } from '../catalog/catalog.ts';
import { BodyWriter } from '../site/bodies.ts';
import type { Collection } from '../site/schema.ts';
import { rendererFingerprint } from './fingerprint.ts';
import type { Manifest } from './manifest.ts';
import { Plan, type TextShard } from './plan.ts';
import { keepAddedFiles, openPublished } from './published.ts';
import { Readings } from './readings.ts';
import { Stage } from './stage.ts';

export interface PlanJob {
  archive: Archive;
  address: Address;
  out: string;
  stage: string;
  bodiesFile: string;
}

export interface Reading {
  findings: ReleaseFinding[];
  counts: Counts;
}

export type PlanMessage =
  | { type: 'progress'; done: number; total: number }
  | { type: 'read'; reading: Reading }
  | { type: 'batch'; entries: [collection: Collection, id: string, data: object][]; kept: string[] }
  | { type: 'planned' }
  | { type: 'text'; shards: TextShard[] }
  | { type: 'done'; manifest: Manifest };

const BATCH_SIZE = 250;

const { archive, address, out, stage: stageFolder, bodiesFile } = workerData as PlanJob;
const { settings } = archive;
const post = (message: PlanMessage): void => parentPort?.postMessage(message);

const published = openPublished(out);
const renderer = rendererFingerprint([settings.title, address.origin, address.base]);
const reusable = published?.manifest.renderer === renderer ? published : undefined;

const readings = new Readings(reusable, settings);
const catalog = await readCatalog(archive, {
  parse: (bytes, file) => readings.parse(bytes, file),
  onProgress(done, total) {
    if (done % 20 === 0) post({ type: 'progress', done, total });
  },
});
post({ type: 'read', reading: { findings: allFindings(catalog), counts: countCatalog(catalog) } });

const [stage, bodies] = [new Stage(stageFolder, out), new BodyWriter(bodiesFile)];
const batch: PlanMessage & { type: 'batch' } = { type: 'batch', entries: [], kept: [] };

function sendBatch(atLeast: number): void {
  if (batch.entries.length + batch.kept.length < atLeast) return;
  post(batch);
  batch.entries.length = batch.kept.length = 0;
}

const plan = new Plan(
  { format: 1, base: address.base, renderer, files: {}, anchors: {}, logs: readings.reusable(catalog) },
  reusable,
  {
    render(collection, id, facts, body) {
      batch.entries.push([collection, id, Object.assign(facts, bodies.add(body))]);
      sendBatch(BATCH_SIZE);
    },
    keep(path) {
      batch.kept.push(path);
      sendBatch(BATCH_SIZE);
    },
    write: stage.write.bind(stage),
  },
);

plan.addPages(catalog, settings, address);
bodies.close();
sendBatch(1);
post({ type: 'planned' });

post({ type: 'text', shards: plan.planFullText(catalog) });
plan.addData(catalog, settings);
sendBatch(1);
if (published) keepAddedFiles(out, published.manifest, stage);
post({ type: 'done', manifest: plan.manifest });
