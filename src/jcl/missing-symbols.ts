import { symbolsIn } from './operands.ts';
import type { JclSource } from './schema.ts';

export interface MissingSymbol {
  name: string;
  /** Of its first use. */
  line: number;
}

/** The symbols with no value that hide something which the catalog shows. In NOTIFY=&SYSUID, one changes nothing. */
export function findMissingSymbols({
  steps,
  dds: loose = [],
  calls,
}: Pick<JclSource, 'steps' | 'dds' | 'calls'>): MissingSymbol[] {
  const lines = new Map<string, number>();
  const note = (text: string | null | undefined, line: number, variables: string[] = []): void => {
    for (const name of symbolsIn(text ?? ''))
      if (!variables.includes(`&${name}`)) lines.set(name, Math.min(line, lines.get(name) ?? line));
  };
  for (const { name, line } of calls) note(name, line);
  for (const step of [undefined, ...steps]) {
    if (step) note(step.program, step.line);
    for (const { dataset, disposition, instead, use, variables, line } of step?.dds ?? loose) {
      if (use === 'scratch' && dataset?.startsWith('&') && !dataset.includes('.')) continue;
      note(dataset, line, variables);
      note(disposition, line);
      if (instead?.startsWith('&')) note(instead, line);
    }
  }
  return [...lines.keys()].sort().map((name) => ({ name, line: lines.get(name) ?? 1 }));
}
