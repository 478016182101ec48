/** The loader of the live collections, and the two helpers that routes use on its results. */
import type { GetStaticPathsItem, Params } from 'astro';
import type { LiveLoader } from 'astro/loaders';
import { currentSite, oncePerSite, type Site } from './site.ts';

export interface Entry<Data> {
  id: string;
  /** Called each time that a page asks, so that memory holds one page's data at a time. */
  data: () => Data;
  /** All that the data depends on, where that is quicker to hash than the data itself. */
  inputs?: () => unknown;
}

/** An entry as `getLiveCollection` gives it. Its data is made only if it is read. */
class LazyEntry<Data> {
  readonly id: string;
  readonly #entry: Entry<Data>;

  constructor(entry: Entry<Data>) {
    this.id = entry.id;
    this.#entry = entry;
  }

  get data(): Data {
    return this.#entry.data();
  }

  get cacheKey(): string | undefined {
    return currentSite().cacheKeyOf?.((this.#entry.inputs ?? this.#entry.data)());
  }
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Astro's own bound for an entry's data
export function catalogLoader<Data extends Record<string, any>>(
  entriesOf: (site: Site) => Entry<Data>[],
): LiveLoader<Data, { id: string }> {
  const entriesById = oncePerSite((site) => new Map(entriesOf(site).map((entry) => [entry.id, entry])));
  return {
    name: 'runlog-catalog',
    loadCollection() {
      const site = currentSite();
      const entries = Array.from(entriesById(site).values(), (entry) => new LazyEntry(entry));
      site.entriesRead += entries.length + 1;
      return Promise.resolve({ entries });
    },
    loadEntry({ filter: { id } }) {
      const site = currentSite();
      const entry = entriesById(site).get(id);
      site.entriesRead++;
      return Promise.resolve(entry && { id, data: entry.data() });
    },
  };
}

/** A page for each entry that `paramsOf` gives parameters. The page gets the entry's id as `Astro.props.id`. */
export function staticPaths(
  { entries, error }: { entries?: { id: string; cacheKey?: string }[]; error?: Error },
  paramsOf: (id: string) => Params | undefined,
): (GetStaticPathsItem & { props: { id: string } })[] {
  if (!entries) throw error as Error;
  return entries.flatMap((entry) => {
    const params = paramsOf(entry.id);
    return params ? [{ params, props: { id: entry.id }, cacheKey: entry.cacheKey }] : [];
  });
}

/** The data of what `getLiveEntry` gave. An error fails the build. */
export function dataOf<Data>({ entry, error }: { entry?: { data: Data }; error?: Error }): Data {
  if (!entry) throw error as Error;
  return entry.data;
}
