/** Finds the cell that each finding of a log is about, for the correction in its hint. */
import { groupBy } from '../common/group.ts';
import { plainCell } from './cells.ts';
import type { ReadStep } from './checks.ts';
import { CORRECTABLE, type CorrectableColumn, type Finding } from './schema.ts';
import { asksForCorrection, withCorrection, type Suggestion } from './suggest-correction.ts';

/** These are reported at another place than the cell that a correction would change. */
const COLUMN_OF_RULE: Partial<Record<string, CorrectableColumn>> = {
  'missing-job': 'job',
  'job-from-heading': 'jcl',
};

/** The column of the last piece of the row that starts at or before the finding. */
function columnAt({ line, column }: Finding, { row }: ReadStep): CorrectableColumn {
  const pieces = CORRECTABLE.flatMap((role) => (row.cells[role] ?? []).map((piece) => ({ ...piece, role })));
  const before = pieces.filter(
    (piece) => piece.line < line || (piece.line === line && piece.column <= column),
  );
  const { role } = before.sort((a, b) => a.line - b.line || a.column - b.column).at(-1) ?? {};
  return role && role !== 'step' ? role : 'jcl';
}

function suggestionFor(finding: Finding, release: string, steps: ReadStep[]): Suggestion | undefined {
  const { rule, line } = finding;
  const read = steps.find(({ step, row }) => {
    if (finding.step) return step.anchor === finding.step;
    return rule === 'job-from-heading'
      ? row.table.line === line
      : Object.values(row.cells)
          .flat()
          .some((piece) => piece.line === line);
  });
  if (!read) return undefined;
  const { step, row } = read;
  const column = COLUMN_OF_RULE[rule] ?? columnAt(finding, read);
  const written = rule === 'job-from-heading' ? (step.jcl ?? '') : plainCell(row.cells[column]);
  const joined =
    rule === 'split-name' &&
    [...step.inputs, ...step.outputs].find(({ name }) => name === finding.name)?.text;
  const parted = joined ? written.replace(joined, () => joined.replace(/\s+/, ', ')) : written;
  return { release, step: step.anchor, column, read: parted, isReady: parted !== written };
}

export function withCorrectionHints(findings: Finding[], release: string, steps: ReadStep[]): Finding[] {
  const suggestions = new Map(
    findings.filter(asksForCorrection).map((finding) => [finding, suggestionFor(finding, release, steps)]),
  );
  const cellOf = (suggestion?: Suggestion): string => [suggestion?.step, suggestion?.column].join();
  const byCell = groupBy(suggestions.values(), cellOf);
  return findings.map((finding) => {
    if (!suggestions.has(finding)) return finding;
    const suggestion = suggestions.get(finding);
    return withCorrection(
      finding,
      suggestion && { ...suggestion, hasRival: byCell.get(cellOf(suggestion))?.length !== 1 },
    );
  });
}
