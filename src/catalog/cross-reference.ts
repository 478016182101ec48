import { append } from '../common/group.ts';
import { libraryOf, membersOf } from '../runlog/step-names.ts';
import { nameOf } from '../runlog/names/vocabulary.ts';
import type { Release, Step, Use } from '../runlog/schema.ts';
import { compareText } from '../common/text.ts';
import type { JclLibrary } from './jcl-library.ts';
import type { DatasetInJcl, JclUses } from './jcl-uses.ts';
import type { DatasetKind } from './export-schema.ts';

export interface Run {
  release: Release;
  step: Step;
}

/** A row of a document that only lists jobs is no run. */
export const didRun = ({ release }: Run): boolean => !release.jobList;

/** A release's own log: neither a superseded one nor a document that only lists jobs. */
export const isRunLog = ({ id, key, jobList }: Release): boolean => id === key && !jobList;

export interface DatasetUse extends Run {
  use: Use;
  written: boolean;
}

export interface Dataset {
  /** A name may be a file in one release and a report in another. */
  kinds: DatasetKind[];
  /** A library's uses include those of its members. */
  uses: DatasetUse[];
  members: string[];
}

/** Maps are in order of name, and runs and uses in the order of the releases. */
export interface CrossReference {
  readonly jcl: Map<string, Run[]>;
  readonly datasets: Map<string, Dataset>;
  readonly programs: Map<string, Run[]>;
  /** A name that only the JCL has is in those maps too, with no runs or uses. */
  readonly inJcl: JclUses;
}

function sortedByName<Value>(map: Map<string, Value>): Map<string, Value> {
  return new Map([...map].sort(([a], [b]) => compareText(a, b)));
}

/** `, ` in `PPP420, PPP430` */
export const BETWEEN_PROGRAMS = /[\s,;/]+/;

/** The programs in a step's program cell. */
export function namedPrograms(step: Step): string[] {
  const words = step.program?.split(BETWEEN_PROGRAMS).filter(Boolean) ?? [];
  const names = words.flatMap((word) => nameOf(word.replace(/^pgm=|\.(?:cbl|cob|asm|pli)$/i, '')) ?? []);
  return words.length === 1 ? names : names.filter((name) => step.program?.includes(name));
}

function describe(name: string, uses: DatasetUse[], inJcl: DatasetInJcl[] = []): Dataset {
  const names = new Set([...uses.map(({ use }) => use.name ?? name), ...inJcl.map(({ dataset }) => dataset)]);
  const members = [...names].filter((other) => other !== name).sort();
  const own = uses.filter(({ use }) => use.name === name);
  const isDatabase = own.some(({ use }) => use.database);
  const plainKind = isDatabase
    ? 'database'
    : members.length > 0
      ? 'library'
      : libraryOf(name)
        ? 'member'
        : undefined;
  const kinds: DatasetKind[] = plainKind
    ? [plainKind]
    : own.length === 0 || own.some(({ use }) => !use.report)
      ? ['file']
      : [];
  if (own.some(({ use }) => use.report)) kinds.push('report');
  return { kinds, uses, members };
}

/** Gathers every use of every name, in one pass. */
export function crossReference(
  releases: Release[],
  inJcl: JclUses,
  library: JclLibrary,
  programPattern: RegExp | undefined,
): CrossReference {
  const jcl = new Map<string, Run[]>();
  const programs = new Map<string, Run[]>();
  const uses = new Map<string, DatasetUse[]>();
  const addUse = (entry: DatasetUse): void => {
    const { name, temporary } = entry.use;
    if (!name || temporary) return;
    const parent = libraryOf(name)?.library;
    append(uses, name, entry);
    if (parent) append(uses, parent, entry);
  };
  for (const release of releases) {
    for (const step of release.steps) {
      const run = { release, step };
      for (const member of membersOf(step)) append(jcl, member, run);
      const mentioned = programPattern ? (step.notes.match(programPattern) ?? []).filter(Boolean) : [];
      for (const name of new Set([...namedPrograms(step), ...mentioned.map((text) => text.toUpperCase())]))
        append(programs, name, run);
      for (const use of step.inputs) addUse({ release, step, use, written: false });
      for (const use of step.outputs) addUse({ release, step, use, written: true });
    }
  }

  for (const name of library.keys()) jcl.set(name, jcl.get(name) ?? []);
  for (const name of inJcl.datasets.keys()) uses.set(name, uses.get(name) ?? []);
  for (const name of inJcl.programs.keys()) programs.set(name, programs.get(name) ?? []);
  return {
    inJcl,
    jcl: sortedByName(jcl),
    datasets: new Map(
      Array.from(sortedByName(uses), ([name, all]) => [name, describe(name, all, inJcl.datasets.get(name))]),
    ),
    programs: sortedByName(programs),
  };
}
