/** Refuses Markdown that would cost remark too much, before it is parsed. */
import { enforce } from '../limits.ts';

/** `> > >` or `- - -`, each a level that remark would recurse into */
const NESTING = /^(?:[ \t]*(?:>|[-*+] |\d+\. ))+/;
/** What may open or close emphasis, code, a link or a cell. remark tries each against the others around it. */
const PAIRED_SIGN = /(?<!\\)(?:[*_~`]+|[[\]|])/g;
/** An escape, an entity or a tag, which costs as much wherever it stands. */
const OTHER_SIGN = /[\\&<]/g;
/** A list item or a quotation costs as much as this many signs. */
const SIGNS_IN_A_LEVEL = 4;

export const countPairedSigns = (line: string): number => line.match(PAIRED_SIGN)?.length ?? 0;

export function enforceMarkdownLimits(lines: string[]): void {
  enforce('markdownLines', lines.length);
  let characters = 0;
  let signs = 0;
  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    enforce('lineLength', text.length, line);
    enforce('markdownBytes', (characters += text.length), line);
    const levels = NESTING.exec(text)?.[0].match(/[>*+.-]/g)?.length ?? 0;
    enforce('nesting', levels, line);
    const paired = countPairedSigns(text);
    enforce('markdownSignsInLine', paired, line);
    enforce(
      'markdownSigns',
      (signs += SIGNS_IN_A_LEVEL * levels + paired + (text.match(OTHER_SIGN)?.length ?? 0)),
      line,
    );
  }
}
