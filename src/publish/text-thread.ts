/** Feeds Pagefind, in a thread of its own so that the planning thread can end and free the catalog. */
import { parentPort, workerData } from 'node:worker_threads';
import { indexFullText } from '../search/full-text.ts';
import type { TextPage } from '../search/text-pages.ts';
import type { Manifest } from './manifest.ts';
import type { TextShard } from './plan.ts';
import { Stage } from './stage.ts';

export interface TextJob {
  stage: string;
  out: string;
  shards: TextShard[];
}

const job = workerData as TextJob;
const stage = new Stage(job.stage, job.out);
const files: Manifest['files'] = {};
for (const { folder, sum, pagesJson } of job.shards) {
  for (const { path, content } of await indexFullText(JSON.parse(pagesJson) as TextPage[])) {
    files[folder + path] = sum;
    stage.write(folder + path, content);
  }
}
parentPort?.postMessage(files);
