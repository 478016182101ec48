/** A team's own Markdown pages. */
import { posix } from 'node:path';
import type { Element, ElementContent, Nodes, Properties, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { toHast } from 'mdast-util-to-hast';
import type { Archive } from './open.ts';
import { ownFileError, readOwnFile } from './own-files.ts';
import type { LinkedText, NameLinker } from '../catalog/note-links.ts';
import { IMAGE_FILE, type NamedFile } from '../catalog/settings.ts';
import { headingFinder } from '../common/heading-links.ts';
import type { StaticFile } from '../common/static-file.ts';
import { shorten } from '../common/text.ts';
import { ownPageUrl } from '../common/urls.ts';
import { FRONT_MATTER } from '../read/markdown/markdown.ts';
import { parseMarkdown } from '../read/markdown/syntax.ts';
import { decode } from '../read/text/decode.ts';
import { pictureFile } from './brand.ts';

export interface TeamPage {
  url: string;
  title: string;
  /** The text under each heading, for the search. */
  sections: { id: string; heading: string; text: string }[];
  description: string;
  html: string;
  pictures: StaticFile[];
  /** All but those to the web. */
  links: PageLink[];
}

/** A link or a picture in a page, as it was written. */
export interface PageLink {
  written: string;
  line: number;
  /** Where it leads under the catalog's root. Undefined if it is left as plain text. */
  path?: string;
  isPicture?: true;
}

const WEB_LINK = /^(?:https?:\/\/|mailto:)/i;
/** `/releases/1547/`, but not `//host/` */
const CATALOG_LINK = /^\/(?!\/)/;
/** `https://host/a.png`, `/a.png` */
const NOT_BESIDE_THE_PAGE = /^\w+:|^\//;
/** `title: "How to file"` */
const TITLE_FIELD = /^title: *['"]?(.*?)['"]? *$/m;
const HTML_COMMENT = /<!--[^]*?-->/g;

const text = (value: string): ElementContent => ({ type: 'text', value });
const element = (tagName: string, properties: Properties, child: ElementContent): Element => ({
  type: 'element',
  tagName,
  properties,
  children: [child],
});
const textOf = (node: Nodes): string =>
  'children' in node ? node.children.map(textOf).join('') : 'value' in node ? node.value : '';
const slugOf = (heading: string): string =>
  (heading.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['section']).join('-');

/** Gives each heading an id, and returns the text under each. */
function anchorSections(tree: Root): TeamPage['sections'] {
  let section = { id: '', heading: '', text: '' };
  const sections = [section];
  for (const node of tree.children) {
    if (node.type === 'element' && /^h\d$/.test(node.tagName)) {
      const slug = slugOf(textOf(node));
      const isTaken = slug === 'main' || sections.some((other) => other.id === slug);
      section = {
        id: isTaken ? `${slug}-${String(sections.length)}` : slug,
        heading: textOf(node),
        text: '',
      };
      Object.assign(node, { tagName: node.tagName.replace('h1', 'h2'), properties: { id: section.id } });
      sections.push(section);
    } else section.text += textOf(node);
  }
  return sections;
}

interface ParsedPage extends Pick<TeamPage, 'title' | 'sections'> {
  file: NamedFile;
  tree: Root;
  /** The lines of front matter, which the tree's positions leave out. */
  linesAbove: number;
}

function parsePage(archive: Archive, file: NamedFile): ParsedPage {
  const written = decode(readOwnFile(archive, file), archive.settings.codePage).text.replace(/\r\n?/g, '\n');
  const [matter = ''] = FRONT_MATTER.exec(written) ?? [];
  // HTML in a page stays text, as it does in a log, and a comment stays unseen.
  const html = (_: unknown, { value }: { value: string }): ElementContent =>
    text(value.replace(HTML_COMMENT, ''));
  const tree = toHast(parseMarkdown(written.slice(matter.length)), { handlers: { html } }) as Root;
  const [first] = tree.children;
  const heading =
    first?.type === 'element' && first.tagName === 'h1' ? textOf(tree.children.shift() as Nodes) : undefined;
  const title = TITLE_FIELD.exec(matter)?.[1] ?? heading ?? posix.parse(file.path).name;
  return { file, tree, title, sections: anchorSections(tree), linesAbove: matter.split('\n').length - 1 };
}

/** A page's URL, with the anchor of the heading that a link is for. The page's title stands for its top. */
function pathInPage(
  { file, title, sections }: ParsedPage,
  fragment: string | undefined,
  linkText: string,
): string | undefined {
  const url = ownPageUrl(file.path);
  if (!fragment || fragment === 'top') return url;
  const headings = sections.map(({ heading }) => heading || title);
  const section =
    sections.find(({ id }) => id === fragment) ?? sections[headingFinder(headings)(fragment, linkText)];
  return section && url + (section.id && `#${section.id}`);
}

function renderPage(
  archive: Archive,
  page: ParsedPage,
  pages: ParsedPage[],
  root: string,
  linkNames: NameLinker,
): TeamPage {
  const { file, tree, title, sections, linesAbove } = page;
  const pictures: StaticFile[] = [];
  const links: PageLink[] = [];
  const lineOf = ({ position }: Element): number => linesAbove + (position?.start.line ?? 1);

  const beside = (url: string): string => {
    try {
      return posix.join(posix.dirname(file.path), decodeURIComponent(url));
    } catch {
      const cause = `The link "${url}" has a % that is no valid escape. Write a percent sign as %25.`;
      throw ownFileError(archive, file, cause);
    }
  };
  const targetOf = (link: Element): string | undefined => {
    const written = String(link.properties.href);
    if (WEB_LINK.test(written)) return written;
    const line = lineOf(link);
    if (CATALOG_LINK.test(written)) {
      links.push({ written, line, path: written.slice(1) });
      return root + written.slice(1);
    }
    const [target = '', fragment] = written.split('#');
    const other = target ? pages.find((one) => posix.normalize(one.file.path) === beside(target)) : page;
    const path = other && pathInPage(other, fragment, textOf(link));
    links.push({ written, line, path });
    if (other === page) return path && (path.includes('#') ? path.slice(path.indexOf('#')) : root + path);
    // Another page is still linked if it lacks the heading.
    return other && root + (path ?? ownPageUrl(other.file.path));
  };
  const linked = ({ text: value, path, url }: LinkedText): ElementContent => {
    if (path) return element('a', { href: root + path, className: ['name'] }, text(value));
    return url ? element('a', { href: url, rel: ['noreferrer'] }, text(value)) : text(value);
  };
  const rewrite = (node: ElementContent): ElementContent[] => {
    if (node.type === 'text') return linkNames(node.value)?.map(linked) ?? [node];
    if (node.type !== 'element') return [];
    const { tagName, properties, children } = node;
    if (tagName === 'img') {
      // The site loads nothing from another host.
      const source = String(properties.src);
      if (NOT_BESIDE_THE_PAGE.test(source) || !IMAGE_FILE.test(source)) {
        links.push({ written: source, line: lineOf(node), isPicture: true });
        return [text(properties.alt ?? '')];
      }
      const picture = pictureFile(archive, { path: beside(source), line: lineOf(node), namedIn: file.path });
      pictures.push(picture);
      properties.src = root + picture.path;
    } else if (tagName === 'a') {
      const href = targetOf(node);
      if (!href) return children;
      Object.assign(properties, { href }, /^http/i.test(href) && { rel: ['noreferrer'] });
    } else if (tagName === 'input') return [text(properties.checked ? '☑' : '☐')];
    else if (tagName === 'pre') properties.tabIndex = 0;
    else node.children = children.flatMap(rewrite);
    if (tagName !== 'table') return [node];
    properties.className = ['plain'];
    return [element('div', { className: ['scroll'], role: 'group', ariaLabel: 'Table', tabIndex: 0 }, node)];
  };

  const content = (tree.children as ElementContent[]).flatMap(rewrite);
  const description = shorten(sections.find((section) => section.text)?.text.trim() ?? title, 200);
  return { url: ownPageUrl(file.path), title, description, sections, html: toHtml(content), pictures, links };
}

/** `root` is the catalog's path, which links in the pages start with. */
export function readTeamPages(archive: Archive, root: string, linkNames: NameLinker): TeamPage[] {
  const pages = archive.settings.pages.map((file) => parsePage(archive, file));
  return pages.map((page) => renderPage(archive, page, pages, root, linkNames));
}
