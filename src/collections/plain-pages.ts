/** The pages whose data is ready as it stands. The id of each is its URL. */
import { z } from 'zod';
import type { TeamPage } from '../archive/team-pages.ts';
import { pageKindSchema } from './fields.ts';
import { entriesFor, type Entry } from './loader.ts';
import type { Site } from './site.ts';

export const aliasSchema = z.strictObject({ alias: z.string(), kind: pageKindSchema, name: z.string() });
export const teamPageSchema = z.strictObject({
  title: z.string(),
  description: z.string(),
  html: z.string(),
});

type AliasData = z.infer<typeof aliasSchema>;

const asItStands = <Data>(data: Data): Omit<Entry<Data>, 'id'> => ({
  data: () => data,
  sources: () => JSON.stringify(data),
});

/** The other names of members and datasets, whose pages lead to the real one. */
export const aliasEntries = (site: Site): Entry<AliasData>[] =>
  entriesFor(site, 'alias', (_, { leadsTo }) => asItStands(leadsTo as AliasData));

export const teamPageEntries = (site: Site): Entry<z.infer<typeof teamPageSchema>>[] =>
  entriesFor(site, 'teamPage', (url) => {
    const { title, description, html } = site.teamPages.find((page) => page.url === url) as TeamPage;
    return asItStands({ title, description, html });
  });
