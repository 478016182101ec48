import { groupBy } from '../common/group.ts';
import type { Piece } from '../read/document.ts';
import { quote, type Place, type Report } from './findings.ts';
import { LONGEST_NAME } from './names/vocabulary.ts';
import type { Step } from './schema.ts';
import type { StepRow } from './step-rows.ts';

/** A step beside the row that it was read from. */
export interface ReadStep {
  step: Step;
  row: StepRow;
}

type Check = (steps: ReadStep[], report: Report) => void;

const LONGEST_QUALIFIED_NAME = 44;

function at({ step, row }: ReadStep, cell: 'step' | 'jcl' | 'job'): Place {
  const { line, column } = row.cells[cell]?.[0] ?? { line: step.line, column: 1 };
  return { line, column, step: step.anchor };
}

/** Steps that have a label of their own, in groups that share one numbering. */
function numberings(steps: ReadStep[]): ReadStep[][] {
  const labelled = steps.filter(({ row }) => row.cells.step?.length);
  return [...groupBy(labelled, ({ row }) => row.table).values()].flatMap((table) => {
    // In a table of jobs and their steps, each job counts its steps afresh.
    const hasStepNames = table.every(({ step }) => /^\D/.test(step.label));
    if (!hasStepNames && !table.some(({ row }) => row.roles.has('program') && !row.roles.has('job')))
      return [table];
    let jcl: string | null = null;
    return [...groupBy(table, ({ step }) => (jcl = step.jcl ?? jcl)).values()];
  });
}

const duplicateStep: Check = (steps, report) => {
  for (const numbering of numberings(steps)) {
    const firsts = new Map<string, Step>();
    for (const read of numbering) {
      const { label } = read.step;
      const first = firsts.get(label);
      if (first)
        report(
          'duplicate-step',
          at(read, 'step'),
          `The log has another step ${label}, on line ${String(first.line)}.`,
        );
      else firsts.set(label, read.step);
    }
  }
};

const stepOrder: Check = (steps, report) => {
  for (const numbering of numberings(steps)) {
    for (const [index, read] of numbering.entries()) {
      const before = numbering[index - 1]?.step.label ?? '';
      if (Number.parseInt(read.step.label, 10) < Number.parseInt(before, 10)) {
        report('step-order', at(read, 'step'), `The log puts step ${read.step.label} after step ${before}.`);
      }
    }
  }
};

const missingJob: Check = (steps, report) => {
  for (const read of steps) {
    const { jcl, job, label } = read.step;
    if (jcl && !job && read.row.roles.has('job'))
      report('missing-job', at(read, 'jcl'), `The job number of step ${label} (${jcl}) is not recorded.`);
  }
};

/** With neither a label nor a member, a row is more likely the rest of the step above it. */
const splitOffRow: Check = (steps, report) => {
  for (const [index, read] of steps.entries()) {
    const { step, row } = read;
    const above = steps[index - 1];
    const isSaidToBeNone = row.cells.jcl !== undefined && !row.roles.has('step');
    const isNameless = !step.jcl && !step.program && !row.cells.step?.length && !isSaidToBeNone;
    if (
      isNameless &&
      row.roles.has('jcl') &&
      (above?.step.jcl ?? step.inputs.length + step.outputs.length > 0)
    )
      report(
        'ragged-row',
        at(read, 'jcl'),
        'This row has no step number and no JCL member. It is shown as a step, but may belong to the one above.',
      );
  }
};

const longName: Check = (steps, report) => {
  const seen = new Set<string>();
  const check = (name: string | null, place: () => Place): void => {
    if (!name || name.length <= LONGEST_NAME || seen.has(name)) return;
    seen.add(name);
    const part = name.split(/[.()&]/).find((text) => text.length > LONGEST_NAME);
    const dataset = name.split('(')[0] ?? '';
    const [long, most] = part ? [part, LONGEST_NAME] : [dataset, LONGEST_QUALIFIED_NAME];
    if (long.length > most)
      report(
        'long-name',
        { ...place(), name },
        `${quote(long)} has ${String(long.length)} characters, and z/OS allows ${String(most)}.`,
      );
  };
  for (const read of steps) {
    const { jcl, inputs, outputs, anchor } = read.step;
    check(jcl, () => at(read, 'jcl'));
    for (const use of [...inputs, ...outputs])
      check(use.name, () => ({ line: use.line, column: use.column, step: anchor }));
  }
};

const proseCell: Check = (steps, report) => {
  for (const { step } of steps) {
    for (const { name, noDataset, text, line, column } of [...step.inputs, ...step.outputs]) {
      if (!name && !noDataset)
        report(
          'prose-cell',
          { line, column, step: step.anchor },
          `${quote(text)} is not a dataset's name, so it is not linked.`,
        );
    }
  }
};

const unsourcedInput: Check = (steps, report) => {
  // A name that any step marks with * comes with the release, so none of its uses needs a source.
  // Any other name is reported once, at its first use.
  const settled = new Set(
    steps.flatMap(({ step }) => step.inputs.filter((use) => use.included).map((use) => use.name)),
  );
  for (const { step } of steps) {
    for (const { name, from, line, column } of step.inputs) {
      if (!name || from || settled.has(name)) continue;
      settled.add(name);
      report(
        'unsourced-input',
        { line, column, step: step.anchor, name },
        `The log does not say where ${name} comes from. It is not marked as included, and no earlier step lists it as an output.`,
      );
    }
  }
};

const isStruck = ({ struck }: Piece): boolean => struck === true;

const struckText: Check = (steps, report) => {
  for (const { step, row } of steps) {
    const cells = [...Object.values(row.cells), ...row.extra.values()];
    const piece = cells.find((cell) => cell.some(isStruck))?.find(isStruck);
    if (piece)
      report(
        'struck-text',
        { ...piece, step: step.anchor },
        'Part of this row is struck through in the log, but is shown here like the rest.',
      );
  }
};

export const CHECKS: Check[] = [
  struckText,
  duplicateStep,
  stepOrder,
  missingJob,
  splitOffRow,
  longName,
  proseCell,
  unsourcedInput,
];
