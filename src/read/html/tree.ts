/** HTML as a tree, and changes to its source that leave everything else on its line. */
import { parseDocument } from 'htmlparser2';
import { enforce } from '../limits.ts';

export type HtmlTree = ReturnType<typeof parseDocument>;
export type PageNode = HtmlTree['children'][number];
export type PageElement = Extract<PageNode, { attribs: unknown }>;

/** Puts `text` in place of a node, or with `surrounds`, on both sides of it. */
export interface Edit {
  node: PageNode;
  text: string;
  surrounds?: boolean;
}

export function parsePage(html: string): HtmlTree {
  const page = parseDocument(html, { withStartIndices: true, withEndIndices: true });
  const checkDepth = (node: PageNode, depth: number): void => {
    enforce('nesting', depth);
    if ('children' in node) for (const child of node.children) checkDepth(child, depth + 1);
  };
  for (const node of page.children) checkDepth(node, 1);
  return page;
}

/** The parser says that an element with no closing tag ends inside whatever closes it. */
function lastIndexOf(node: PageNode, html: string): number {
  const start = node.startIndex ?? 0;
  const end = node.endIndex ?? 0;
  if (!('attribs' in node)) return end;
  const closingTag = `</${node.name}>`;
  if (html.slice(end + 1 - closingTag.length, end + 1).toLowerCase() === closingTag) return end;
  const child = node.children.at(-1);
  return child ? lastIndexOf(child, html) : html.indexOf('>', start);
}

/** An edit inside a node that another edit replaces is dropped. */
export function applyEdits(html: string, edits: Edit[]): string {
  const changes = edits.flatMap(({ node, text, surrounds }) => {
    const start = node.startIndex ?? 0;
    const end = lastIndexOf(node, html) + 1;
    return surrounds
      ? [
          { start, end: start, text },
          { start: end, end, text },
        ]
      : [{ start, end, text }];
  });
  let edited = '';
  let from = 0;
  for (const { start, end, text } of changes.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < from) continue;
    edited += html.slice(from, start) + text + html.slice(start, end).replace(/[^\n]+/g, '');
    from = end;
  }
  return edited + html.slice(from);
}

/** Turns offsets, asked for in rising order, into positions. */
export function locator(
  text: string,
  firstLine: number,
): (offset: number) => { line: number; column: number } {
  let line = firstLine;
  let lineStart = 0;
  let nextBreak = text.indexOf('\n');
  return (offset) => {
    while (nextBreak !== -1 && nextBreak < offset) {
      line++;
      lineStart = nextBreak + 1;
      nextBreak = text.indexOf('\n', lineStart);
    }
    return { line, column: Math.max(1, offset - lineStart + 1) };
  };
}
