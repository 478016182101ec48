/** A symbol's value is published only as far as each place in which the symbol is used would publish it. */
import { digest } from '../common/digest.ts';
import { groupBy } from '../common/group.ts';
import { SYMBOL } from '../jcl/operands.ts';
import { maskJclNames } from './jcl-operands.ts';
import type { MaskedText, Passage } from './masked-text.ts';
import type { ParameterRules } from './parameters.ts';
import { MASK_ALL, MASK_NOTHING, within, type Mark, type Range, type MaskRule } from './rules.ts';

/** The number of a place's rule, or the hashed name of the symbol into whose value this one goes. */
type Use = number | string;

/** By a symbol's name. That is hashed, since a password with an ampersand looks like a symbol. */
export type SymbolUses = [hashedName: string, uses: Use[]][];

/** The uses in several members, each once. */
export const mergeUses = (all: SymbolUses[]): SymbolUses =>
  Array.from(
    groupBy(all.flat(), ([name]) => name),
    ([name, same]) => [name, [...new Set(same.flatMap(([, uses]) => uses))]],
  );

const FIXED_RULES = [maskJclNames, MASK_NOTHING, ...Object.values(MASK_ALL)];

/** A value that goes into more symbols than this is not followed further, and is masked. */
const LONGEST_CHAIN = 100;

interface Value extends Range {
  name: string;
  passage: Passage;
  /** It may be used in a procedure or an include that the archive lacks. */
  reachesMissingJcl: boolean;
}

/** The symbols that one member or listing uses and sets. They are told apart by name alone. */
export class SymbolTable {
  readonly #uses = new Map<string, Set<Use>>();
  readonly #values: Value[] = [];
  /** It stands for a use that is not known: in missing JCL, or of a symbol that nothing uses. */
  readonly #unseenUse: MaskRule;
  /** All that a place can have. */
  readonly #rules: MaskRule[];

  constructor({ unknownProgram }: ParameterRules) {
    this.#unseenUse = unknownProgram;
    this.#rules = [...FIXED_RULES, unknownProgram];
  }

  /** Notes the symbols in a passage, given the marks that were put on it. */
  record(passage: Passage, marks: Mark[], reachesMissingJcl = true): void {
    for (const { from, to, defines } of marks)
      if (defines) this.#values.push({ name: defines, passage, from, to, reachesMissingJcl });
    if (!passage.text.includes('&')) return;
    const ahead = marks.toSorted((a, b) => b.from - a.from);
    let here: Mark[] = [];
    for (const { index, 1: written } of passage.text.matchAll(SYMBOL)) {
      if (!written) continue;
      for (let mark; (mark = ahead.at(-1)) && mark.from <= index; ahead.pop()) here.push(mark);
      here = here.filter(({ to }) => to > index);
      const uses = here.flatMap(({ masks, valueRule, defines }) =>
        masks ? MASK_ALL[masks] : (valueRule ?? defines ?? []),
      );
      const name = written.toUpperCase();
      const known = this.#uses.get(name) ?? new Set();
      for (const use of uses.length > 0 ? uses : [maskJclNames])
        known.add(typeof use === 'string' ? digest(use) : this.#rules.indexOf(use));
      this.#uses.set(name, known);
    }
  }

  uses(): SymbolUses {
    return Array.from(this.#uses, ([name, uses]) => [digest(name), [...uses]]);
  }

  /** Masks the values that are set here. `related` has the uses in all JCL that may run with this one, itself included. */
  maskValues(text: MaskedText, related: SymbolUses): void {
    const uses = new Map(related);
    for (const [passage, values] of groupBy(this.#values, (value) => value.passage))
      text.judge(passage, (whole) =>
        values.flatMap((value) => {
          const rules = this.#rulesFor(value.name, uses);
          if (value.reachesMissingJcl) rules.add(this.#unseenUse);
          return [...rules].flatMap((rule) => within(whole, value, rule));
        }),
      );
  }

  /** What is masked of the values that are set here, once `maskValues` has run. */
  privateValues(text: MaskedText): string[] {
    return this.#values.flatMap((value) => text.maskedIn(value.passage, value));
  }

  /** The rules of all the places that a symbol reaches, by itself or through other symbols. */
  #rulesFor(name: string, related: Map<string, Use[]>): Set<MaskRule> {
    const rules = new Set<MaskRule>();
    // A set visits what is added to it on the way.
    const names = new Set([digest(name)]);
    for (const symbol of names) {
      if (names.size > LONGEST_CHAIN) return rules.add(MASK_ALL.parameters);
      if (!related.has(symbol)) rules.add(this.#unseenUse);
      for (const use of related.get(symbol) ?? [])
        if (typeof use === 'string') names.add(use);
        else rules.add(this.#rules[use] ?? MASK_ALL.parameters);
    }
    // `HLQ=&HLQ` alone leads nowhere.
    return rules.size > 0 ? rules : rules.add(this.#unseenUse);
  }
}
