/** Writes rendered pages, so that the main thread never waits for the disk. */
import { parentPort, workerData } from 'node:worker_threads';
import { Stage } from './stage.ts';

export type PageBatch = [path: string, content: Uint8Array][];

const stage = new Stage(workerData as string);

parentPort?.on('message', (batch: PageBatch) => {
  for (const [path, content] of batch) stage.write(path, content);
  parentPort?.postMessage('written');
});
