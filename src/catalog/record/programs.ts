/** The programs that a step of a log names, and that a step of JCL runs. */
import type { ProgramSource } from '../../cobol/schema.ts';
import { isMemberName } from '../../jcl/names.ts';
import type { JclStep } from '../../jcl/schema.ts';
import { nameOf } from '../../runlog/names/vocabulary.ts';
import type { Step } from '../../runlog/schema.ts';

/** `, ` in `PPP420, PPP430` */
export const BETWEEN_PROGRAMS = /[\s,;/]+/;

/** The programs in a step's program cell. */
export function namedPrograms(step: Step): string[] {
  const words = step.program?.split(BETWEEN_PROGRAMS).filter(Boolean) ?? [];
  const names = words.flatMap((word) => nameOf(word.replace(/^pgm=|\.(?:cbl|cob|asm|pli)$/i, '')) ?? []);
  return words.length === 1 ? names : names.filter((name) => step.program?.includes(name));
}

export const programsOf = ({ program, runs = [] }: JclStep): string[] => [
  ...(program && isMemberName(program) ? [program] : []),
  ...runs,
];

/** The subprograms that have files. A release's own source outranks the shared one. */
export function subprogramsIn(all: ProgramSource[], release: string | null): string[] {
  const own = all.filter((source) => source.release === release);
  const sources = own.length > 0 ? own : all.filter((source) => source.release === null);
  return sources.flatMap(({ files }) => files.flatMap((file) => file.calledProgram ?? []));
}
