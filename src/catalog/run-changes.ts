/** How each run of a member differs from those before it, as far as the logs record it. */
import { gapIn, namesAll, type Side } from '../runlog/recorded.ts';
import { distinctNames } from './distinct.ts';
import type { StepRun } from './record/types.ts';

export type SideChange =
  | { is: 'blank' }
  /** No earlier run records this side. */
  | { is: 'first' }
  | {
      is: 'compared';
      added: string[];
      removed: string[];
      /** One of the two cells has prose, so more may differ. */
      isPartial: boolean;
      /** The release that it is compared with, if the run just before left the cell blank. */
      since?: string;
    };

function changeBetween(
  { step: before }: StepRun,
  { step: after }: StepRun,
  side: Side,
): SideChange & { is: 'compared' } {
  const old = new Set(distinctNames(before[side]));
  const now = new Set(distinctNames(after[side]));
  return {
    is: 'compared',
    added: namesAll(before, side) ? [...now].filter((name) => !old.has(name)) : [],
    removed: namesAll(after, side) ? [...old].filter((name) => !now.has(name)) : [],
    isPartial: !namesAll(before, side) || !namesAll(after, side),
  };
}

/** One for each run, in order. */
export function sideChanges(runs: StepRun[], side: Side): SideChange[] {
  let lastRecorded: StepRun | undefined;
  return runs.map((run, index) => {
    if (gapIn(run.step, side) === 'not recorded') return { is: 'blank' };
    const before = lastRecorded;
    lastRecorded = run;
    if (!before) return { is: 'first' };
    const change = changeBetween(before, run, side);
    return before === runs[index - 1] ? change : { ...change, since: before.release.key };
  });
}
