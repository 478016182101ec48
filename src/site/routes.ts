import { getCollection, getEntry } from 'astro:content';
import { bodyReader } from './bodies.ts';
import { shared } from './feed.ts';
import { collectionSchemas, type BodyPlace, type Collection, type DataOf, type FactsOf } from './schema.ts';

interface Entry<Name extends Collection> {
  id: string;
  data: FactsOf<Name> & BodyPlace;
}

export interface Route<Name extends Collection> {
  params: Record<string, string>;
  props: { entry: Entry<Name> };
}

const siteEntry = await getEntry('site', 'site');
if (!siteEntry || !shared.runlogFeed) throw new Error('The site has no data. Build it with `runlog build`.');
const readBody = bodyReader(shared.runlogFeed.bodiesFile);

/** An entry's facts and its body. */
export function readEntry<Name extends Collection>(collection: Name, { data }: Entry<Name>): DataOf<Name> {
  const body: object = collectionSchemas[collection].body.parse(readBody(data));
  return Object.assign(body, data) as DataOf<Name>;
}

/** The pages of a collection. An entry's id is its URL, which the named groups of `pattern` turn into parameters. */
export async function routesOf<Name extends Collection>(
  collection: Name,
  pattern: RegExp,
): Promise<Route<Name>[]> {
  const entries = (await getCollection(collection)) as unknown as Entry<Name>[];
  return entries.map((entry) => ({ params: { ...pattern.exec(entry.id)?.groups }, props: { entry } }));
}

export const site = readEntry('site', siteEntry);
