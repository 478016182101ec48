/** Finds the releases that share the less common members and datasets of another. */
import type { Release } from '../runlog/schema.ts';
import { cellsNaming } from './record/accesses.ts';
import type { NameIndexes, Run } from './record/types.ts';

export interface Similar {
  release: string;
  date: string | null;
  /** The rarest of the names that they share. */
  shared: string[];
}

interface Name {
  name: string;
  weight: number;
  releases: number[];
}

const MOST_SIMILAR = 5;
const MOST_SHARED = 4;
/** A name that more of the releases have, such as the load of a database, says nothing of any one. */
const GREATEST_SHARE_OF_RELEASES = 1 / 3;
const LEAST_SHARE_OF_BEST = 0.4;
/** A name that many releases have counts only between near neighbours, so an added log changes few pages. */
const REACH = 16;

/** Each release's names, rarest first, with its place among the releases that have each. */
function namesByRelease(
  order: Map<Release, number>,
  { members, datasets }: NameIndexes,
): { name: Name; at: number }[][] {
  const nameOf = (kind: 'jcl' | 'dataset', name: string, runs: Run[]): Name => {
    const releases: number[] = [];
    for (const { release } of runs) {
      const index = release && order.get(release);
      if (index !== undefined && index !== releases.at(-1)) releases.push(index);
    }
    // The weight falls each time that the count doubles, and stays the same in between, for the same reason.
    return {
      name,
      releases,
      weight: (kind === 'jcl' ? 2 : 1) / 4 ** Math.floor(Math.log2(releases.length || 1)),
    };
  };
  const names = [
    ...Array.from(members, ([name, runs]) => nameOf('jcl', name, runs)),
    ...[...datasets].flatMap(([name, { inRuns }]) => {
      const naming = cellsNaming(name, inRuns);
      return naming.length > 1
        ? nameOf(
            'dataset',
            name,
            naming.map(({ by }) => by),
          )
        : [];
    }),
  ];
  const byRelease = Array.from(order, (): { name: Name; at: number }[] => []);
  const isTelling = ({ releases }: Name): boolean =>
    releases.length > 1 && releases.length <= GREATEST_SHARE_OF_RELEASES * order.size;
  for (const name of names.filter(isTelling).sort((a, b) => b.weight - a.weight))
    name.releases.forEach((index, at) => byRelease[index]?.push({ name, at }));
  return byRelease;
}

/** Returns a function that gives a release's most similar ones. `releases` is in order, and holds no superseded log. */
export function similarityFinder(releases: Release[], names: NameIndexes): (release: Release) => Similar[] {
  const order = new Map(releases.map((release, index) => [release, index]));
  const namesOf = namesByRelease(order, names);
  // A release with very many names shares some with every other.
  const sizes = releases.map(({ steps }) =>
    Math.log(steps.reduce((sum, { inputs, outputs }) => sum + 1 + inputs.length + outputs.length, 2)),
  );
  const scores = new Float64Array(releases.length);
  const scoreOf = (index: number): number => scores[index] ?? 0;

  return (release) => {
    const index = order.get(release) ?? -1;
    const own: { name: Name; at: number }[] = namesOf[index] ?? [];
    const others: number[] = [];
    for (const { name, at } of own) {
      for (
        let near = Math.max(0, at - REACH), other;
        near <= at + REACH && (other = name.releases[near]) !== undefined;
        near++
      ) {
        if (other !== index && scoreOf(other) === 0) others.push(other);
        if (other !== index) scores[other] = scoreOf(other) + name.weight / (sizes[other] ?? 1);
      }
    }
    const best: number[] = [];
    for (const other of others) {
      if (best.length < MOST_SIMILAR) best.push(other);
      else if (scoreOf(other) > scoreOf(best[MOST_SIMILAR - 1] ?? 0)) best[MOST_SIMILAR - 1] = other;
      else continue;
      best.sort((a, b) => scoreOf(b) - scoreOf(a));
    }
    const alike = best.filter((other) => scoreOf(other) >= LEAST_SHARE_OF_BEST * scoreOf(best[0] ?? 0));
    for (const other of others) scores[other] = 0;
    const ownNames = new Set(own.map(({ name }) => name));
    return alike.map((other) => {
      const { id, date, revised } = releases[other] as Release;
      const shared = namesOf[other]?.filter(({ name }) => ownNames.has(name)) ?? [];
      return {
        release: id,
        date: date ?? revised,
        shared: shared.slice(0, MOST_SHARED).map(({ name }) => name.name),
      };
    });
  };
}
