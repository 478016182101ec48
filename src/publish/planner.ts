import { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { UsageError } from '../archive/usage-error.ts';
import { siblingModule } from '../package.ts';
import type { Feed } from '../site/feed.ts';
import type { Manifest } from './manifest.ts';
import type { PlanJob, PlanMessage, Reading } from './plan-thread.ts';

export interface Planner {
  reading: Promise<Reading>;
  feed: Feed;
  /** Settles when the thread has put all of its files in the stage. */
  manifest: Promise<Manifest>;
  stop: () => Promise<unknown>;
}

/** Starts the thread that reads the archive. */
export function startPlanner(job: PlanJob, onMessage: (message: PlanMessage) => void): Planner {
  const [reading, manifest] = [Promise.withResolvers<Reading>(), Promise.withResolvers<Manifest>()];
  const streams = new Map<string, Readable>();
  let planned = false;
  const streamOf = (collection: string): Readable => {
    let stream = streams.get(collection);
    if (!stream) {
      streams.set(collection, (stream = new Readable({ objectMode: true, read: () => undefined })));
      if (planned) stream.push(null);
    }
    return stream;
  };

  const thread = new Worker(siblingModule(import.meta.url, 'plan-thread'), { workerData: job });
  thread.on('message', (message: PlanMessage) => {
    onMessage(message);
    if (message.type === 'read') reading.resolve(message.reading);
    else if (message.type === 'indexed') manifest.resolve(message.manifest);
    else if (message.type === 'batch')
      for (const [collection, id, data] of message.entries) streamOf(collection).push([id, data]);
    else if (message.type === 'planned') {
      planned = true;
      for (const stream of streams.values()) stream.push(null);
    }
  });
  thread.on('error', (error: Error) => {
    // An error loses its class on the way from a thread.
    const failure = error.name === 'UsageError' ? new UsageError(error.message) : error;
    reading.reject(failure);
    manifest.reject(failure);
  });
  return {
    reading: reading.promise,
    feed: { entries: streamOf, bodiesFile: job.bodiesFile },
    manifest: manifest.promise,
    stop: () => thread.terminate(),
  };
}
