/** The names that have no page of their own, and lead to another's. */
import { groupBy } from '../common/group.ts';
import { libraryOf } from '../runlog/step-names.ts';
import type { DatasetFacts } from './record/types.ts';
import type { Settings } from './settings.ts';

/** Returns a function that gives the names which runlog.yaml makes aliases of a name. */
export function aliasFinder({ aliases }: Settings): (name: string) => string[] {
  const byName = groupBy(aliases, ([, name]) => name);
  const direct = (target: string): string[] => (byName.get(target) ?? []).map(([alias]) => alias);
  return (name) => {
    const parts = libraryOf(name);
    const inOldLibraries = parts ? direct(parts.library).map((library) => `${library}(${parts.member})`) : [];
    // An alias of the member itself outranks one of its library.
    return [...direct(name), ...inOldLibraries.filter((alias) => !aliases.has(alias))];
  };
}

/** `X.G0001V00` is a generation of X, but a ticket may name it whole. */
export function generationsOf(name: string, { inRuns, inJcl }: DatasetFacts): string[] {
  const absolute = [...inRuns, ...inJcl].filter(
    ({ dataset, generation }) => generation?.startsWith('G') && dataset === name,
  );
  return [...new Set(absolute.map(({ generation = '' }) => generation))].sort();
}
