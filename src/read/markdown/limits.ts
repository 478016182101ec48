/** Refuses Markdown that would cost remark too much, before it is parsed. */
import { enforce } from '../limits.ts';

/** `> > >` or `- - -`, each a level that remark would recurse into */
const NESTING = /^(?:[ \t]*(?:>|[-*+] |\d+\. ))+/;
/** What opens or closes emphasis, a link, code or a tag. remark may try each against every other in its paragraph. */
const INLINE_SIGN = /[*_~`]+|[[\]<]/g;
/** A table's row, a list item and a blank line each start a new paragraph. */
const STARTS_PARAGRAPH = /^\s*(?:$|[|#]|[-*+] |\d+[.)] )|\t/;

export function enforceMarkdownLimits(lines: string[]): void {
  enforce('markdownLines', lines.length);
  let signs = 0;
  for (const [index, text] of lines.entries()) {
    enforce('lineLength', text.length, index + 1);
    enforce('nesting', NESTING.exec(text)?.[0].match(/[>*+.-]/g)?.length ?? 0, index + 1);
    signs += text.match(INLINE_SIGN)?.length ?? 0;
    enforce('markdownSigns', signs, index + 1);
  }
}
