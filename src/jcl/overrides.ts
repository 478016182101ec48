/** Steps while they are being put together, and where each DD statement goes in them. */
import type { Guards } from './conditions.ts';
import type { Operands, Symbols } from './operands.ts';
import type { JclStep } from './schema.ts';
import type { Span } from './statements.ts';

export interface DdPart extends Operands {
  line: number;
  /** `member` is the procedure or include that has the data. */
  data?: Span & { lines: string[]; member: string | undefined };
}

/** A DD name with the parts of its concatenation. */
export interface DdGroup {
  name: string;
  parts: DdPart[];
}

export interface Draft
  extends Guards, Pick<JclStep, 'name' | 'procStep' | 'program' | 'procedure' | 'job' | 'line'> {
  parm?: string;
  groups: DdGroup[];
}

/** Where the last DD statement went. */
export interface Cursor {
  /** The last step, or all those of the procedure that was called last. */
  steps: Draft[];
  areCalled: boolean;
  /** Those of the procedure that was called last, which a DD statement that changes it sees. */
  symbols?: Symbols;
  at: number;
  group?: DdGroup;
  part: number;
}

/** A DD statement has only one of these, or else a positional operand such as DUMMY. */
const SOURCES = ['DSN', 'SYSOUT', 'DDNAME', 'PATH'];

/** An override keeps what it does not name, so one with no operands changes nothing. */
function override(original: DdPart, change: DdPart): DdPart {
  const replacesSource =
    change.positional.length > 0 || SOURCES.some((keyword) => change.keywords.has(keyword));
  if (!replacesSource && change.keywords.size === 0) return original;
  const kept = [...original.keywords].filter(([keyword]) => !replacesSource || !SOURCES.includes(keyword));
  return {
    ...(replacesSource ? change : original),
    line: change.line,
    keywords: new Map([...kept, ...change.keywords].filter(([, value]) => value !== '')),
  };
}

/** Adds a DD statement to its step, or to `outside` if there is none yet. `COB.SYSIN` overrides one of a procedure. */
export function addDd(written: string, part: DdPart, cursor: Cursor, outside: DdGroup[]): void {
  if (written === '' && cursor.group) cursor.part++;
  else {
    const dot = written.lastIndexOf('.');
    const procStep = written.slice(0, Math.max(0, dot));
    const name = written.slice(dot + 1);
    // With no step's name, it goes where the one before it went, or to the first step.
    const named = procStep ? cursor.steps.findIndex((step) => step.procStep === procStep) : -1;
    if (named >= 0) cursor.at = named;
    const groups = cursor.steps[cursor.at]?.groups ?? outside;
    const overridden =
      cursor.areCalled && (named >= 0 || !procStep) ? groups.find((group) => group.name === name) : undefined;
    cursor.group = overridden ?? { name, parts: [] };
    cursor.part = 0;
    if (!overridden) groups.push(cursor.group);
  }
  const { parts } = cursor.group;
  const original = parts[cursor.part];
  parts[cursor.part] = original ? override(original, part) : part;
}

/** Applies the PARM and COND of an EXEC statement to the steps of the procedure that it calls. An empty value removes one. */
export function overrideSteps(steps: Draft[], { keywords }: Operands): void {
  for (const [index, step] of steps.entries()) {
    // With no step's name, PARM goes to the first step and clears the others', and COND goes to every step.
    const sharedParm = keywords.has('PARM') && index > 0 ? '' : keywords.get('PARM');
    const parm = keywords.get(`PARM.${step.procStep ?? ''}`) ?? sharedParm;
    const cond = keywords.get(`COND.${step.procStep ?? ''}`) ?? keywords.get('COND');
    if (parm !== undefined) step.parm = parm || undefined;
    if (cond !== undefined) step.cond = cond || undefined;
  }
}

/** The name that a program opens a DD by: after `//SORTOUT DD DDNAME=OUT`, that of OUT is SORTOUT. */
export function nameOpened({ name }: DdGroup, { groups }: Draft): string {
  const pointsHere = ({ parts }: DdGroup): boolean =>
    parts.some(({ keywords }) => keywords.get('DDNAME') === name);
  return groups.find(pointsHere)?.name ?? name;
}
