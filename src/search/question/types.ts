/** What a question is parsed into. The browser shares all of this folder. */
import type { Action } from '../../common/actions.ts';
import type { Bearing } from '../../catalog/walk.ts';
import type { NameEntry } from '../name-index.ts';

/** What the answer is a list of. */
export type Wanted = 'releases' | 'steps' | 'jobs' | 'datasets' | 'programs';

/** A release or a step happened once. A job, a dataset or a program is in many of them. */
export const happensOnce = (wanted: Wanted | undefined): boolean =>
  wanted === 'releases' || wanted === 'steps';

/** `creates` takes in defining, `uses` is for any use at all, and `ships` for a dataset that is marked as included. */
export type Verb = Exclude<Action, 'defines'> | 'runs' | 'calls' | 'ships';

/** One name of the catalog, or the several that a wildcard or a qualifier stands for. */
export interface Named {
  label: string;
  entries: NameEntry[];
  isQualifier?: boolean;
}

export type Outcome =
  | { is: 'failed' | 'passed' | 'abended' }
  /** `S0C7`, `JCL error` */
  | { is: 'result'; result: string }
  /** A return code in this range. */
  | { is: 'code'; least: number; most: number };

export type Relation = 'in' | 'before' | 'after' | 'since' | 'until' | 'between';

/** A date is the start of an ISO date: `2009`, `2009-06` or `2009-06-11`. `between` takes in both of its ends. */
export interface Range {
  is: 'range';
  of: 'date' | 'revised' | 'release';
  relation: Relation;
  value: string;
  end?: string;
  /** Its number was taken for a release's, though it could be a year. */
  mayBeYear?: true;
}

export type Test =
  | Range
  /** With no object, it holds for any dataset, or any report; and `runs` then holds for any run. */
  | { is: 'does'; verb: Verb; object?: Named; isReport?: true }
  | { is: 'ended'; outcome: Outcome }
  | { is: 'dated' }
  | { is: 'label'; label: string }
  /** From 0, or -1 for the last. */
  | { is: 'place'; place: number }
  /** With no number, it holds for a step that has any. */
  | { is: 'job'; number?: string }
  | { is: 'manual' };

export type Condition =
  | Test
  | { is: 'all' | 'any'; parts: Condition[] }
  | { is: 'not'; part: Condition }
  /** One and the same step meets `part`: `RUN711 wrote EMPDATA`. */
  | { is: 'oneStep'; actor?: Named; part: Condition };

export interface Extreme {
  end: 'latest' | 'earliest';
  count: number;
  /** Else it goes by release number. */
  isByDate: boolean;
}

export interface Selection {
  asks: 'selection';
  wanted: Wanted;
  condition: Condition;
  /** `the latest 3 releases`, `when did we first run RUN711` */
  pick?: Extreme;
  /** `did DEMOPAY fail last time`: only that one run of the member is looked at. */
  run?: { end: Extreme['end']; member: Named };
}

export interface NeedsQuestion {
  asks: 'needs';
  bearing: Bearing;
  subject: { is: 'member'; name: string } | (Test & { is: 'label' | 'place' });
  release?: string;
  /** `what ran before RUN711` asks for the order of the log, and not for what depends on what. */
  isOfOrder: boolean;
}

export type Question =
  | Selection
  | NeedsQuestion
  | { asks: 'comparison'; a: string; b: string }
  /** `what is EDB`, `PAY.R1557.JCL(RUN711)` */
  | { asks: 'page'; named: Named }
  /** Words to look for in the text, and the names among them. `words` is their usual spelling, such as `S0C7` for `SOC7`. */
  | { asks: 'topic'; names: Named[]; words?: string }
  /** Each stretch of words that are no names, as it was typed. */
  | { asks: 'unknown'; words: string[] }
  | { asks: 'nothing'; reason: string; names: Named[] };

/** Thrown where a word cannot be honoured, so that no answer is given without it. */
export class NotUnderstood extends Error {}

export const allOf = (parts: Condition[]): Condition => joined('all', parts);
export const anyOf = (parts: Condition[]): Condition => joined('any', parts);
export const not = (part: Condition): Condition => (part.is === 'not' ? part.part : { is: 'not', part });

function joined(is: 'all' | 'any', parts: Condition[]): Condition {
  const flat = parts.flatMap((part) => (part.is === is ? part.parts : [part]));
  const [only] = flat;
  return only && flat.length === 1 ? only : { is, parts: flat };
}

/** The conditions that must all hold. */
export const conjunctsOf = (condition: Condition): Condition[] =>
  condition.is === 'all' ? condition.parts : [condition];

/** Every test in a condition. With `onlyPositive`, none that stands under a `not`. */
export function testsIn(condition: Condition, onlyPositive = false): Test[] {
  if ('parts' in condition) return condition.parts.flatMap((part) => testsIn(part, onlyPositive));
  if (condition.is === 'not') return onlyPositive ? [] : testsIn(condition.part);
  if (condition.is !== 'oneStep') return [condition];
  const actor: Test[] = condition.actor ? [{ is: 'does', verb: 'runs', object: condition.actor }] : [];
  return [...actor, ...testsIn(condition.part, onlyPositive)];
}

/** It says only in which releases to look. */
export function isAboutTime(condition: Condition): boolean {
  const tests = testsIn(condition);
  return tests.length > 0 && tests.every(({ is }) => is === 'range' || is === 'dated');
}

/** Nothing but the direction of a dataset can have left a candidate unknown. */
export const isOnlyDirectionUnknown = ({ condition }: Selection): boolean =>
  testsIn(condition).every(
    (test) =>
      test.is !== 'ended' && (test.is !== 'range' || (test.of === 'release' && test.relation === 'in')),
  );

export const asksForReports = (tests: Test[]): boolean =>
  tests.some((test) => test.is === 'does' && test.isReport);
