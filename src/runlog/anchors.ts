import { NOTE_NUMBERS } from '../read/raised.ts';
import { encodeCharacters } from '../common/urls.ts';
import { plainCell, withoutPlaceholder } from './cells.ts';
import type { Report } from './findings.ts';
import type { StepRow } from './step-rows.ts';

export interface Labelled {
  row: StepRow;
  label: string;
  anchor: string;
}

/** `Step 4.`, `#4`, `(4)` and `4)` are all 4. A remark keeps its brackets: `S020 (RERUN)`. */
export function cleanLabel(text: string): string {
  const label = withoutPlaceholder(text)
    .replace(NOTE_NUMBERS, '')
    .replace(/^(?:step |#)/i, '')
    .replace(/\*{1,3}$/, '');
  const bare = /.\(/.test(label) ? label : label.replace(/^\(/, '').replace(/[.):]$/, '');
  return bare.trim().toUpperCase();
}

/** Gives each row its label and an anchor that no other row has. */
export function labelRows(rows: StepRow[], report: Report): Labelled[] {
  const written = rows.map((row) => cleanLabel(plainCell(row.cells.step)));
  const labelledTables = new Set(rows.flatMap((row, index) => (written[index] ? [row.table] : [])));
  const counts = new Map<string, number>();
  const taken = new Set<string>();
  let label = '1';
  let numbered = 0;
  return rows.map((row, index) => {
    const own = written[index] ?? '';
    const unlabelled = !labelledTables.has(row.table);
    // A blank label is most often a cell merged with the one above.
    label = unlabelled ? String(++numbered) : own || label;
    const stem = `step-${encodeCharacters(label)}`;
    let count = (counts.get(stem) ?? 0) + 1;
    let anchor = count === 1 ? stem : `${stem}-${String(count)}`;
    while (taken.has(anchor)) anchor = `${stem}-${String(++count)}`;
    counts.set(stem, count);
    taken.add(anchor);
    if (!own && row.roles.has('step') && (!unlabelled || rows[index - 1]?.table !== row.table)) {
      const message = unlabelled
        ? 'The step column is blank, so the steps are numbered in written order.'
        : `The row has no step label, so it shares the label ${label}.`;
      report('missing-step', { line: row.line, column: 1, step: anchor }, message);
    }
    return { row, label, anchor };
  });
}
