import type { Site } from '../collections/site.ts';
import { escapeHtml } from '../common/html.ts';
import type { StaticFile } from '../common/static-file.ts';
import { FINDINGS, LISTINGS, pageUrl, releaseUrl, SECTIONS, sourceUrl } from '../common/urls.ts';

/** The most that the sitemap protocol allows in one file. */
const URLS_PER_FILE = 50_000;

function xmlFile(path: string, root: string, item: string, urls: string[]): StaticFile {
  const items = urls.map((url) => `<${item}><loc>${escapeHtml(url)}</loc></${item}>\n`).join('');
  const content = `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items}</${root}>\n`;
  return { path, content };
}

/** The sitemap, if the site's address is known. */
export function sitemapFiles({ config: { home }, catalog, teamPages }: Site): StaticFile[] {
  if (!home) return [];
  const paths = [
    ['', FINDINGS, ...Object.values(SECTIONS), ...(catalog.listings.length > 0 ? [LISTINGS] : [])],
    catalog.releases.flatMap(({ key }) => [releaseUrl(key), sourceUrl(key)]),
    Array.from(catalog.record.members.keys(), (name) => pageUrl('jcl', name)),
    Array.from(catalog.record.datasets.keys(), (name) => pageUrl('dataset', name)),
    Array.from(catalog.record.programs.keys(), (name) => pageUrl('program', name)),
    [...catalog.listings, ...teamPages].map(({ url }) => url),
  ].flat();
  const urls = paths.sort().map((path) => home + path);
  if (urls.length <= URLS_PER_FILE) return [xmlFile('sitemap.xml', 'urlset', 'url', urls)];
  const files: StaticFile[] = [];
  for (let number = 1; urls.length > 0; number++)
    files.push(xmlFile(`sitemap-${String(number)}.xml`, 'urlset', 'url', urls.splice(0, URLS_PER_FILE)));
  const addresses = files.map(({ path }) => home + path);
  return [...files, xmlFile('sitemap.xml', 'sitemapindex', 'sitemap', addresses)];
}
