/** Writes rendered pages and links unchanged ones, so that the main thread never waits for the disk. */
import { parentPort, workerData } from 'node:worker_threads';
import { Stage } from './stage.ts';

/** A file without content is the published site's. */
export type PageBatch = [path: string, content?: Uint8Array][];

const stage = new Stage(...(workerData as [stage: string, published: string]));

parentPort?.on('message', (batch: PageBatch) => {
  for (const [path, content] of batch) {
    if (content) stage.write(path, content);
    else stage.keep(path);
  }
  parentPort?.postMessage('written');
});
