/** What differs between two runs or two releases. The browser shares this module. */
import { append } from '../common/group.ts';
import { namesAll, SIDES, type Side } from '../runlog/recorded.ts';
import type { Step, Use } from '../runlog/schema.ts';

export interface UseChange {
  status: 'same' | 'added' | 'removed' | 'changed';
  use: Use;
  /** For a change of mark or generation, the use as it was. */
  was?: Use;
}

export interface StepChange {
  /** `same` means that the logs record no difference. */
  status: 'same' | 'added' | 'removed' | 'changed';
  a?: Step;
  b?: Step;
  inputs: UseChange[];
  outputs: UseChange[];
  /** The sides that could not be compared in full, because one log or both do not name all their datasets. */
  notRecorded: Side[];
}

/** Pairs the first item of a kind in `a` with the first in `b`, and so on, in the order of `b`. */
function pairUp<Item>(
  a: Item[],
  b: Item[],
  keyOf: (item: Item) => string,
): [Item | undefined, Item | undefined][] {
  const waiting = new Map<string, number[]>();
  for (const [index, item] of [...a.entries()].reverse()) append(waiting, keyOf(item), index);
  const partners = b.map((item) => waiting.get(keyOf(item))?.pop());
  const paired = new Set(partners);
  // What only `a` has follows the item that it followed there.
  const removedFrom = (start: number): [Item | undefined, undefined][] => {
    const removed: [Item | undefined, undefined][] = [];
    for (let index = start; index < a.length && !paired.has(index); index++)
      removed.push([a[index], undefined]);
    return removed;
  };
  return [
    ...removedFrom(0),
    ...b.flatMap((item, index): [Item | undefined, Item | undefined][] => {
      const partner = partners[index];
      return partner === undefined ? [[undefined, item]] : [[a[partner], item], ...removedFrom(partner + 1)];
    }),
  ];
}

function compareUses(a: Step | undefined, b: Step | undefined, side: Side): UseChange[] {
  return pairUp(a?.[side] ?? [], b?.[side] ?? [], (use) => use.name ?? use.text).map(
    ([was, use]): UseChange => {
      // A dataset is missing from a step only if the log names all of that step's.
      const lacking = was && use ? undefined : was ? b : a;
      if (lacking && (!namesAll(lacking, side) || (was ?? use)?.name === null))
        return { status: 'same', use: (was ?? use) as Use };
      if (!was || !use) return { status: was ? 'removed' : 'added', use: (was ?? use) as Use };
      const same =
        was.included === use.included &&
        was.report === use.report &&
        was.generation === use.generation &&
        was.mark === use.mark;
      return same ? { status: 'same', use } : { status: 'changed', use, was };
    },
  );
}

/** Lines up two releases by JCL member. Job numbers and the wording of notes are not changes. */
export function compareSteps(a: Step[], b: Step[]): StepChange[] {
  return pairUp(a, b, (step) => step.jcl ?? `${step.program ?? ''} ${step.notes}`).map(([before, after]) => {
    const inputs = compareUses(before, after, 'inputs');
    const outputs = compareUses(before, after, 'outputs');
    const hasOtherProgram = before?.program && after?.program && before.program !== after.program;
    const changed =
      Boolean(hasOtherProgram) || [...inputs, ...outputs].some((change) => change.status !== 'same');
    const notRecorded = SIDES.filter(
      (side) => before && after && !after.manual && !(namesAll(before, side) && namesAll(after, side)),
    );
    const status = !before ? 'added' : !after ? 'removed' : changed ? 'changed' : 'same';
    return { status, a: before, b: after, inputs, outputs, notRecorded };
  });
}
