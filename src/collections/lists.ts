/** Every list that has a page of its own: the indexes, and what does not fit on the page of a name. */
import { z } from 'zod';
import { listPageUrl, listRowsUrl } from '../common/urls.ts';
import { datasetLists } from './datasets.ts';
import { indexLists } from './indexes.ts';
import type { Entry } from './loader.ts';
import { memberLists } from './members.ts';
import { fitsItsParent, listPageSchema, splitIntoPages, type List, type ListPage } from './paging.ts';
import { programLists } from './programs.ts';
import { ROW_SCHEMAS, type ListKind } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';

const KINDS = Object.keys(ROW_SCHEMAS) as ListKind[];

export const anyListPageSchema: z.ZodType<ListPage> = z.union(KINDS.map(listPageSchema));
export const listRowsSchema = z.strictObject({ rows: z.array(z.union(Object.values(ROW_SCHEMAS))) });

function* listsOfNames(site: Site): Generator<List | undefined> {
  const { catalog } = site;
  const { members, datasets, programs } = catalog.record;
  for (const name of members.keys()) yield* Object.values(memberLists(name, catalog));
  for (const name of datasets.keys()) yield* datasetLists(name, catalog);
  for (const name of programs.keys()) yield* Object.values(programLists(name, site));
}

/** The pages of each list that needs any. */
const pagedLists = oncePerSite((site) => {
  const urls = new Set(site.pages.get('index')?.map(({ url }) => url));
  const paged = Object.values<List>(indexLists(site))
    .filter(({ path }) => urls.has(path))
    .map(splitIntoPages);
  for (const list of listsOfNames(site)) {
    if (!list || fitsItsParent(list)) continue;
    const pages = splitIntoPages(list);
    if (list.kind === 'tally' || pages.length > 1) paged.push(pages);
  }
  return paged;
});

/** The id is the page's URL. A name's main list starts on the name's own page, which is left out here. */
export function listEntries(site: Site): Entry<ListPage>[] {
  return pagedLists(site)
    .flat()
    .map((page) => ({ id: listPageUrl(page.path, page.page), data: () => page }))
    .filter(({ id, data }) => id !== data().parent?.path);
}

/** All the rows of each list that has several pages, for the browser to filter. The id is the file's URL. */
export function listRowEntries(site: Site): Entry<z.infer<typeof listRowsSchema>>[] {
  return pagedLists(site)
    .filter((pages) => pages.length > 1)
    .map((pages) => ({
      id: listRowsUrl(pages[0].path),
      data: () => ({ rows: pages.flatMap(({ rows }) => rows) }),
    }));
}
