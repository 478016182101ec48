/** The loader of the live collections, and the two helpers that routes use on its results. */
import type { GetStaticPathsItem, Params } from 'astro';
import type { LiveLoader } from 'astro/loaders';
import { z } from 'zod';
import type { CatalogPage, PageType } from '../catalog/pages.ts';
import { currentSite, oncePerSite, type Site } from './site.ts';

export interface Entry<Data> {
  id: string;
  /** Called each time that a page asks, so that memory holds one page's data at a time. */
  data: () => Data;
  /** The stamps of all that the data is made from. Without them, its pages are rendered in every build. */
  sources?: () => string;
}

/** An entry for each of the site's pages of one type. */
export const entriesFor = <Data>(
  { pages }: Site,
  type: PageType,
  entryOf: (id: string, page: CatalogPage) => Omit<Entry<Data>, 'id'>,
): Entry<Data>[] => (pages.get(type) ?? []).map((page) => ({ id: page.id, ...entryOf(page.id, page) }));

/** Names an entry among those of all collections. */
const entryName = (collection: number, id?: string): string =>
  String(collection) + (id === undefined ? '' : ` ${id}`);

function dataMadeBy<Data>(entry: Entry<Data>): Data {
  currentSite().entriesMade++;
  return entry.data();
}

/** An entry as `getLiveCollection` gives it. Its data is made only if it is read. */
class LazyEntry<Data> {
  readonly id: string;
  readonly collection: number;
  readonly sources: Entry<Data>['sources'];
  readonly #entry: Entry<Data>;

  constructor(collection: number, entry: Entry<Data>) {
    this.id = entry.id;
    this.collection = collection;
    this.sources = entry.sources;
    this.#entry = entry;
  }

  get data(): Data {
    return dataMadeBy(this.#entry);
  }
}

/** The path of a page that has no prop but its entry's id. It is frozen, and a copy of it is a plain path. */
export class EntryPath {
  readonly params: Params;
  readonly props: { id: string };
  readonly #entry: { id: string };

  constructor(params: Params, entry: { id: string }) {
    this.params = params;
    this.props = Object.freeze({ id: entry.id });
    this.#entry = entry;
    Object.freeze(this);
  }

  /** Its entry, and all that this is made from, if that is known. */
  madeFrom(): { entry: string; sources: string } | undefined {
    const own = this.#entry;
    if (!(own instanceof LazyEntry) || !own.sources) return undefined;
    return { entry: entryName(own.collection, own.id), sources: own.sources() };
  }
}

function checked<Data>(entry: Entry<Data>, schema: z.ZodType<Data>): Entry<Data> {
  const data = (): Data => {
    const made = entry.data();
    const { error } = schema.safeParse(made);
    if (error) throw new Error(`The entry "${entry.id}" does not fit its schema.\n${z.prettifyError(error)}`);
    return made;
  };
  return { ...entry, data };
}

let collectionCount = 0;

/** Astro would check every entry against a schema at every request, so the loader takes the schema and checks on demand. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Astro's own bound for an entry's data
export function catalogLoader<Data extends Record<string, any>>(
  entriesOf: (site: Site) => Entry<Data>[],
  schema?: z.ZodType<Data>,
): LiveLoader<Data, { id: string }> {
  const collection = collectionCount++;
  const entriesById = oncePerSite(
    (site) =>
      new Map(
        entriesOf(site).map((entry) => [
          entry.id,
          schema && site.checksEntries ? checked(entry, schema) : entry,
        ]),
      ),
  );
  return {
    name: 'runlog-catalog',
    loadCollection() {
      currentSite().entriesRead?.push(entryName(collection));
      const entries = Array.from(
        entriesById(currentSite()).values(),
        (one) => new LazyEntry(collection, one),
      );
      return Promise.resolve({ entries });
    },
    loadEntry({ filter: { id } }) {
      currentSite().entriesRead?.push(entryName(collection, id));
      const entry = entriesById(currentSite()).get(id);
      return Promise.resolve(entry && { id, data: dataMadeBy(entry) });
    },
  };
}

/** A page for each entry that `paramsOf` gives parameters. The page gets the entry's id as `Astro.props.id`. */
export function staticPaths(
  { entries, error }: { entries?: { id: string }[]; error?: Error },
  paramsOf: (id: string) => Params | undefined,
): (GetStaticPathsItem & { props: { id: string } })[] {
  if (!entries) throw error as Error;
  const paths: EntryPath[] = [];
  for (const entry of entries) {
    const params = paramsOf(entry.id);
    if (params) paths.push(new EntryPath(params, entry));
  }
  return paths;
}

/** The data of what `getLiveEntry` gave. An error fails the build. */
export function dataOf<Data>({ entry, error }: { entry?: { data: Data }; error?: Error }): Data {
  if (!entry) throw error as Error;
  return entry.data;
}
