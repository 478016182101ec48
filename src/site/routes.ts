import { getCollection, getEntry } from 'astro:content';
import type { Collection, DataOf } from './schema.ts';

export interface Route<Name extends Collection> {
  params: Record<string, string>;
  props: { path: string; data: DataOf<Name> };
}

/** The pages of a collection. An entry's id is its URL, which the named groups of `pattern` turn into parameters. */
export async function routesOf<Name extends Collection>(collection: Name, pattern: RegExp): Promise<Route<Name>[]> {
  const entries = (await getCollection(collection)) as unknown as { id: string; data: DataOf<Name> }[];
  return entries.map(({ id, data }) => ({ params: { ...pattern.exec(id)?.groups }, props: { path: id, data } }));
}

const entry = await getEntry('site', 'site');
if (!entry) throw new Error('The site has no data. Build it with `runlog build`.');

export const site: DataOf<'site'> = entry.data;
