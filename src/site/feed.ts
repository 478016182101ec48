import type { Loader } from 'astro/loaders';
import type { Collection } from './schema.ts';

/** Gives the entries of a collection, each as its id and its data in JSON. */
export type Feed = (collection: Collection) => AsyncIterable<[id: string, json: string]>;

/** Astro loads its own copy of this module, so the feed is handed over on the global object. */
const shared = globalThis as { runlogFeed?: Feed };

export function setFeed(feed: Feed): void {
  shared.runlogFeed = feed;
}

/** The loader of a collection. Outside `runlog build`, as in `astro check`, collections are empty. */
export function runlogLoader(collection: Collection): Loader {
  return {
    name: 'runlog-loader',
    async load({ store, parseData }) {
      store.clear();
      for await (const [id, json] of shared.runlogFeed?.(collection) ?? []) {
        store.set({ id, data: await parseData({ id, data: JSON.parse(json) as Record<string, unknown> }) });
      }
    },
  };
}
