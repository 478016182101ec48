import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { codedError } from '../common/coded-error.ts';
import { siblingModule } from '../common/package.ts';
import type { FileHashes } from './manifest.ts';
import type { StageJob, StageOrder, StageReport, Survey } from './stage-thread.ts';

const FILES_PER_BATCH = 100;
const MOST_BATCHES_WAITING = 20;

/** The folder in which a new site is made. A thread does the writing, so that rendering never waits for the disk. */
export class Stage {
  readonly survey: Promise<Survey>;
  /** Rejects if the thread fails or dies. */
  readonly failure: Promise<never>;
  readonly #thread: Worker;
  #batch: [path: string, content: string | Uint8Array][] = [];
  #waiting = 0;
  #hashes: FileHashes = {};

  constructor(job: StageJob) {
    const thread = new Worker(siblingModule(import.meta.url, 'stage-thread'), { workerData: job });
    this.#thread = thread;
    this.failure = new Promise((_, reject) => {
      thread.on('error', reject).on('exit', () => {
        reject(codedError('ETHREAD', 'The thread that writes the site ended early'));
      });
    });
    this.survey = new Promise((resolve) => {
      thread.on('message', (report: StageReport) => {
        if (report === 'done') this.#waiting--;
        else if ('hashes' in report) this.#hashes = report.hashes;
        else resolve(report);
      });
    });
  }

  async write(path: string, content: string | Uint8Array): Promise<void> {
    if (this.#batch.push([path, content]) >= FILES_PER_BATCH)
      await this.#send({ write: this.#batch }, MOST_BATCHES_WAITING);
  }

  /** Removes files of the published site, and waits until all is on the disk. Returns the hash of each of our files. */
  async finish(remove: string[]): Promise<FileHashes> {
    await this.#send({ remove, write: this.#batch }, 0);
    return this.#hashes;
  }

  async stop(): Promise<void> {
    await this.#thread.terminate();
  }

  async #send(order: StageOrder, mostWaiting: number): Promise<void> {
    // Bytes that share their memory with no others are handed over, which is quicker than copying them.
    const handedOver = order.write.flatMap(([, content]) =>
      typeof content !== 'string' && content.length === content.buffer.byteLength
        ? [content.buffer as ArrayBuffer]
        : [],
    );
    this.#thread.postMessage(order, handedOver);
    this.#batch = [];
    this.#waiting++;
    // Rendering alone never yields to timers, signals or messages.
    await new Promise(setImmediate);
    while (this.#waiting > mostWaiting) await Promise.race([once(this.#thread, 'message'), this.failure]);
  }
}
