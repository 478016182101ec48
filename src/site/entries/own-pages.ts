/** A team's own Markdown pages. */
import { posix } from 'node:path';
import type { ElementContent, Nodes, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { toHast } from 'mdast-util-to-hast';
import type { Archive } from '../../archive/open.ts';
import { ownFileError, readOwnFile } from '../../archive/own-files.ts';
import { IMAGE_FILE, type NamedFile } from '../../catalog/settings.ts';
import { shorten } from '../../common/text.ts';
import { ownPageUrl, ROOT_MARK } from '../../common/urls.ts';
import { FRONT_MATTER } from '../../read/markdown/markdown.ts';
import { parseMarkdown } from '../../read/markdown/syntax.ts';
import { decode } from '../../read/text/decode.ts';
import type { SearchedText } from '../../search/text-pages.ts';
import { pictureFile } from './brand.ts';
import type { NameLinker } from './notes.ts';
import type { DataFile, Frame, Part } from './types.ts';

const WEB_LINK = /^(?:https?:\/\/|mailto:|#)/i;

const textOf = (node: Nodes): string =>
  'children' in node ? node.children.map(textOf).join('') : 'value' in node ? node.value : '';
const slugOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');

export function ownPagesOf(
  archive: Archive,
  linkNames: NameLinker,
): { parts: Part[]; tabs: Frame['tabs']; texts: SearchedText[] } {
  const pages = archive.settings.pages.map((file) => readPage(archive, file, linkNames));
  return {
    parts: pages.flatMap(({ text: { url: path, title, sections }, html, images }): Part[] => [
      {
        path,
        outputs: () => [
          {
            view: 'own',
            path,
            data: {
              title,
              html,
              description: shorten(sections.find(({ text }) => text)?.text.trim() ?? title, 200),
            },
          },
        ],
      },
      { path: '', outputs: () => images },
    ]),
    tabs: pages.map(({ text }) => ({ path: text.url, label: text.title })),
    texts: pages.map(({ text }) => text),
  };
}

function readPage(
  archive: Archive,
  file: NamedFile,
  linkNames: NameLinker,
): { text: SearchedText; html: string; images: DataFile[] } {
  const written = decode(readOwnFile(archive, file), archive.settings.codePage).text.replace(/\r\n?/g, '\n');
  const [matter = ''] = FRONT_MATTER.exec(written) ?? [];
  // HTML in a page stays text, as it does in a log, and a comment stays unseen.
  const tree = toHast(parseMarkdown(written.slice(matter.length)), {
    handlers: {
      html: (_, { value }: { value: string }) => ({
        type: 'text',
        value: value.replace(/<!--[^]*?-->/g, ''),
      }),
    },
  }) as Root;
  const [first] = tree.children;
  const heading =
    first?.type === 'element' && first.tagName === 'h1' ? textOf(tree.children.shift() as Nodes) : undefined;
  const title = /^title: *['"]?(.*?)['"]? *$/m.exec(matter)?.[1] ?? heading ?? posix.parse(file.path).name;

  const sections = [{ id: '', heading: '', text: '' }];
  for (const node of tree.children) {
    const section = sections.at(-1);
    if (node.type === 'element' && /^h\d$/.test(node.tagName)) {
      const slug = slugOf(textOf(node)) || 'section';
      const id =
        slug === 'main' || sections.some((other) => other.id === slug)
          ? `${slug}-${String(sections.length)}`
          : slug;
      Object.assign(node, { tagName: node.tagName.replace('h1', 'h2'), properties: { id } });
      sections.push({ id, heading: textOf(node), text: '' });
    } else if (section) section.text += textOf(node);
  }

  const images: DataFile[] = [];
  const beside = (url: string): string => {
    try {
      return posix.join(posix.dirname(file.path), decodeURIComponent(url));
    } catch {
      throw ownFileError(
        archive,
        file,
        `The link "${url}" has a % that is no valid escape. Write a percent sign as %25.`,
      );
    }
  };
  const targetOf = (url: string): string | undefined => {
    if (WEB_LINK.test(url)) return url;
    if (/^\/(?!\/)/.test(url)) return ROOT_MARK + url.slice(1);
    const [path = '', anchor] = url.split('#');
    const page = archive.settings.pages.find((other) => posix.normalize(other.path) === beside(path));
    return page && ROOT_MARK + ownPageUrl(page.path) + (anchor ? `#${anchor}` : '');
  };
  const rewrite = (node: ElementContent): ElementContent[] => {
    if (node.type === 'text')
      return (linkNames(node.value) ?? [{ text: node.value }]).map(({ text, path, url }): ElementContent => {
        const [child, href] = [
          { type: 'text' as const, value: text },
          path === undefined ? url : ROOT_MARK + path,
        ];
        return href
          ? {
              type: 'element',
              tagName: 'a',
              properties: { href, ...(path ? { className: ['name'] } : { rel: ['noreferrer'] }) },
              children: [child],
            }
          : child;
      });
    if (node.type !== 'element') return [];
    const { tagName, properties, children } = node;
    if (tagName === 'img') {
      // The site loads nothing from another host.
      const source = String(properties.src);
      if (/^\w+:|^\//.test(source) || !IMAGE_FILE.test(source))
        return [{ type: 'text', value: properties.alt ?? '' }];
      const image = pictureFile(archive, { ...file, path: beside(source) });
      images.push(image);
      properties.src = ROOT_MARK + image.path;
    } else if (tagName === 'a') {
      const href = targetOf(String(properties.href));
      if (!href) return children;
      Object.assign(properties, { href }, /^http/i.test(href) && { rel: ['noreferrer'] });
    } else if (tagName === 'input') return [{ type: 'text', value: properties.checked ? '☑' : '☐' }];
    else if (tagName === 'pre') properties.tabIndex = 0;
    else node.children = children.flatMap(rewrite);
    if (tagName !== 'table') return [node];
    properties.className = ['plain'];
    return [
      {
        type: 'element',
        tagName: 'div',
        properties: { className: ['scroll'], role: 'group', ariaLabel: 'Table', tabIndex: 0 },
        children: [node],
      },
    ];
  };
  const html = toHtml((tree.children as ElementContent[]).flatMap(rewrite));
  return { text: { url: ownPageUrl(file.path), title, sections }, html, images };
}
