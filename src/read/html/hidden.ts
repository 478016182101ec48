/** Finds what a browser would not show of some HTML, so that it can be taken out before anything is read. */
import { DomUtils, ElementType } from 'htmlparser2';
import { hiddenContent, type Doubt } from '../document.ts';
import type { Cascade } from './cascade.ts';
import { locator, type Edit, type HtmlTree, type PageNode } from './tree.ts';
import { hidesText, inherit, isRemoved, type Inherited } from './visibility.ts';

/** A comment, a style, the `hidden` attribute, or an element that may be closed. */
const SIGN_OF_HIDING =
  /<!--|<style|\sstyle=|\s(?:hidden|popover)[\s=>]|<(?:dialog|noscript|datalist|video|audio|canvas|font)\b/i;
/** `<!--[if gte mso 9]>`, `<!--StartFragment-->`, `<!-- toc -->`: left by programs, not by a writer. */
const TOOL_COMMENT = /^\s*(?:\[|\S*\s*$|end list|markdownlint|prettier|saved from url=)/i;
const NEVER_TEXT = /^(?:style|script|title)$/;
const MOST_DOUBTS = 100;

export const mayHideSomething = (html: string): boolean => html.includes('<') && SIGN_OF_HIDING.test(html);

/** The edits that take out a page's comments and hidden text, and a doubt for each line that loses any. */
export function findHidden(
  page: HtmlTree,
  html: string,
  stylesOf: Cascade,
): { edits: Edit[]; doubts: Doubt[] } {
  const locate = locator(html, 1);
  const edits: Edit[] = [];
  const doubts: Doubt[] = [];
  const remove = (node: PageNode): void => {
    edits.push({ node, text: '' });
    const isComment = node.type === ElementType.Comment;
    const saysSomething = isComment
      ? !TOOL_COMMENT.test(node.data)
      : DomUtils.textContent(node).trim() !== '';
    const { line } = locate(node.startIndex ?? 0);
    if (saysSomething && doubts.length < MOST_DOUBTS && doubts.at(-1)?.line !== line)
      doubts.push(hiddenContent(isComment ? 'A comment here' : 'Hidden text here', line));
  };
  // What is only invisible keeps its room, so its text goes and its cell stays.
  const visit = (node: PageNode, outer: Inherited): void => {
    if (!('attribs' in node)) {
      if (node.type === ElementType.Comment || hidesText(outer)) remove(node);
      return;
    }
    if (NEVER_TEXT.test(node.name)) return;
    const styles = stylesOf(node);
    const inner = inherit(outer, node, styles);
    if (isRemoved(node, styles)) remove(node);
    else for (const child of node.children) visit(child, inner);
  };
  const ground = /<link\b[^>]*stylesheet|@import/i.test(html) ? undefined : '#ffffff';
  for (const node of page.children)
    visit(node, { isBlanked: false, isInvisible: false, hasNoSize: false, ground });
  return { edits, doubts };
}
