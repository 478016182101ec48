import type { BlockBuilder } from './builder.ts';
import { cellText, type Block, type Document, type Passage, type Row } from './document.ts';
import type { Headings } from './headings.ts';
import type { Line } from './text/lines.ts';
import { withTypedTables } from './text/typed-tables.ts';

/** Writes a row as the line that it stands on, and points its pieces there. */
export function rowLine(row: Row): string {
  row.cells.forEach((cell, column) => {
    for (const piece of cell) Object.assign(piece, { line: row.line, column: column + 1 });
  });
  return row.cells.map(cellText).join('\t').trimEnd();
}

/**
 * Office files have no lines, so each paragraph or row becomes one: positions and the page of the
 * log as received refer to these. Their paragraphs may hold a table that is typed with tabs or spaces.
 */
export function renditionOf(builder: BlockBuilder, held: Passage[], headings: Headings): Document {
  const blocks: Block[] = builder.finish();
  const lines: string[] = [];
  const prose: Line[] = [];
  const place = (wanted: number): number => {
    while (lines.length < wanted - 1) prose.push({ text: '', number: lines.push('') });
    return lines.length + 1;
  };
  for (const block of blocks) {
    block.line = place(block.line);
    if (block.kind !== 'table') lines.push(block.text);
    if (block.kind === 'paragraph') prose.push({ text: block.text, number: block.line });
    for (const row of block.kind === 'table' ? block.rows : []) {
      row.line = place(row.line);
      lines.push(rowLine(row));
    }
  }
  return {
    blocks: withTypedTables(blocks, prose, headings),
    lines,
    held,
    markup: false,
    doubts: builder.doubts,
  };
}
