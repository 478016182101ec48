/** The order of one member's runs. The browser shares this module. */
import { compareText } from '../common/text.ts';

/** A fix to an older release may run after a newer one, so dates outrank the record's order if every run has one. */
export function inOrderOfDay<Item>(runs: Item[], dayOf: (run: Item) => string | undefined): Item[] {
  return runs.every(dayOf) ? runs.toSorted((a, b) => compareText(dayOf(a) ?? '', dayOf(b) ?? '')) : runs;
}
