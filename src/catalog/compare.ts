/** What differs between two runs or two releases. The browser shares this module. */
import { append } from '../common/group.ts';
import type { Step, Use } from '../runlog/schema.ts';
import { distinctNames } from './distinct.ts';

export interface NameChanges {
  added: string[];
  removed: string[];
}

export function diffNames(before: Use[], after: Use[]): NameChanges {
  const old = new Set(distinctNames(before));
  const now = new Set(distinctNames(after));
  return {
    added: [...now].filter((name) => !old.has(name)),
    removed: [...old].filter((name) => !now.has(name)),
  };
}

export interface UseChange {
  status: 'same' | 'added' | 'removed' | 'changed';
  use: Use;
  /** For a change of mark or generation, the use as it was. */
  was?: Use;
}

export interface StepChange {
  status: 'same' | 'added' | 'removed' | 'changed';
  a?: Step;
  b?: Step;
  inputs: UseChange[];
  outputs: UseChange[];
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

function compareUses(a: Use[], b: Use[]): UseChange[] {
  return pairUp(a, b, (use) => use.name ?? use.text).map(([was, use]): UseChange => {
    if (!was || !use) return { status: was ? 'removed' : 'added', use: (was ?? use) as Use };
    const same =
      was.included === use.included &&
      was.report === use.report &&
      was.generation === use.generation &&
      was.mark === use.mark;
    return same ? { status: 'same', use } : { status: 'changed', use, was };
  });
}

/** Lines up two releases by JCL member. Job numbers and the wording of notes are not changes. */
export function compareSteps(a: Step[], b: Step[]): StepChange[] {
  return pairUp(a, b, (step) => step.jcl ?? `${step.program ?? ''} ${step.notes}`).map(([before, after]) => {
    const inputs = compareUses(before?.inputs ?? [], after?.inputs ?? []);
    const outputs = compareUses(before?.outputs ?? [], after?.outputs ?? []);
    const changed =
      before?.program !== after?.program ||
      [...inputs, ...outputs].some((change) => change.status !== 'same');
    const status = !before ? 'added' : !after ? 'removed' : changed ? 'changed' : 'same';
    return { status, a: before, b: after, inputs, outputs };
  });
}
