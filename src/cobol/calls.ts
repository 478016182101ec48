/** Follows the calls from source to source. Each source has only its own facts, so this is how a step gets them all. */
import { digest } from '../common/digest.ts';
import type { ProgramFile, ProgramSource } from './schema.ts';

export interface NamedSource {
  /** The name that it is run or called by. */
  name: string;
  source: ProgramSource;
}

interface Node extends NamedSource {
  called: Node[];
  /** The number of the last walk that came here. */
  visit: number;
  /** Hashes of the source alone, and with its subprograms. */
  ownStamp?: string;
  stamp?: string;
}

/** To repeat all would make a ring of calls grow with its square. */
const MOST_REPEATED = 30;

export class CallGraph {
  /** By file. A source has the name of its first call. */
  readonly #nodes = new Map<string, Node>();
  #walks = 0;

  constructor(sources: ProgramSource[]) {
    for (const source of sources) this.#nodes.set(source.file, { name: '', source, called: [], visit: 0 });
    for (const { source, called } of this.#nodes.values())
      for (const { program, file = '' } of source.calls) {
        const node = this.#nodes.get(file);
        if (!node) continue;
        node.name ||= program;
        called.push(node);
      }
  }

  /** All that the source in a file calls at any depth, nearest first, and without itself. */
  subprogramsOf(file: string): NamedSource[] {
    const walk = ++this.#walks;
    const main = this.#nodes.get(file);
    if (!main) return [];
    main.visit = walk;
    const reached = [main];
    // An array visits what is added to it on the way.
    for (const { called } of reached)
      for (const node of called) {
        if (node.visit !== walk) reached.push(node);
        node.visit = walk;
      }
    return reached.slice(1);
  }

  /** It changes when what is known of a source, or of one that it calls at any depth, changes. */
  stampOf({ file }: ProgramSource): string {
    const main = this.#nodes.get(file) as Node;
    const stampOfPart = (node: Node): string =>
      (node.ownStamp ??= digest(node.name + JSON.stringify(node.source)));
    return (main.stamp ??= digest([main, ...(this.subprogramsOf(file) as Node[])].map(stampOfPart).join()));
  }

  /** A source as the export and its page have it: `files` and `missing` have those of its subprograms too, if they are few. */
  withSubprograms(own: ProgramSource): ProgramSource {
    const files: ProgramFile[] = [];
    const missing = new Set<string>();
    for (const { name, source } of this.subprogramsOf(own.file)) {
      for (const file of source.files) files.push({ ...file, calledProgram: name });
      for (const program of source.missing) missing.add(program);
      if (files.length + missing.size > MOST_REPEATED) return { ...own, isWithoutSubprograms: true };
    }
    return { ...own, files: [...own.files, ...files], missing: [...new Set([...own.missing, ...missing])] };
  }
}
