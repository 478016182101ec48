/** Stands in for `astro:content` in this package's routes when another site renders them. See host.ts. */
import type { LiveLoader } from 'astro/loaders';

// Astro wants live collections defined in a file of this name, which a dynamic import keeps in the bundle.
const { collections } = await import('../live.config.ts');

type Name = keyof typeof collections;
type Loader = LiveLoader<object, { id: string }>;

const loaderOf = (collection: Name): Loader => collections[collection].loader;

export const getLiveCollection = (collection: Name): ReturnType<Loader['loadCollection']> =>
  loaderOf(collection).loadCollection({ collection });

export async function getLiveEntry(
  collection: Name,
  id: string,
): Promise<{ entry?: unknown; error?: Error }> {
  const entry = await loaderOf(collection).loadEntry({ collection, filter: { id } });
  return entry ? { entry } : { error: new Error(`The collection "${collection}" has no entry "${id}".`) };
}
