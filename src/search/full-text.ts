import { Worker } from 'node:worker_threads';
import { codedError } from '../common/coded-error.ts';
import { siblingModule, SMALL_THREAD } from '../common/package.ts';
import type { Log } from '../runlog/parse.ts';
import type { SearchedText } from './text-pages.ts';

/** What goes into one index. The thread makes the text of the logs. */
export interface IndexOrder {
  logs?: Log[];
  texts: SearchedText[];
  /** The file, in the index's folder, for the words that a typing slip may be mended to. */
  vocabularyFile?: string;
}

export interface IndexFile {
  /** Inside the index's folder. */
  path: string;
  content: Uint8Array | string;
}

interface Waiting {
  order: IndexOrder;
  resolve: (files: IndexFile[]) => void;
  reject: (error: Error) => void;
}

/** Builds full-text indexes with Pagefind, one after another, in a thread of its own. */
export class TextIndexer {
  #thread: Worker | undefined;
  readonly #waiting: Waiting[] = [];

  readonly index = (order: IndexOrder): Promise<IndexFile[]> =>
    new Promise((resolve, reject) => {
      if (this.#waiting.push({ order, resolve, reject }) === 1) this.#sendNext();
    });

  async stop(): Promise<void> {
    this.#waiting.length = 0;
    // A late index would unref the thread, and the process could then end in the middle of this wait.
    await this.#thread?.removeAllListeners('message').terminate();
  }

  /** One at a time, so that only one is in memory as JSON, which crosses threads faster than objects do. */
  #sendNext(): void {
    const [next] = this.#waiting;
    const thread = (this.#thread ??= this.#start());
    thread[next ? 'ref' : 'unref']();
    if (next) thread.postMessage(JSON.stringify(next.order));
  }

  #start(): Worker {
    const thread = new Worker(siblingModule(import.meta.url, 'pagefind-thread'), {
      resourceLimits: SMALL_THREAD,
    });
    let cause = 'its process ended early';
    thread.on('message', (files: IndexFile[]) => {
      this.#waiting.shift()?.resolve(files);
      this.#sendNext();
    });
    thread.on('error', (error: Error) => (cause = error.message));
    // Pagefind's library never settles a call if its process dies, but the thread then runs out of work and ends.
    return thread.on('exit', () => {
      this.#thread = undefined;
      const failure = codedError('EPAGEFIND', `Pagefind could not index the text: ${cause}`);
      for (const { reject } of this.#waiting.splice(0)) reject(failure);
    });
  }
}
