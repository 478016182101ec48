/** A second net: rows that are shown as text, code or another table, though they read like the job table's next step. */
import { plainCell } from './cells.ts';
import { quote, type Report } from './findings.ts';
import { isMemberWord } from './names/vocabulary.ts';
import type { Entry } from './outline.ts';
import { labelOf } from './row-kinds.ts';

/** `60  RATEBK06 …` and `| 3 | PRNT | …`, or with no member, a manual step's `160      Call the operator` */
const STEP_LINE =
  /^[\s|]*(\d{1,5})\.?(?:[\s|]+([A-Z#$@][A-Z\d#$@]{2,7})(?![\w.-])(?! [a-z])|(?: {6}|\t\t)\s*\S)/;

/** The lines of an entry that could be a job table's rows. A table with a header of its own has none. */
function linesOf(entry: Entry): { text: string; line: number }[] {
  if (entry.kind === 'text') return entry.row ? [] : [{ text: entry.written, line: entry.line }];
  if (entry.kind === 'rows') return [];
  const { block } = entry;
  if (block.kind === 'code')
    return block.text.split('\n').map((text, offset) => ({ text, line: block.line + offset }));
  return block.rows.slice(0, 1).map(({ cells, line }) => ({ text: cells.map(plainCell).join('\t'), line }));
}

/** `isTold` says that a line has a warning already. */
export function reportLostSteps(entries: Entry[], isTold: (line: number) => boolean, report: Report): void {
  let last = NaN;
  let interval = 1;
  for (const entry of entries) {
    for (const row of entry.kind === 'rows' ? entry.rows : []) {
      const label = entry.kind === 'rows' ? Number.parseInt(labelOf(row, entry.table.columns), 10) : NaN;
      if (Number.isNaN(label)) continue;
      if (label > last) interval = label - last;
      last = label;
    }
    for (const { text, line } of Number.isNaN(last) ? [] : linesOf(entry)) {
      const [, label, member] = STEP_LINE.exec(text) ?? [];
      if (![last + 1, last + interval].includes(Number(label)) || (member && !isMemberWord(member))) continue;
      last = Number(label);
      if (!isTold(line))
        report(
          'unread-text',
          { line, column: 1 },
          `${quote(text)} looks like the next step, but is not in the table.`,
        );
    }
  }
}
