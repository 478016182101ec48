/** A release's data flow, with the JCL standing in where the log leaves a cell blank. The browser shares this module. */
import { groupBy } from '../common/group.ts';
import { linkInputs } from '../runlog/step-names.ts';
import { isBlank, type Side } from '../runlog/recorded.ts';
import type { Step, Use } from '../runlog/schema.ts';

export interface FlowUse extends Use {
  /** The log does not have it. */
  isFromJcl?: true;
  /** The name under which it flows, if the log has a shorter one for it. */
  logName?: string;
}

export interface FlowStep extends Step {
  inputs: FlowUse[];
  outputs: FlowUse[];
  /** If the log leaves its inputs blank: the JCL's datasets whose direction is not known. */
  unsettled?: string[];
}

const needsJcl = (step: Step): boolean =>
  step.jclSource !== undefined && (isBlank(step, 'inputs') || isBlank(step, 'outputs'));

/** Its job failed and was run again, so what its JCL would have written came from that later step. */
const isFailedAttempt = (step: Step, steps: Step[]): boolean =>
  step.listings?.at(-1)?.failed === true && steps.findLast(({ jcl }) => jcl === step.jcl) !== step;

/** By a dataset of the JCL, the name in the log that stands for it and for no other. */
function logNamesOf(steps: Step[]): Map<string, string> {
  const inJcl = new Set(
    steps.flatMap(({ jclSource }) => jclSource?.datasets.map(({ dataset }) => dataset) ?? []),
  );
  const byLastPart = groupBy(inJcl, (dataset) => dataset.slice(dataset.lastIndexOf('.') + 1));
  const uses = steps.flatMap(({ inputs, outputs }) => [...inputs, ...outputs]);
  const logNames = new Map<string, string>();
  for (const [name, same] of groupBy(uses, (use) => use.name)) {
    if (!name || inJcl.has(name)) continue;
    const matched = same.flatMap((use) => use.inJcl ?? []);
    const [only, another] = new Set(matched.length > 0 ? matched : byLastPart.get(name));
    if (only && !another) logNames.set(only, name);
  }
  return logNames;
}

function unsettledIn(step: Step): string[] {
  const datasets = (isBlank(step, 'inputs') && step.jclSource?.datasets) || [];
  const isSettled = (name: string): boolean =>
    step.outputs.some((use) => (use.inJcl ?? use.name) === name) ||
    datasets.some(({ dataset, use }) => dataset === name && use !== 'unknown');
  return datasets.flatMap(({ dataset }) => (isSettled(dataset) ? [] : dataset));
}

export function withJclDatasets(steps: Step[]): FlowStep[] {
  if (!steps.some(needsJcl)) return steps;
  const logNames = logNamesOf(steps);
  const usesOf = (step: Step, side: Side): FlowUse[] => {
    if (!isBlank(step, side)) return step[side].map((use) => ({ ...use }));
    if (side === 'outputs' && isFailedAttempt(step, steps)) return [];
    const unmarked = { included: false, report: false, line: step.line, column: 1, isFromJcl: true } as const;
    return (step.jclSource?.[side] ?? []).map(({ dataset, generation }) => ({
      ...unmarked,
      name: dataset,
      text: dataset,
      generation,
      logName: logNames.get(dataset),
    }));
  };
  const joined = steps.map((step) => ({
    ...step,
    inputs: usesOf(step, 'inputs'),
    outputs: usesOf(step, 'outputs'),
    unsettled: unsettledIn(step),
  }));
  linkInputs(joined, flowNameOf);
  return joined;
}

export const flowNameOf = ({ logName, name }: Pick<FlowUse, 'logName' | 'name'>): string | null =>
  logName ?? name;
