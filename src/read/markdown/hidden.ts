import type { Nodes } from 'mdast';
import type { Doubt } from '../document.ts';
import { cascadeOf } from '../html/cascade.ts';
import { findHidden, mayHideSomething } from '../html/hidden.ts';
import { applyEdits, parsePage } from '../html/tree.ts';
import { sectionsOf } from './sections.ts';
import { childrenOf } from './syntax.ts';

/** The lines with a space for each `<` in code, where it opens no tag. */
function withCodeMasked(lines: string[]): string[] {
  const masked = [...lines];
  const mask = (node: Nodes, lineOffset: number): void => {
    for (const child of childrenOf(node)) mask(child, lineOffset);
    if (!node.position || (node.type !== 'code' && node.type !== 'inlineCode')) return;
    const { start, end } = node.position;
    for (let line = start.line; line <= end.line; line++) {
      const index = line + lineOffset - 1;
      const isInCode = (column: number): boolean =>
        (line > start.line || column >= start.column) && (line < end.line || column < end.column);
      masked[index] = (masked[index] ?? '').replace(/</g, (sign, at: number) =>
        isInCode(at + 1) ? ' ' : sign,
      );
    }
  };
  for (const { nodes, lineOffset } of sectionsOf(lines, new Map()))
    for (const node of nodes) mask(node, lineOffset);
  return masked;
}

/** Takes the comments and hidden elements out of Markdown. */
export function withoutHidden(lines: string[]): { lines: string[]; doubts: Doubt[] } {
  const source = lines.join('\n');
  if (!mayHideSomething(source)) return { lines, doubts: [] };
  const html = withCodeMasked(lines).join('\n');
  const page = parsePage(html);
  const { edits, doubts } = findHidden(page, html, cascadeOf(page));
  return { lines: applyEdits(source, edits).split('\n'), doubts };
}
