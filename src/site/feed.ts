import type { Loader } from 'astro/loaders';
import type { Collection } from './schema.ts';

/** Where the collections' entries come from. */
export interface Feed {
  entries: (collection: Collection) => AsyncIterable<[id: string, data: Record<string, unknown>]>;
  /** Complete once the entries have ended. */
  bodiesFile: string;
}

/** Astro loads its own copy of this module, so the feed is handed over on the global object. */
export const shared = globalThis as { runlogFeed?: Feed };

/** The loader of a collection. Outside `runlog build`, as in `astro check`, collections are empty. */
export function runlogLoader(collection: Collection): Loader {
  return {
    name: 'runlog-loader',
    async load(context) {
      const entries = [];
      for await (const [id, data] of shared.runlogFeed?.entries(collection) ?? [])
        entries.push({ id, data: await context.parseData({ id, data }) });
      // All at once, or the store would save itself again and again while entries trickle in.
      context.store.clear();
      for (const entry of entries) context.store.set(entry);
    },
  };
}
