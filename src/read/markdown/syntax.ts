/** remark's parse of Markdown, and the way back from its nodes to the text as typed. */
import type { Nodes, Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import type { StyledText } from '../document.ts';
import { raise } from '../raised.ts';

/** A name such as `PAY@1.DATA` is no address. And remark would stop to look for one at every letter. */
const UNWANTED_LINKS = ['emailAutolink', 'wwwAutolink'];

const processor = unified()
  .use(remarkParse)
  .use(remarkGfm, { singleTilde: false })
  .use(function trimExtensions() {
    for (const extension of this.data('micromarkExtensions') ?? []) {
      const kept = Object.entries(extension.text ?? {}).map(
        ([code, constructs = []]) =>
          [code, [constructs].flat().filter(({ name = '' }) => !UNWANTED_LINKS.includes(name))] as const,
      );
      extension.text = Object.fromEntries(kept.filter(([, constructs]) => constructs.length > 0));
    }
    // remark-gfm also searches the finished tree for links, and the nodes that it makes have no positions.
    for (const extension of this.data('fromMarkdownExtensions')?.flat() ?? []) extension.transforms = [];
  })
  .freeze();

export function parseMarkdown(source: string): Root {
  return processor.parse(source);
}

export const childrenOf = (node: Nodes): Nodes[] => ('children' in node ? node.children : []);
export const firstLineOf = (node: Nodes): number => node.position?.start.line ?? 1;
export const lastLineOf = (node: Nodes): number => node.position?.end.line ?? 1;
const startOf = (node: Nodes | undefined): number => node?.position?.start.offset ?? 0;
const endOf = (node: Nodes | undefined): number => node?.position?.end.offset ?? 0;

export const noteMark = (label: string): string => raise(label.length > 3 ? `note ${label}` : label);

/**
 * What is inside a node as it was typed, but with links and footnotes as they are shown. Emphasis
 * stays, because remark takes the marks of `A1*B1*` for it.
 */
export function typedText(node: Nodes, source: string): string {
  const children = childrenOf(node);
  let text = '';
  let from = startOf(children[0]);
  for (const child of children) {
    text += source.slice(from, startOf(child)) + shownAs(child, source);
    from = endOf(child);
  }
  return text;
}

function shownAs(node: Nodes, source: string): string {
  const typed = source.slice(startOf(node), endOf(node));
  switch (node.type) {
    case 'link':
      // A script is no link, and stays the text that it is.
      return /^\s*javascript:/i.test(node.url) ? typed : typedText(node, source);
    case 'linkReference':
    case 'delete':
      return typedText(node, source);
    case 'image':
    case 'imageReference':
      return node.alt ? `(${node.alt})` : '';
    case 'footnoteReference':
      return noteMark(node.label ?? '');
    case 'strong':
    case 'emphasis': {
      const fence = typed.slice(0, node.type === 'strong' ? 2 : 1);
      return fence + typedText(node, source) + fence;
    }
    default:
      return typed;
  }
}

export function hasStruckText(node: Nodes): boolean {
  const isStruck =
    node.type === 'delete' || (node.type === 'html' && /^<(?:s|del|strike)>/i.test(node.value));
  return isStruck || childrenOf(node).some(hasStruckText);
}

/** Where the first link in a node leads. */
export function linkIn(node: Nodes): string | undefined {
  return node.type === 'link' ? node.url : childrenOf(node).map(linkIn).find(Boolean);
}

const STYLES = { strong: 'strong', emphasis: 'em', delete: 'struck', inlineCode: 'code' } as const;
/** Tags that only style their text. Any other is shown as typed: `<HLQ>` is a placeholder. */
const STYLING_TAG = /^<\/?(?:a|b|i|u|s|p|br|em|del|img|sub|sup|kbd|code|font|span|small|strong)\b/i;

/** Prose in runs of one style. `urlOf` looks up a reference link. */
export function runsOf(
  node: Nodes,
  urlOf: (label: string) => string | undefined,
  outer?: Partial<StyledText>,
): StyledText[] {
  const look = { ...outer };
  if (node.type in STYLES) look.style = STYLES[node.type as keyof typeof STYLES];
  if (node.type === 'link') look.url = node.url;
  if (node.type === 'linkReference') look.url = urlOf(node.identifier);
  if (node.type === 'break') return [{ text: ' ' }];
  if (node.type === 'footnoteReference') return [{ text: noteMark(node.label ?? '') }];
  if (node.type === 'html' && STYLING_TAG.test(node.value))
    return /^<br/i.test(node.value) ? [{ text: ' ' }] : [];
  if ('alt' in node) return node.alt ? [{ ...look, text: `(${node.alt})` }] : [];
  if ('value' in node) return [{ ...look, text: node.value.replace(/\s+/g, ' ') }];
  return childrenOf(node).flatMap((child) => runsOf(child, urlOf, look));
}
