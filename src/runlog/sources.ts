/** Which earlier step of a release each input comes from. */
import { append } from '../common/group.ts';
import type { Step, Use } from './schema.ts';

type Linked = Pick<Use, 'generation' | 'temporary'>;

interface LinkedStep<Item> extends Pick<Step, 'anchor' | 'jcl' | 'job'> {
  inputs: Item[];
  outputs: Item[];
  /** What it deletes and defines again, so that no earlier write is left in it. */
  emptied?: Item[];
}

interface Write {
  anchor: string;
  generation: string | undefined;
  /** These count the jobs and the writes of the log. */
  job: number;
  order: number;
}

const isNewGeneration = ({ generation }: Write): boolean => /^[+G]/.test(generation ?? '');

/** The write that a step of a job reads. Generation numbers stay fixed within a job, and move on when it ends. */
function sourceOf({ generation, temporary }: Linked, writes: Write[], job: number): Write | undefined {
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

/** Tells `link` the nearest earlier step that wrote each input, under any of its names and in its generation. */
export function findSources<Item extends Linked>(
  steps: LinkedStep<Item>[],
  namesOf: (item: Item) => string[],
  link: (input: Item, from: string | undefined) => void,
): void {
  const writes = new Map<string, Write[]>();
  const writesOf = ([name = '', ...others]: string[]): Write[] =>
    others.length === 0
      ? (writes.get(name) ?? [])
      : [...new Set([name, ...others].flatMap((one) => writes.get(one) ?? []))].sort(
          (a, b) => a.order - b.order,
        );
  let jcl: string | null = null;
  let number: string | null = null;
  let job = 0;
  let order = 0;
  for (const step of steps) {
    // Rows that name the same job, or none, are steps of one job.
    if ((step.jcl && step.jcl !== jcl) || (step.job && step.job !== number)) job++;
    jcl = step.jcl ?? jcl;
    number = step.job ?? number;
    for (const input of step.inputs) link(input, sourceOf(input, writesOf(namesOf(input)), job)?.anchor);
    for (const name of step.emptied?.flatMap(namesOf) ?? []) writes.delete(name);
    for (const output of step.outputs) {
      const write = { anchor: step.anchor, generation: output.generation, job, order: order++ };
      for (const name of namesOf(output)) append(writes, name, write);
    }
  }
}
