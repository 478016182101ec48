/** What a step may need or affect beyond what is recorded, because a cell was left blank. */
import { isBlank, namesAll } from '../runlog/recorded.ts';
import type { Impact } from './impact.ts';
import type { FlowStep } from './step-datasets.ts';

export interface Possible {
  /** In written order. */
  steps: FlowStep[];
  /** How many more there are. */
  more: number;
}

/** Every step of a long log may need all before it, and to list them all would fill its page. */
const MOST_LISTED = 8;
const FEWEST_NEAREST = 2;

export const hasOpenInputs = (step: FlowStep): boolean =>
  !step.manual && (!namesAll(step, 'inputs') || Boolean(step.unsettled?.length));
export const hasOpenOutputs = (step: FlowStep): boolean => !step.manual && !namesAll(step, 'outputs');

/** It fills a database, or makes something from nothing but what came with the release. */
const isLoad = ({ inputs, outputs }: FlowStep): boolean =>
  outputs.some(({ database }) => database) ||
  (inputs.length > 0 && inputs.every(({ included, from }) => included && !from));
/** No step reads a report. */
const mayLeaveData = (step: FlowStep): boolean =>
  hasOpenOutputs(step) || step.outputs.some(({ name, report }) => name && !report);

function firstFew(ranked: FlowStep[], inOrder: FlowStep[]): Possible {
  const listed = new Set(ranked.slice(0, MOST_LISTED));
  return { steps: inOrder.filter((step) => listed.has(step)), more: inOrder.length - listed.size };
}

/** The earlier steps that a re-run may need as well. In a long log, the loads and the nearest others. */
export function mayNeed(steps: FlowStep[], { step, first, unsourced }: Impact<FlowStep>): Possible {
  const lastOpen = [...first, step].findLast(hasOpenInputs);
  if (!lastOpen && unsourced.length === 0) return { steps: [], more: 0 };
  const end = lastOpen ? steps.indexOf(lastOpen) : 0;
  const possible = steps.slice(0, steps.indexOf(step)).filter((earlier, index) => {
    const mayWriteUnsourced = unsourced.length > 0 && hasOpenOutputs(earlier);
    return !first.includes(earlier) && (mayWriteUnsourced || (index < end && mayLeaveData(earlier)));
  });
  const loads = possible.filter(isLoad).slice(0, MOST_LISTED - FEWEST_NEAREST);
  return firstFew([...new Set([...loads, ...possible.toReversed()])], possible);
}

/** The later steps whose inputs are not recorded, and which may therefore read what this one writes. */
export function mayAffect(steps: FlowStep[], { step, affects }: Impact<FlowStep>): Possible {
  const later = mayLeaveData(step) && !isBlank(step, 'outputs') ? steps.slice(steps.indexOf(step) + 1) : [];
  const possible = later.filter((other) => hasOpenInputs(other) && !affects.includes(other));
  return firstFew(possible, possible);
}
