import { Worker } from 'node:worker_threads';
import { codedError } from '../common/coded-error.ts';
import { siblingModule, SMALL_THREAD } from '../common/package.ts';
import type { StageAnswer, StageJob, StageOrder, Survey } from './stage-thread.ts';

const FILES_PER_BATCH = 100;
const MOST_BATCHES_WAITING = 10;

/** The folder into which a site's new files are written. A thread does that, so that rendering never waits for the disk. */
export class Stage {
  readonly survey: Promise<Survey>;
  /** Rejects if the thread fails or dies. */
  readonly failure: Promise<never>;
  readonly #thread: Worker;
  readonly #waiting: ((answer: StageAnswer) => void)[] = [];
  readonly #batchesSent: Promise<unknown>[] = [];
  #batch: [path: string, content: string | Uint8Array][] = [];

  constructor(job: StageJob) {
    const thread = new Worker(siblingModule(import.meta.url, 'stage-thread'), {
      workerData: job,
      resourceLimits: SMALL_THREAD,
    });
    this.#thread = thread.on('message', (answer: StageAnswer) => this.#waiting.shift()?.(answer));
    this.failure = new Promise((_, reject) => {
      thread.on('error', reject).on('exit', () => {
        reject(codedError('ETHREAD', 'The thread that writes the site ended early'));
      });
    });
    this.survey = this.#nextAnswer() as Promise<Survey>;
  }

  /** A file that the published site has already, with the same bytes, is not written. */
  async write(path: string, content: string | Uint8Array): Promise<void> {
    if (this.#batch.push([path, content]) < FILES_PER_BATCH) return;
    this.#sendBatch();
    // Rendering alone never yields to timers, signals or messages.
    await new Promise(setImmediate);
    if (this.#batchesSent.length > MOST_BATCHES_WAITING) await this.#batchesSent.shift();
  }

  /** Waits until all is on the disk, and gives the hash of each file that was written. */
  async finish(gone: string[]): Promise<Map<string, string>> {
    this.#sendBatch();
    const { written } = (await this.#send({ finish: gone })) as { written: [string, string][] };
    return new Map(written);
  }

  /** Adds the rest of the published site, so that the stage can take its place. */
  async carryOverExcept(paths: string[]): Promise<void> {
    await this.#send({ carryOverExcept: paths });
  }

  /** Waits until the thread has done all that it was given. */
  async idle(): Promise<void> {
    await this.#send({ write: [], bytes: new Uint8Array() });
  }

  async stop(): Promise<void> {
    await this.#thread.terminate();
  }

  #sendBatch(): void {
    // One piece of memory is handed over far more quickly than a hundred.
    const files = this.#batch.map(([path, content]): [string, number] => [path, Buffer.byteLength(content)]);
    const bytes = Buffer.allocUnsafeSlow(files.reduce((sum, [, length]) => sum + length, 0));
    let end = 0;
    for (const [, content] of this.#batch) {
      if (typeof content !== 'string') bytes.set(content, end);
      end += typeof content === 'string' ? bytes.write(content, end) : content.length;
    }
    this.#batchesSent.push(this.#send({ write: files, bytes }, [bytes.buffer]));
    this.#batch = [];
  }

  #send(order: StageOrder, handedOver: ArrayBuffer[] = []): Promise<StageAnswer> {
    this.#thread.postMessage(order, handedOver);
    return this.#nextAnswer();
  }

  #nextAnswer(): Promise<StageAnswer> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }
}
