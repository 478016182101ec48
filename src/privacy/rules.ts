/** A rule reads a stretch of text by its grammar, and marks all that it cannot vouch for. */
import type { MaskReason } from './policy.ts';

export interface Range {
  from: number;
  to: number;
}

export interface Mark extends Range {
  /** The text is not published. */
  masks?: MaskReason;
  /** A symbol is used here, and this rule says how much of its value may be published. */
  valueRule?: MaskRule;
  /** The text is the value of this symbol. It is judged later, when all of the symbol's uses are known. */
  defines?: string;
}

export type MaskRule = (text: string) => Mark[];

/** Applies a rule to a part of a text. */
export function within(text: string, { from, to }: Range, rule: MaskRule): Mark[] {
  return rule(text.slice(from, to)).map((mark) => ({ ...mark, from: mark.from + from, to: mark.to + from }));
}

/** Applies a rule to all of a text from some place on. */
export const after = (text: string, from: number, rule: MaskRule): Mark[] =>
  within(text, { from, to: text.length }, rule);

/** Applies a rule to each of several parts of a text. The rule is also told which part it has. */
export const inEach = (
  text: string,
  ranges: Range[],
  rule: (part: string, index: number) => Mark[],
): Mark[] => ranges.flatMap((range, index) => within(text, range, (part) => rule(part, index)));

/** Applies a rule to each match of a global pattern. */
export const inMatches = (text: string, pattern: RegExp, rule: MaskRule): Mark[] =>
  inEach(
    text,
    Array.from(text.matchAll(pattern), ({ index, 0: found }) => ({ from: index, to: index + found.length })),
    rule,
  );

/** `'A B'`, `(A,B)` */
const ENCLOSED = /^(?:'.*'|\(.*\))$/s;

/** The inside of a text that is in apostrophes or parentheses. */
export const insideOf = (text: string): Range | undefined =>
  ENCLOSED.test(text) ? { from: 1, to: text.length - 1 } : undefined;

/** The same rule, for a text that may have apostrophes or parentheses around it. */
export const unwrapped =
  (rule: MaskRule): MaskRule =>
  (text) =>
    within(text, insideOf(text) ?? { from: 0, to: text.length }, rule);

const maskingAs = (reason: MaskReason): MaskRule =>
  unwrapped((text) => [{ from: 0, to: text.length, masks: reason }]);

export const MASK_ALL: Record<MaskReason, MaskRule> = {
  parameters: maskingAs('parameters'),
  literals: maskingAs('literals'),
  'in-stream-data': maskingAs('in-stream-data'),
  'program-output': maskingAs('program-output'),
  passwords: maskingAs('passwords'),
  comments: maskingAs('comments'),
  excluded: maskingAs('excluded'),
};

export const MASK_NOTHING: MaskRule = () => [];

/** Lists may nest this deep. Whatever lies deeper is masked. */
export const DEEPEST_LIST = 8;

/** The items of a list, which are parted by any of `separators` outside apostrophes and parentheses. */
export function itemsOf(text: string, separators: string): Range[] {
  const items: Range[] = [];
  let from = 0;
  let depth = 0;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === "'") isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (character === '(') depth++;
    else if (character === ')') depth = Math.max(0, depth - 1);
    else if (depth === 0 && separators.includes(character)) {
      if (at > from) items.push({ from, to: at });
      from = at + 1;
    }
  }
  return from < text.length ? [...items, { from, to: text.length }] : items;
}

export const COMMA = ',';
export const COMMA_OR_BLANK = ', \t\n';
