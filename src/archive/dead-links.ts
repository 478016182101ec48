/** Finds the links in a team's own pages that lead nowhere. */
import type { Catalog } from '../catalog/catalog.ts';
import { lazily } from '../common/lazily.ts';
import * as urls from '../common/urls.ts';
import { makeFinding, quote } from '../runlog/findings.ts';
import type { Finding } from '../runlog/schema.ts';
import type { Archive } from './open.ts';
import { readTeamPages, type PageLink, type TeamPage } from './team-pages.ts';
import { UsageError } from './usage-error.ts';

const FIXED_PAGES = ['', ...Object.values(urls.SECTIONS), urls.FINDINGS, urls.SEARCH, urls.GO, urls.COMPARE];
/** No anchor, or one that any release may have. */
const FIXED_ANCHOR = /^(?:|main|flow|contents|similar|findings|listings|legend|jobs-\d+)$/;
/** `_page-2/`, `_list-readers/`, `release.csv`, `index.html`: it is there if the page that it belongs to is. */
const PART_OF_A_PAGE =
  /(?<=^|\/)(?:_(?:page|list)-.*|release\.(?:json|csv)|export\.schema\.json|index\.html)$/;

/** By each page's URL, the anchors of a release's steps and headings. */
function pagesOf(catalog: Catalog, { settings }: Archive, teamPages: TeamPage[]): Map<string, string[]> {
  const { releases, library, listings } = catalog;
  const { members: jcl, datasets, programs } = catalog.record;
  const aliases = [...settings.aliases].flatMap(([alias, name]) => [
    ...(jcl.has(name) ? [urls.pageUrl('jcl', alias)] : []),
    ...(datasets.has(name) ? [urls.datasetUrl(alias)] : []),
  ]);
  const plain = [
    ...FIXED_PAGES,
    ...aliases,
    ...(listings.length > 0 ? [urls.LISTINGS] : []),
    ...[...teamPages, ...listings, ...[...library.values()].flat()].map(({ url }) => url),
    ...releases.map(({ key }) => urls.sourceUrl(key)),
    ...Array.from(jcl.keys(), (name) => urls.pageUrl('jcl', name)),
    ...Array.from(datasets.keys(), urls.datasetUrl),
    ...Array.from(programs.keys(), (name) => urls.pageUrl('program', name)),
  ];
  const pages = new Map(plain.map((url): [string, string[]] => [url, []]));
  for (const { key, steps, body } of releases)
    pages.set(urls.releaseUrl(key), [
      ...steps.flatMap(({ anchor, otherAnchor }) => [anchor, otherAnchor ?? anchor]),
      ...body.flatMap((block) => (block.kind === 'heading' ? urls.sectionAnchor(block.line) : [])),
    ]);
  return pages;
}

function problemOf(
  { written, path, isPicture }: PageLink,
  pages: () => Map<string, string[]>,
): string | undefined {
  if (isPicture)
    return `The picture ${quote(written)} is not shown, because it is not a picture file beside the page.`;
  const link = `The link to ${quote(written)} leads nowhere`;
  if (path === undefined)
    return `${link}: ${written.includes('#') ? 'no published page has that heading' : 'that file is not one of the published pages'}.`;
  const [address = '', anchor = ''] = path.split('#');
  const page = address.replace(/\?.*/, '').replace(PART_OF_A_PAGE, '').replace(/[^/]$/, '$&/');
  const anchors = pages().get(page);
  if (!anchors) return `${link}: the catalog has no such page.`;
  const isThere = anchors.length === 0 || FIXED_ANCHOR.test(anchor) || anchors.includes(anchor);
  return isThere ? undefined : `${link}: that release has no such step or section.`;
}

export function findDeadLinks(archive: Archive, catalog: Catalog): Finding[] {
  let teamPages: TeamPage[];
  try {
    teamPages = readTeamPages(archive, '/', () => undefined);
  } catch (error) {
    // `check` and `build` refuse a page that cannot be read, and `export` has no need of it.
    if (error instanceof UsageError) return [];
    throw error;
  }
  const pages = lazily(() => pagesOf(catalog, archive, teamPages));
  return teamPages.flatMap(({ links }, index) =>
    links.flatMap((link) => {
      const problem = problemOf(link, pages);
      // The name in a silence is read in upper case.
      const place = { line: link.line, column: 1, name: link.written.toUpperCase() };
      return problem
        ? makeFinding('dead-link', archive.settings.pages[index]?.path ?? '', place, problem)
        : [];
    }),
  );
}
