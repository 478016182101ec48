/** What the members that run together must know of each other, before the text of any can be masked. */
import { append } from '../common/group.ts';
import type { Memory } from '../common/memory.ts';
import { controlData } from '../jcl/control-data.ts';
import type { LibraryMember } from '../jcl/library.ts';
import type { ControlBlock } from './control-statements.ts';
import { languageOf, TSO_COMMANDS } from './languages.ts';

/** In-stream data, in a member or in one that it calls. `readAs` is given if a known utility gets it. */
interface DataUse {
  file: string;
  first: number;
  readAs?: { last: number; program: string; dd: string; hasParm: boolean };
}

interface OwnTies {
  called: string[];
  callsMissingJcl: boolean;
  data: DataUse[];
}

/** Each is asked by a member's file. A result that asks depends on the answer alone, and not on the other members. */
export interface Ties {
  /** The files of the members that run with it in some job, itself included. */
  relatedTo: (file: string) => string[];
  /** One of those calls JCL that the archive lacks. */
  reachesMissingJcl: (file: string) => boolean;
  /** By their first line, its in-stream data that every step which gets it reads in one language. */
  controlIn: (file: string) => Map<number, ControlBlock>;
}

export function callsMissingJcl(member: LibraryMember, line?: number): boolean {
  const { calls, cutShort } = member.expanded().expansion;
  return cutShort !== undefined || calls.some((call) => call.missing && (line ?? call.line) === call.line);
}

function ownTiesOf(member: LibraryMember): OwnTies {
  const { expansion, called } = member.expanded();
  const files = new Map([member, ...called].map(({ file, open }) => [open().lines, file]));
  const data = expansion.steps.flatMap((step) => {
    const control = controlData(step);
    const program = step.program ?? '';
    return step.groups
      .flatMap(({ parts }) => parts)
      .flatMap(({ data: own }): DataUse[] => {
        const file = own && files.get(own.lines);
        if (!file) return [];
        const block = control.find(({ lines, first }) => lines === own.lines && first === own.first);
        const readAs =
          block && languageOf(program, block.dd)
            ? { last: block.last, program, dd: block.dd, hasParm: step.parm !== undefined }
            : undefined;
        return [{ file, first: own.first, readAs }];
      });
  });
  return { called: called.map(({ file }) => file), callsMissingJcl: callsMissingJcl(member), data };
}

/** Of the uses of one member's data, the last for each block on whose language all agree. */
function agreedUses(uses: DataUse[]): DataUse[] {
  const languageIn = (use?: DataUse): unknown => use?.readAs && languageOf(use.readAs.program, use.readAs.dd);
  const agreed = new Map<number, DataUse | undefined>();
  for (const use of uses) {
    const agrees = !agreed.has(use.first) || languageIn(agreed.get(use.first)) === languageIn(use);
    agreed.set(use.first, use.readAs && agrees ? use : undefined);
  }
  return [...agreed.values()].filter((use) => use !== undefined);
}

function blockOf({ first, readAs }: DataUse): [number, ControlBlock][] {
  const language = readAs && languageOf(readAs.program, readAs.dd);
  if (!language) return [];
  const followsCommand = language === TSO_COMMANDS && readAs.hasParm;
  return [[first, { first, last: readAs.last, language, followsCommand }]];
}

export function findTies(members: LibraryMember[], memory: Memory): Ties {
  const related = new Map(members.map(({ file }) => [file, new Set<string>()]));
  const incomplete = new Set<string>();
  const dataUses = new Map<string, DataUse[]>();
  for (const member of members) {
    const own = memory.recall('ties', member.file, () => ownTiesOf(member)).value();
    const together = [member.file, ...own.called];
    for (const one of together) for (const other of together) related.get(one)?.add(other);
    if (own.callsMissingJcl) incomplete.add(member.file);
    for (const use of own.data) append(dataUses, use.file, use);
  }
  const relatedTo = (file: string): string[] => [...(related.get(file) ?? [])];
  const agreedIn = memory.fact('control', (file) => agreedUses(dataUses.get(file) ?? []));
  return {
    relatedTo,
    reachesMissingJcl: memory.fact('missing', (file) => relatedTo(file).some((one) => incomplete.has(one))),
    controlIn: (file) => new Map(agreedIn(file).flatMap(blockOf)),
  };
}
