/** A symbol's value is published only as far as each place in which the symbol is used would publish it. */
import { SYMBOL } from '../jcl/operands.ts';
import { maskJclNames } from './jcl-operands.ts';
import type { MaskedText, Passage } from './masked-text.ts';
import { MASK_ALL, within, type Mark, type Range, type Rule } from './rules.ts';

/** The rule of a place, or the name of the symbol into whose value this one goes. */
type Use = Rule | string;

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

  /** Notes the symbols in a passage, given the marks that were put on it. */
  record(passage: Passage, marks: Mark[], reachesMissingJcl = true): void {
    for (const { from, to, defines } of marks)
      if (defines) this.#values.push({ name: defines, passage, from, to, reachesMissingJcl });
    if (!passage.text.includes('&')) return;
    for (const { index, 1: written } of passage.text.matchAll(SYMBOL)) {
      if (!written) continue;
      const uses = marks
        .filter(({ from, to }) => from <= index && index < to)
        .flatMap(({ masks, valueRule, defines }) => (masks ? MASK_ALL[masks] : (valueRule ?? defines ?? [])));
      const name = written.toUpperCase();
      const known = this.#uses.get(name) ?? new Set();
      for (const use of uses.length > 0 ? uses : [maskJclNames]) known.add(use);
      this.#uses.set(name, known);
    }
  }

  /**
   * Masks the values that are set here. `related` has the tables of all JCL that may run with this one, itself
   * included. `unseenUse` stands for a use that is not known: in missing JCL, or of a symbol that none of them uses.
   */
  maskValues(text: MaskedText, related: SymbolTable[], unseenUse: Rule): void {
    for (const { name, passage, reachesMissingJcl, ...range } of this.#values) {
      const rules = new Set(reachesMissingJcl ? [unseenUse] : []);
      // A set visits what is added to it on the way, so this follows chains of symbols.
      const names = new Set([name]);
      for (const symbol of names) {
        const uses = related.flatMap((table) => [...(table.#uses.get(symbol) ?? [])]);
        for (const use of uses.length > 0 ? uses : [unseenUse])
          if (typeof use === 'string') names.add(use);
          else rules.add(use);
      }
      // `HLQ=&HLQ` alone leads nowhere.
      if (rules.size === 0) rules.add(unseenUse);
      text.judge(passage, (whole) => [...rules].flatMap((rule) => within(whole, range, rule)));
    }
  }
}
