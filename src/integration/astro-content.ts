/** Stands in for `astro:content` in this package's routes when another site renders them. See host.ts. */
import { createGetLiveCollection, createGetLiveEntry } from 'astro/content/runtime';

// Astro wants live collections defined in a file of this name, which a dynamic import keeps in the bundle.
const { collections } = await import('../live.config.ts');
const config = { liveCollections: collections } as Parameters<typeof createGetLiveEntry>[0];

export const getLiveCollection = createGetLiveCollection(config);
export const getLiveEntry = createGetLiveEntry(config);
