import { allPages } from '../catalog/pages.ts';
import type { Site } from '../collections/site.ts';
import { escapeHtml } from '../common/html.ts';
import type { StaticFile } from '../common/static-file.ts';

/** The most that the sitemap protocol allows in one file. */
const URLS_PER_FILE = 50_000;

function xmlFile(path: string, root: string, item: string, urls: string[]): StaticFile {
  const items = urls.map((url) => `<${item}><loc>${escapeHtml(url)}</loc></${item}>\n`).join('');
  const content = `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items}</${root}>\n`;
  return { path, content };
}

/** The sitemap, if the site's address is known. */
export function sitemapFiles({ config: { home }, pages }: Site): StaticFile[] {
  if (!home) return [];
  // A tool has no content of its own, and an alias only leads to another page.
  const paths = allPages(pages).flatMap(({ type, url }) => (type === 'tool' || type === 'alias' ? [] : url));
  const urls = paths.sort().map((path) => home + path);
  if (urls.length <= URLS_PER_FILE) return [xmlFile('sitemap.xml', 'urlset', 'url', urls)];
  const files: StaticFile[] = [];
  for (let number = 1; urls.length > 0; number++)
    files.push(xmlFile(`sitemap-${String(number)}.xml`, 'urlset', 'url', urls.splice(0, URLS_PER_FILE)));
  const addresses = files.map(({ path }) => home + path);
  return [...files, xmlFile('sitemap.xml', 'sitemapindex', 'sitemap', addresses)];
}
