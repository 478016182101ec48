import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { siblingModule } from '../common/package.ts';
import { readAnyFile, type FileOptions, type FileReading } from './read-file.ts';

/** A thread must load and compile the readers again, which pays only where much is left to read, as with PDFs. */
const MS_BEFORE_STARTING = 3000;

/** Returns a function that says whether to start the thread now. */
export function worthAThread(shareDone: () => number): () => boolean {
  const startAt = availableParallelism() > 1 ? performance.now() + MS_BEFORE_STARTING : Infinity;
  return () => performance.now() > startAt && shareDone() < 0.5;
}

/** Reads files on another core. Whatever it cannot read there, it reads here. */
export class SecondReader {
  #thread: Worker | undefined;
  #hasStarted = false;
  readonly #waiting: ((reading: FileReading | null) => void)[] = [];
  readonly #shouldStart: () => boolean;
  readonly #readHere: typeof readAnyFile;

  constructor(shouldStart: () => boolean, readHere = readAnyFile) {
    this.#shouldStart = shouldStart;
    this.#readHere = readHere;
  }

  readonly read: typeof readAnyFile = async (bytes, file, options) => {
    if (!this.#hasStarted && this.#shouldStart()) {
      this.#hasStarted = true;
      this.#thread = this.#start(options);
    }
    this.#thread?.postMessage([bytes, file]);
    const reading =
      this.#thread && (await new Promise<FileReading | null>((resolve) => this.#waiting.push(resolve)));
    return reading ?? this.#readHere(bytes, file, options);
  };

  stop(): void {
    void this.#thread?.terminate();
  }

  #start(options: FileOptions): Worker {
    const giveUp = (): void => {
      this.#thread = undefined;
      for (const resolve of this.#waiting.splice(0)) resolve(null);
    };
    return new Worker(siblingModule(import.meta.url, 'reader-thread'), { workerData: options })
      .on('message', (json: string) => this.#waiting.shift()?.(JSON.parse(json) as FileReading | null))
      .on('error', giveUp)
      .on('exit', giveUp);
  }
}
