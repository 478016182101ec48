/** Finds what a browser would not show of some HTML, so that it can be taken out before anything is read. */
import { DomUtils, ElementType } from 'htmlparser2';
import { hiddenContent, type Doubt } from '../document.ts';
import { cascadeOf, type Styles } from './cascade.ts';
import { locator, type Edit, type Page, type PageNode } from './tree.ts';

/** A comment, the `hidden` attribute, or a value that hides: `display: none`, Word's `mso-hide: all`, `font-size: 0` */
const SIGN_OF_HIDING =
  /<!--|\shidden[\s=>]|:\s*(?:none|hidden|collapse|-\d{3})|mso-hide|(?:font-size|opacity)\s*:\s*0/i;
/** `<!--[if gte mso 9]>`, `<!--StartFragment-->`, `<!-- toc -->`: left by programs, not by a writer. */
const TOOL_COMMENT = /^\s*(?:\[|\S*\s*$|end list|markdownlint|prettier|saved from url=)/i;
const NEVER_TEXT = /^(?:style|script|title)$/;
const MOST_DOUBTS = 100;

/** What an element passes on to those inside it, each of which may set it again. */
interface Inherited {
  isInvisible: boolean;
  hasNoSize: boolean;
}

export const mayHideSomething = (html: string): boolean => html.includes('<') && SIGN_OF_HIDING.test(html);

const isZero = (value = ''): boolean => Number.parseFloat(value) === 0;

function hidesAllInside(styles: Styles): boolean {
  const isCollapsed = styles.overflow === 'hidden' && (isZero(styles.height) || isZero(styles['max-height']));
  const isOffScreen = [styles.left, styles['text-indent']].some(
    (value = '') => Number.parseFloat(value) <= -999,
  );
  return isZero(styles.opacity) || isCollapsed || isOffScreen;
}

function inherit(outer: Inherited, { visibility, 'font-size': size }: Styles): Inherited {
  const isRelativeSize = size === undefined || /(?:\dem|%|inherit|smaller|larger)$/.test(size);
  return {
    isInvisible:
      visibility === 'visible' ? false : /^(?:hidden|collapse)$/.test(visibility ?? '') || outer.isInvisible,
    hasNoSize: isZero(size) || (isRelativeSize && outer.hasNoSize),
  };
}

/** The edits that take out a page's comments and hidden text, and a doubt for each line that loses any. */
export function findHidden(page: Page, html: string): { edits: Edit[]; doubts: Doubt[] } {
  const stylesOf = cascadeOf(page);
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
  const visit = (node: PageNode, outer: Inherited, isBlanked: boolean): void => {
    if (!('attribs' in node)) {
      if (node.type === ElementType.Comment || isBlanked || outer.isInvisible || outer.hasNoSize)
        remove(node);
      return;
    }
    if (NEVER_TEXT.test(node.name)) return;
    const styles = stylesOf(node);
    if (styles.display === 'none' || styles['mso-hide'] === 'all') remove(node);
    else
      for (const child of node.children)
        visit(child, inherit(outer, styles), isBlanked || hidesAllInside(styles));
  };
  for (const node of page.children) visit(node, { isInvisible: false, hasNoSize: false }, false);
  return { edits, doubts };
}
