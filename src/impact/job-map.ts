/** The jobs alone, in the groups that their data joins. */
import type { Catalog } from '../catalog/catalog.ts';
import type { Job } from '../catalog/record/types.ts';
import { reach, type Link } from '../catalog/walk.ts';
import { append, groupBy } from '../common/group.ts';
import { compareText } from '../common/text.ts';
import { isBuildProcedure } from '../jcl/system-names.ts';
import { isBuildProgram } from '../jcl/utilities.ts';
import { jobActorsOf } from './make-graph.ts';

export interface JobGroup {
  /** The one with the most links comes first. */
  jobs: string[];
  /** How many more it has than are mapped. */
  more: number;
  /** From each job that writes to each that reads. */
  links: Link[];
}

export interface JobMap {
  /** The largest first. */
  groups: JobGroup[];
  moreGroups: number;
  compiles: string[];
  loners: string[];
}

const MOST_GROUPS = 12;
const MOST_JOBS_OF_A_GROUP = 60;

const isCompile = ({ version }: Job): boolean =>
  version.steps.some(({ program, procedure }) =>
    program ? isBuildProgram(program) : isBuildProcedure(procedure ?? ''),
  );

interface Sides {
  writers: Set<string>;
  readers: Set<string>;
}

/** The data that one job writes and another reads. */
function sharedData(catalog: Catalog): { shared: Sides[]; jobs: Job[] } {
  const { actors } = jobActorsOf(catalog);
  const byData = new Map<number, Sides>();
  for (const [job, own] of actors)
    for (const { data, isInput, isOutput, isUnsure } of isCompile(job)
      ? []
      : own.flatMap(({ deeds }) => deeds)) {
      if (isUnsure || (!isInput && !isOutput)) continue;
      const sides = byData.get(data) ?? { writers: new Set(), readers: new Set() };
      byData.set(data, sides);
      if (isInput) sides.readers.add(job.name);
      if (isOutput) sides.writers.add(job.name);
    }
  const joins = ({ writers, readers }: Sides): boolean =>
    writers.size * readers.size > 0 && new Set([...writers, ...readers]).size > 1;
  return { shared: [...byData.values()].filter(joins), jobs: [...actors.keys()] };
}

export function mapJobs(catalog: Catalog): JobMap {
  const { shared, jobs } = sharedData(catalog);
  const dataOf = new Map<string, Sides[]>();
  for (const sides of shared)
    for (const name of new Set([...sides.writers, ...sides.readers])) append(dataOf, name, sides);
  const weightOf = (name: string): number => dataOf.get(name)?.length ?? 0;

  const followed = new Set<Sides>();
  // Each dataset is followed once, since thousands of jobs may share it.
  const neighboursOf = (name: string): string[] =>
    (dataOf.get(name) ?? []).flatMap((sides) => {
      if (followed.has(sides)) return [];
      followed.add(sides);
      return [...sides.writers, ...sides.readers];
    });
  const groups = [...dataOf.keys()]
    .sort((a, b) => weightOf(b) - weightOf(a) || compareText(a, b))
    .map((centre) => ({ centre, names: reach(centre, neighboursOf) }))
    .filter(({ names }) => names.size > 0)
    .sort((a, b) => b.names.size - a.names.size);

  const mapped = groups.slice(0, MOST_GROUPS).map(({ centre, names }): JobGroup => {
    const shown = [...new Set([centre, ...names])].slice(0, MOST_JOBS_OF_A_GROUP);
    const feeds = (from: string, to: string): boolean =>
      from !== to &&
      (dataOf.get(from) ?? []).some(({ writers, readers }) => writers.has(from) && readers.has(to));
    const links = shown.flatMap((from) => shown.flatMap((to) => (feeds(from, to) ? { from, to } : [])));
    return { jobs: shown, more: names.size - shown.length, links };
  });
  const alone = groupBy(
    jobs.filter(({ name }) => !dataOf.has(name)),
    isCompile,
  );
  const namesOf = (some: Job[] = []): string[] => [...new Set(some.map(({ name }) => name))];
  return {
    groups: mapped,
    moreGroups: groups.length - mapped.length,
    compiles: namesOf(alone.get(true)),
    loners: namesOf(alone.get(false)),
  };
}
