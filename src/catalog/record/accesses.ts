/** Selects from accesses. The browser shares this module. */
import { isAction } from '../../common/actions.ts';
import type { Access, StepRecord } from '../../runlog/record-schema.ts';
import { namesAll, SIDES, type Side } from '../../runlog/recorded.ts';
import type { Step, Use } from '../../runlog/schema.ts';

/** `sides` has its inputs and its outputs: those of its cell, and then those that only its JCL has, each once. */
export type RecordedStep = Step & { record: StepRecord; sides: Record<Side, Access[]> };
type Names = Pick<Access, 'dataset' | 'inJcl' | 'inLog' | 'cluster'>;

export type Role = 'isInput' | 'isOutput' | 'isUnsettled';

export const ROLE_OF = { inputs: 'isInput', outputs: 'isOutput' } as const;

/** Every name that the dataset goes by in this access, with the evidence's own first. */
export const namesOf = ({ dataset, inJcl, inLog, cluster }: Names): string[] =>
  (inJcl ?? inLog ?? cluster)
    ? [dataset, inJcl, inLog, cluster].filter((name) => name !== undefined)
    : [dataset];

/** The name under which the data flows from job to job. */
export const fullNameOf = ({ dataset, inJcl, cluster }: Names): string => cluster ?? inJcl ?? dataset;

/** The same, kept apart from a dataset's name if it is a table's. */
export const flowKeyOf = (access: Names & Pick<Access, 'isTable'>): string =>
  access.isTable ? tableKey(access.dataset) : fullNameOf(access);
export const tableKey = (name: string): string => `table ${name}`;

/** The anchors of the steps whose data an input gets, nearest first. */
export const sourcesOf = ({ from, alsoFrom = [] }: Pick<Access, 'from' | 'alsoFrom'>): string[] =>
  from ? [from, ...alsoFrom] : [];

export const distinctDatasets = (accesses: Names[]): string[] => [
  ...new Set(accesses.map(({ dataset }) => dataset)),
];

export const isFromJcl = ({ evidence }: Access): boolean =>
  evidence.in !== 'inputs' && evidence.in !== 'outputs';

/** The name in a log's cell that is the evidence, if one is. */
export const cellOf = (step: Step | undefined, { evidence }: Access): Use | undefined =>
  evidence.in === 'inputs' || evidence.in === 'outputs' ? step?.[evidence.in][evidence.index] : undefined;

/** Of a dataset's accesses, those whose cell has that very name, or a member of that library. */
export const cellsNaming = <One extends Access>(name: string, accesses: One[]): One[] =>
  accesses.filter((access) => !isFromJcl(access) && access.inJcl !== name && access.cluster !== name);

/** Something was done to the dataset. A DD of a load library or a work file does not count. */
export const isDone = ({ action, notDone }: Access): boolean => isAction(action) && !notDone;

export const definedIn = (accesses: Access[]): Access[] =>
  accesses.filter(({ action, notDone }) => action === 'defines' && !notDone);

/** Of a job's deletes, those of a whole dataset that it does not make again. */
export function deletedIn(accesses: Access[]): Access[] {
  const done = accesses.filter(({ notDone, generation }) => !notDone && !generation);
  const left = new Set(
    done.filter(({ action, isOutput }) => isOutput ?? action === 'defines').map(fullNameOf),
  );
  return done.filter(({ action, dataset }) => action === 'deletes' && !left.has(dataset));
}

export const unrecordedIn = (step: Step): Side[] =>
  step.record?.unrecorded ?? (step.manual ? [] : SIDES.filter((side) => !namesAll(step, side)));

/** What a step's cells say, taken at their word. */
export const recordOfCells = (step: Step): StepRecord => ({
  accesses: accessesOfCells(step),
  unrecorded: unrecordedIn(step),
});

export function accessesOfCells(step: Step): Access[] {
  const accesses: Access[] = [];
  for (const side of SIDES)
    for (const [index, { name: dataset, generation, temporary, from }] of step[side].entries()) {
      if (!dataset) continue;
      const evidence = { in: side, index };
      accesses.push(
        side === 'inputs'
          ? {
              dataset,
              generation,
              temporary,
              action: 'reads',
              isInput: true,
              from: from ?? undefined,
              evidence,
            }
          : { dataset, generation, temporary, action: 'writes', isOutput: true, evidence },
      );
    }
  return accesses;
}

function accessesOn({ accesses }: StepRecord, side: Side): Access[] {
  const all = accesses.filter((access) => access[ROLE_OF[side]] && !access.isInCell);
  const isFirst = (access: Access): boolean =>
    access ===
    all.find((one) => (one.inJcl ?? one.dataset) === access.dataset && one.generation === access.generation);
  return all.filter((access) => !isFromJcl(access) || isFirst(access));
}

/** A release with no JCL and no listing stores no record, since its cells are all that there is. */
export const withRecords = (steps: Step[]): RecordedStep[] =>
  steps.map((step) => {
    const record = step.record ?? recordOfCells(step);
    return {
      ...step,
      record,
      sides: { inputs: accessesOn(record, 'inputs'), outputs: accessesOn(record, 'outputs') },
    };
  });

/** The datasets of unknown direction that could fill a gap in a cell. */
export const unsettledOn = (step: RecordedStep, side: Side): string[] =>
  namesAll(step, side)
    ? []
    : distinctDatasets(step.record.accesses.filter((one) => one.isUnsettled && !one.isInCell));

/** The step may have more on this side than the record has. */
export const isOpen = (step: RecordedStep, side: Side): boolean =>
  step.record.unrecorded.includes(side) || unsettledOn(step, side).length > 0;
