/** The pages whose data is ready as it stands. The id of each is its URL. */
import type { TeamPage } from '../archive/team-pages.ts';
import type { CatalogPage } from '../catalog/pages.ts';
import { entriesFor, type Entry } from './loader.ts';
import type { Site } from './site.ts';

type AliasData = NonNullable<CatalogPage['leadsTo']>;

/** The other names of members and datasets, whose pages lead to the real one. */
export const aliasEntries = (site: Site): Entry<AliasData>[] =>
  entriesFor(site, 'alias', (_, { leadsTo }) => ({ data: () => leadsTo as AliasData }));

export const teamPageEntries = (site: Site): Entry<TeamPage>[] =>
  entriesFor(site, 'teamPage', (url) => ({
    data: () => site.teamPages.find((page) => page.url === url) as TeamPage,
  }));
