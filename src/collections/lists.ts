/** Every list that has a page of its own: the indexes, and what does not fit on the page of a name. */
import { z } from 'zod';
import { digest } from '../common/digest.ts';
import { lazily } from '../common/lazily.ts';
import { listPageUrl, listRowsUrl } from '../common/urls.ts';
import { datasetsWithLongLists } from './datasets.ts';
import { indexLists } from './indexes.ts';
import type { Entry } from './loader.ts';
import { membersWithLongLists } from './members.ts';
import { fitsItsParent, pagesOf, splitIntoPages, stampsOfPages } from './paging.ts';
import type { AnyListPage, List, ListOwner } from './paging.ts';
import { programsWithLongLists } from './programs.ts';
import { ROW_SCHEMAS } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';

export const listRowsSchema = z.strictObject({ rows: z.array(z.union(Object.values(ROW_SCHEMAS))) });

/** What is known of a list's pages without its rows. */
interface Paging {
  path: string;
  /** A name's main list starts on the name's own page. */
  startsInParent: boolean;
  /** One for each page. */
  stamps: string[];
}

type PagedList = Paging & { list: () => List };

const pagingOf = (list: List): Paging => ({
  path: list.path,
  startsInParent: list.path === list.parent?.path,
  stamps: stampsOfPages(list),
});

const needsPages = (list: List | undefined): list is List =>
  list !== undefined && !fitsItsParent(list) && (list.kind === 'tally' || splitIntoPages(list).length > 1);

/** A name's lists are made only if something that they come from has changed, or if a page of one is rendered. */
function pagedListsOf({ sources, lists }: ListOwner, { memory }: Site): PagedList[] {
  const paged = lazily(() => lists().filter(needsPages));
  const pagings = memory.recall('lists', digest(sources()), () => paged().map(pagingOf)).value();
  return pagings.map((paging, index) => ({ ...paging, list: () => paged()[index] as List }));
}

const pagedLists = oncePerSite((site): PagedList[] => {
  const urls = new Set(site.pages.get('index')?.map(({ url }) => url));
  const indexes = Object.values<List>(indexLists(site)).filter(({ path }) => urls.has(path));
  const owners = [membersWithLongLists, datasetsWithLongLists, programsWithLongLists].flatMap((of) =>
    of(site),
  );
  return [
    ...indexes.map((list) => ({ ...pagingOf(list), list: () => list })),
    ...owners.flatMap((owner) => pagedListsOf(owner, site)),
  ];
});

/** The id is the page's URL. */
export function listEntries(site: Site): Entry<AnyListPage>[] {
  return pagedLists(site).flatMap(({ path, startsInParent, stamps, list }) => {
    const pages = lazily(() => pagesOf(list()));
    return stamps
      .map((stamp, index) => ({
        id: listPageUrl(path, index + 1),
        sources: () => stamp,
        data: () => pages()[index] as AnyListPage,
      }))
      .slice(startsInParent ? 1 : 0);
  });
}

/** All the rows of each list that has several pages, for the browser to filter. The id is the file's URL. */
export function listRowEntries(site: Site): Entry<z.infer<typeof listRowsSchema>>[] {
  return pagedLists(site)
    .filter(({ stamps }) => stamps.length > 1)
    .map(({ path, stamps, list }) => ({
      id: listRowsUrl(path),
      sources: () => stamps.join(),
      data: () => ({ rows: list().rows }),
    }));
}
