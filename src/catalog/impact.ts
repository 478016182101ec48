import type { Step, Use } from '../runlog/schema.ts';
import { distinctNames } from './distinct.ts';
import { dependenciesOf, reach } from './lineage.ts';

export interface Impact<S> {
  step: S;
  /** The earlier steps whose outputs it needs, and the manual ones, in order. A manual step may have changed anything. */
  first: S[];
  /** What those steps and this one take from the release. */
  included: string[];
  /** What they read that the log gives no source for. */
  unsourced: string[];
  /** Later steps that read its outputs, in order. */
  affects: S[];
  reports: string[];
}

/** Transitive lists grow with the square of a log's length; longer logs list direct neighbours. */
export const MOST_STEPS_TRACED = 60;
const NEAREST_MANUAL_STEPS = 3;

type Named = Pick<Use, 'name' | 'from'> & Partial<Pick<Use, 'included' | 'report'>>;
type Traced = Pick<Step, 'anchor'> & Partial<Pick<Step, 'manual'>> & { inputs: Named[]; outputs: Named[] };

/** For each step, what a re-run needs and what it affects, as far as the log records it. */
export function impactsOf<S extends Traced>(steps: S[]): Impact<S>[] {
  const { needs, feeds } = dependenciesOf(steps);
  const order = new Map(steps.map((step, index) => [step.anchor, index]));
  const traced = steps.length <= MOST_STEPS_TRACED;
  const follow = (edges: typeof needs, anchor: string): S[] =>
    Array.from(traced ? reach(edges, anchor) : (edges.get(anchor) ?? []), (found) => order.get(found) ?? 0)
      .sort((a, b) => a - b)
      .map((index) => steps[index] as S);
  const shipped = new Set(distinctNames(steps.flatMap((step) => step.inputs.filter((use) => use.included))));

  const manual: S[] = [];
  return steps.map((step) => {
    const before = follow(needs, step.anchor);
    const after = follow(feeds, step.anchor);
    const outside = distinctNames(
      [...(traced ? before : []), step].flatMap(({ inputs }) => inputs.filter((use) => !use.from)),
    );
    const first = [...new Set([...before, ...(traced ? manual : manual.slice(-NEAREST_MANUAL_STEPS))])].sort(
      (a, b) => (order.get(a.anchor) ?? 0) - (order.get(b.anchor) ?? 0),
    );
    if (step.manual) manual.push(step);
    return {
      step,
      first,
      included: outside.filter((name) => shipped.has(name)),
      unsourced: outside.filter((name) => !shipped.has(name)),
      affects: after,
      reports: distinctNames(
        [step, ...(traced ? after : [])].flatMap(({ outputs }) => outputs.filter((use) => use.report)),
      ),
    };
  });
}
