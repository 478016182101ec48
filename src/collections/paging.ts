/** Cuts lists into pages. */
import { z } from 'zod';
import { digest } from '../common/digest.ts';
import { compareText } from '../common/text.ts';
import { sublistUrl, type PageKind } from '../common/urls.ts';
import { optionalText, texts } from './fields.ts';
import { ROW_SCHEMAS, type ListKind, type RowOf } from './rows.ts';

/** The page that a list belongs to. */
const parentSchema = z.strictObject({ path: z.string(), label: z.string() });

const listSchema = z.strictObject({
  path: z.string(),
  title: z.string(),
  parent: parentSchema.optional(),
  /** For a tally, which is names with a count each: how many of them its parent shows. */
  top: z.int().optional(),
});

const pagingSchema = z.strictObject({
  total: z.int(),
  page: z.int(),
  pages: z.int(),
  offset: z.int(),
  /** The fields that some row of the whole list has. */
  filled: texts,
});

/** The top of a tally. `path` is the page that has all of it, if there is more. */
export const tallySchema = z.strictObject({
  rows: z.array(ROW_SCHEMAS.tally),
  total: z.int(),
  path: optionalText,
});

export type Parent = z.infer<typeof parentSchema>;
export type Tally = z.infer<typeof tallySchema>;
export type List<Kind extends ListKind = ListKind> = z.infer<typeof listSchema> & {
  kind: Kind;
  rows: RowOf<Kind>[];
};
export type ListPage<Kind extends ListKind = ListKind> = List<Kind> & z.infer<typeof pagingSchema>;

/** A name whose lists may be too long for its page. */
export interface ListOwner {
  /** The stamps of all that they are made from, and the name. */
  sources: () => string;
  lists: () => (List | undefined)[];
}

export const listPageSchema = <Kind extends ListKind>(kind: Kind): z.ZodType<ListPage<Kind>> =>
  listSchema.extend({
    ...pagingSchema.shape,
    kind: z.literal(kind),
    rows: z.array(ROW_SCHEMAS[kind]),
  }) as z.ZodType<ListPage<Kind>>;

const ROWS_PER_PAGE = 200;
/** Long rows fill a page sooner. This much data keeps a page under 100 KB. */
const JSON_PER_PAGE = 28_000;
/** Most lists are this short, and are not worth measuring. */
export const ROWS_NEVER_PAGED = 12;
/** A few rows more are not worth a page of their own. */
const TALLY_SLACK = 8;

/** Where each page starts, and for a list that is measured, a hash of each page's rows. */
function measure(rows: object[]): { starts: number[]; hashes: string[] } {
  const starts = [0];
  const hashes: string[] = [];
  if (rows.length <= ROWS_NEVER_PAGED) return { starts, hashes };
  let json = '';
  for (const [index, row] of rows.entries()) {
    if (index - (starts.at(-1) ?? 0) === ROWS_PER_PAGE || json.length > JSON_PER_PAGE) {
      starts.push(index);
      hashes.push(digest(json));
      json = '';
    }
    json += JSON.stringify(row);
  }
  return { starts, hashes: [...hashes, digest(json)] };
}

const isFilled = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));

type Pages<Kind extends ListKind> = [ListPage<Kind>, ...ListPage<Kind>[]];

/** A long list is cut once, though its name's page and each of its own ask for it. */
const longLists = new WeakMap<List, { pages: Pages<ListKind>; hashes: string[] }>();

export function splitIntoPages<Kind extends ListKind>(list: List<Kind>): Pages<Kind> {
  const known = longLists.get(list);
  if (known) return known.pages as Pages<Kind>;
  const { rows } = list;
  const { starts, hashes } = measure(rows);
  const fields = Object.keys(rows[0] ?? {}) as (keyof RowOf<Kind> & string)[];
  // Among uses, a date only adds to the release, so a column that is mostly blank is not worth its room.
  const isShown = (field: (typeof fields)[number]): boolean =>
    field === 'date' && list.kind === 'uses'
      ? 2 * rows.filter((row) => isFilled(row[field])).length > rows.length
      : rows.some((row) => isFilled(row[field]));
  const filled = fields.filter(isShown);
  const pageAt = (offset: number, index: number): ListPage<Kind> => ({
    ...list,
    filled,
    offset,
    total: rows.length,
    page: index + 1,
    pages: starts.length,
    rows: rows.slice(offset, starts[index + 1]),
  });
  const pages = starts.map(pageAt) as Pages<Kind>;
  if (hashes.length > 0) longLists.set(list, { pages, hashes });
  return pages;
}

/** Rows move from page to page, so a page of a list is stamped by what it holds, and not by its files. */
export const stampsOfPages = (list: List): string[] =>
  splitIntoPages(list).map(({ rows, ...page }, index) =>
    digest(JSON.stringify([page, longLists.get(list)?.hashes[index] ?? rows])),
  );

/** Makes a name's lists once: those that are made to be cut into pages wait for the name's own page. */
export function listKeeper<Lists>(
  make: (name: string) => Lists,
): Record<'forPaging' | 'forOwnPage', (name: string) => Lists> {
  const waiting = new Map<string, Lists>();
  return {
    forPaging(name) {
      const lists = make(name);
      waiting.set(name, lists);
      return lists;
    },
    forOwnPage(name) {
      const lists = waiting.get(name) ?? make(name);
      waiting.delete(name);
      return lists;
    },
  };
}

/** Names with a count each, such as the members that read a dataset. */
export function tally(
  parent: Parent,
  slug: string,
  title: string,
  rows: RowOf<'tally'>[],
  top = ROWS_NEVER_PAGED,
): List<'tally'> {
  return { kind: 'tally', path: sublistUrl(parent.path, slug), title, parent, rows, top };
}

export const fitsItsParent = ({ rows, top = 0 }: List): boolean => rows.length <= top + TALLY_SLACK;

export function topOf(list: List<'tally'>): Tally {
  const { rows, top, path } = list;
  const total = rows.length;
  return fitsItsParent(list) ? { rows, total } : { rows: rows.slice(0, top), total, path };
}

/** Counts names, in order of first appearance. */
export function countNames(names: (string | null)[], kind?: PageKind): RowOf<'tally'>[] {
  const counts = new Map<string, number>();
  for (const name of names) if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
  return Array.from(counts, ([name, count]) => ({ kind, name, count }));
}

export function mostFrequentFirst(rows: RowOf<'tally'>[]): RowOf<'tally'>[] {
  return rows.sort((a, b) => b.count - a.count || compareText(a.name, b.name));
}
