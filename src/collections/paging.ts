/** Cuts lists into pages. */
import { z } from 'zod';
import { digest } from '../common/digest.ts';
import { compareText } from '../common/text.ts';
import { sublistUrl, type PageKind } from '../common/urls.ts';
import { optionalText, texts } from './fields.ts';
import { pageStarts } from './page-breaks.ts';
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

/** Only the first page says how long its list is, so that a new row leaves the others as they are. */
export type AnyListPage = Omit<ListPage, 'total'> & { total?: number };

export const anyListPageSchema: z.ZodType<AnyListPage> = z.union(
  (Object.keys(ROW_SCHEMAS) as ListKind[]).map((kind) => pageSchemaOf(kind).partial({ total: true })),
) as unknown as z.ZodType<AnyListPage>;

/** A name whose lists may be too long for its page. */
export interface ListOwner {
  /** The stamps of all that they are made from, and the name. */
  sources: () => string;
  lists: () => (List | undefined)[];
}

function pageSchemaOf(kind: ListKind): z.ZodObject<typeof pagingSchema.shape> {
  return listSchema.extend({
    ...pagingSchema.shape,
    kind: z.literal(kind),
    rows: z.array(ROW_SCHEMAS[kind]),
  });
}

export const listPageSchema = <Kind extends ListKind>(kind: Kind): z.ZodType<ListPage<Kind>> =>
  pageSchemaOf(kind) as unknown as z.ZodType<ListPage<Kind>>;

/** Most lists are this short, and are not worth measuring. */
export const ROWS_NEVER_PAGED = 12;
/** A few rows more are not worth a page of their own. */
const TALLY_SLACK = 8;

/** Where each page starts, and for a list that is measured, a hash of each page's rows. */
function measure(rows: object[]): { starts: number[]; hashes: string[] } {
  if (rows.length <= ROWS_NEVER_PAGED) return { starts: [0], hashes: [] };
  const texts = rows.map((row) => JSON.stringify(row));
  const starts = pageStarts(
    rows,
    texts.map(({ length }) => length),
  );
  return { starts, hashes: starts.map((start, page) => digest(texts.slice(start, starts[page + 1]).join())) };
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
  const pageAt = (start: number, index: number): ListPage<Kind> => ({
    ...list,
    filled,
    total: rows.length,
    page: index + 1,
    pages: starts.length,
    rows: rows.slice(start, starts[index + 1]),
  });
  const pages = starts.map(pageAt) as Pages<Kind>;
  if (hashes.length > 0) longLists.set(list, { pages, hashes });
  return pages;
}

export const pagesOf = (list: List): AnyListPage[] =>
  splitIntoPages(list).map((page, index) => (index === 0 ? page : { ...page, total: undefined }));

/** Rows move from page to page, so a page of a list is stamped by what it holds, and not by its files. */
export const stampsOfPages = (list: List): string[] =>
  pagesOf(list).map(({ rows, ...page }, index) =>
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
