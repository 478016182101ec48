/** What a step may need or affect beyond what is recorded, because a cell was left blank. */
import { isBlank, namesAll } from '../runlog/recorded.ts';
import type { Impact } from './impact.ts';
import type { FlowStep } from './step-datasets.ts';

export interface Possible {
  /** In written order. */
  steps: FlowStep[];
  /** There are others, too many to list. */
  hasMore: boolean;
}

/** Every step of a long log may need all before it, and to list them all would fill its page. */
const MOST_LISTED = 8;
const FEWEST_NEAREST = 2;
/** To look at all steps for each would take time that grows with the square of a log's length. */
const STEPS_LOOKED_AT = 60;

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

function firstFew(ranked: FlowStep[], inOrder: FlowStep[], isCutShort: boolean): Possible {
  const listed = new Set(ranked.slice(0, MOST_LISTED));
  return {
    steps: inOrder.filter((step) => listed.has(step)),
    hasMore: isCutShort || inOrder.length > listed.size,
  };
}

/** The earlier steps that a re-run may need as well. In a long log, the loads and the nearest others. */
export function mayNeed(steps: FlowStep[], { step, first, unsourced }: Impact<FlowStep>): Possible {
  const lastOpen = [...first, step].findLast(hasOpenInputs);
  if (!lastOpen && unsourced.length === 0) return { steps: [], hasMore: false };
  const at = steps.indexOf(step);
  const end = lastOpen ? steps.indexOf(lastOpen) : 0;
  // Loads stand at the start of a log.
  const nearestBefore = (place: number): FlowStep[] =>
    steps.slice(Math.max(0, place - STEPS_LOOKED_AT), place);
  const beforeOpen = [...steps.slice(0, Math.min(end, STEPS_LOOKED_AT)), ...nearestBefore(end)].filter(
    mayLeaveData,
  );
  const mayWriteUnsourced = unsourced.length > 0 ? nearestBefore(at).filter(hasOpenOutputs) : [];
  const possible = [...new Set([...beforeOpen, ...mayWriteUnsourced])].filter(
    (earlier) => !first.includes(earlier),
  );
  const loads = possible.filter(isLoad).slice(0, MOST_LISTED - FEWEST_NEAREST);
  return firstFew([...new Set([...loads, ...possible.toReversed()])], possible, end > 2 * STEPS_LOOKED_AT);
}

/** The later steps whose inputs are not recorded, and which may therefore read what this one writes. */
export function mayAffect(steps: FlowStep[], { step, affects }: Impact<FlowStep>): Possible {
  const next = steps.indexOf(step) + 1;
  const later =
    mayLeaveData(step) && !isBlank(step, 'outputs') ? steps.slice(next, next + STEPS_LOOKED_AT) : [];
  const possible = later.filter((other) => hasOpenInputs(other) && !affects.includes(other));
  return firstFew(possible, possible, next + STEPS_LOOKED_AT < steps.length);
}
