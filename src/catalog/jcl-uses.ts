/** Where the JCL uses each dataset, program and procedure. */
import type { ProgramSource } from '../cobol/schema.ts';
import type { Action } from '../common/actions.ts';
import { append } from '../common/group.ts';
import { isMemberName } from '../jcl/names.ts';
import type { Direction, JclSource, JclStep, NamedDataset } from '../jcl/schema.ts';
import { libraryOf } from '../runlog/step-names.ts';
import type { JclLibrary, JclVersion } from './jcl-library.ts';

export interface DatasetInJcl extends NamedDataset {
  /** Absent where a control statement names the dataset. */
  dd?: string;
  step?: JclStep;
  line: number;
}

export interface JclUses {
  datasets: Map<string, (DatasetInJcl & { version: JclVersion })[]>;
  programs: Map<string, { version: JclVersion; step: JclStep }[]>;
  callers: Map<string, { version: JclVersion; line: number }[]>;
}

/** The datasets of the catalog that a member uses. Temporary ones, and names that hold a symbol, are none. */
export function datasetsOf({ steps, dds: loose = [] }: Pick<JclSource, 'steps' | 'dds'>): DatasetInJcl[] {
  const uses: DatasetInJcl[] = [];
  for (const step of [undefined, ...steps]) {
    for (const dd of step?.dds ?? loose) {
      const { name, dataset, unresolved, disposition, instead, ...rest } = dd;
      if (dataset && !unresolved && !dataset.startsWith('&&'))
        uses.push({ ...rest, dataset, dd: name, step });
    }
    for (const named of step?.named ?? []) uses.push({ ...named, step, line: step?.line ?? 1 });
  }
  return uses;
}

/** Nothing for a library that is searched, or for a work file. */
export function actionsOf({ use, alsoReads, creates, thenDeletes }: Direction): Action[] {
  if (use === 'library' || use === 'scratch') return [];
  const writing = alsoReads ? 'updates' : creates ? 'creates' : 'writes';
  const action = ({ read: 'reads', write: writing, delete: 'deletes', unknown: 'uses' } as const)[use];
  return thenDeletes ? [action, 'deletes'] : [action];
}

export const programsOf = ({ program, runs = [] }: JclStep): string[] => [
  ...(program && isMemberName(program) ? [program] : []),
  ...runs,
];

/** A step runs its programs, and those of their subprograms that have files. */
export function findJclUses(library: JclLibrary, sourcesOf: (program: string) => ProgramSource[]): JclUses {
  const withSubprograms = (program: string, release: string | null): string[] => {
    const all = sourcesOf(program);
    const own = all.filter((source) => source.release === release);
    const sources = own.length > 0 ? own : all.filter((source) => source.release === null);
    return [program, ...sources.flatMap(({ files }) => files.flatMap((file) => file.calledProgram ?? []))];
  };
  const uses: JclUses = { datasets: new Map(), programs: new Map(), callers: new Map() };
  for (const version of [...library.values()].flat()) {
    for (const use of datasetsOf(version)) {
      for (const name of [use.dataset, libraryOf(use.dataset)?.library])
        if (name) append(uses.datasets, name, { ...use, version });
    }
    for (const step of version.steps)
      for (const program of new Set(
        programsOf(step).flatMap((name) => withSubprograms(name, version.release)),
      ))
        append(uses.programs, program, { version, step });
    for (const { name, line, missing } of version.calls)
      if (!missing) append(uses.callers, name, { version, line });
  }
  return uses;
}
