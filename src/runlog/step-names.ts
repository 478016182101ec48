import { append } from '../common/group.ts';
import type { Step, Use } from './schema.ts';

/** Splits `CARDLIB(CTTTEST)` into its library and member. */
export function libraryOf(name: string): { library: string; member: string } | undefined {
  const open = name.indexOf('(');
  return open > 0 && name.endsWith(')')
    ? { library: name.slice(0, open), member: name.slice(open + 1, -1) }
    : undefined;
}

/** A step's members: nearly always one. */
export function membersOf({ jcl, otherJcl = [] }: Pick<Step, 'jcl' | 'otherJcl'>): string[] {
  return jcl ? [jcl, ...otherJcl] : [];
}

function aliasTarget(name: string, aliases: ReadonlyMap<string, string>): string | undefined {
  const parts = libraryOf(name);
  const library = parts && aliases.get(parts.library);
  return aliases.get(name) ?? (library && `${library}(${parts.member})`);
}

export function applyAliases(steps: Step[], aliases: ReadonlyMap<string, string>): void {
  for (const step of steps) {
    const member = step.jcl && aliases.get(step.jcl);
    if (step.jcl && member) {
      step.jclAlias = step.jcl;
      step.jcl = member;
    }
    if (step.otherJcl) step.otherJcl = step.otherJcl.map((name) => aliases.get(name) ?? name);
    for (const use of [...step.inputs, ...step.outputs]) {
      const target = use.name && aliasTarget(use.name, aliases);
      if (use.name && target) {
        use.alias = use.name;
        use.name = target;
      }
    }
  }
}

interface Write {
  anchor: string;
  generation: string | undefined;
  /** Counts the jobs of the log. */
  job: number;
}

const isNewGeneration = ({ generation }: Write): boolean => /^[+G]/.test(generation ?? '');

/** The write that a step of a job reads. Generation numbers stay fixed within a job, and move on when it ends. */
function sourceOf({ generation, temporary }: Use, writes: Write[], job: number): Write | undefined {
  if (temporary) return writes.findLast((write) => write.job === job);
  if (generation === undefined) return writes.at(-1);
  if (generation.startsWith('G')) return writes.findLast((write) => write.generation === generation);
  if (Number(generation) > 0)
    return writes.findLast((write) => write.job === job && write.generation === generation) ?? writes.at(-1);
  let back = -Number(generation);
  for (let index = writes.length - 1, write; (write = writes[index]); index--) {
    if (write.job === job && isNewGeneration(write)) continue;
    if (back === 0 && !write.generation?.startsWith('-')) return write;
    // Two steps of one job that write (+1) write the same generation.
    const before = writes[index - 1];
    if (isNewGeneration(write) && !(before?.job === write.job && before.generation === write.generation))
      back--;
  }
  return undefined;
}

/** Points each input at the nearest earlier step that wrote its name, and its generation of that name. */
export function linkInputs(steps: Step[], nameOf = (use: Use): string | null => use.name): void {
  const writes = new Map<string | null, Write[]>();
  let jcl: string | null = null;
  let number: string | null = null;
  let job = 0;
  for (const step of steps) {
    // Rows that name the same job, or none, are steps of one job.
    if ((step.jcl && step.jcl !== jcl) || (step.job && step.job !== number)) job++;
    jcl = step.jcl ?? jcl;
    number = step.job ?? number;
    for (const use of step.inputs)
      use.from = sourceOf(use, writes.get(nameOf(use)) ?? [], job)?.anchor ?? null;
    for (const use of step.outputs)
      if (use.name) append(writes, nameOf(use), { anchor: step.anchor, generation: use.generation, job });
  }
}

/** `0979`, `979` and `JOB00979` are one job. */
export function jobNumbers(text: string): string[] {
  return (text.match(/\d+/g) ?? []).map((digits) => digits.replace(/^0+(?=\d)/, ''));
}
