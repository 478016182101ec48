/** What a step's control statements say about its DDs, and about datasets and programs that only they name. */
import type { ControlData } from './control-data.ts';
import { READERS, type Instruction } from './dialects.ts';
import { isDatasetName, splitGeneration, variablesIn } from './names.ts';
import type { Direction, NamedDataset } from './schema.ts';

import type { Dialect } from './utilities.ts';

export interface Instructions {
  /** By DD name. */
  dds: Map<string, Direction>;
  named: NamedDataset[];
  runs: string[];
}

interface Command {
  text: string;
  line: number;
}

/** `RUN PROGRAM(PPP420)`, `CALL 'PAY.LOADLIB(PPP420)'` */
const RUNS_PROGRAM = /\bRUN .*?\bPROG(?:RAM)? ?\( *([A-Z#$@][\w#$@]*) *\)|^CALL +\S*\(([A-Z#$@][\w#$@]*)\)/;
/** `IF LASTCC = 0 THEN `, `ELSE `, `THEN DO ` */
const MODAL_PREFIX = /^(?:(?:IF .*? )?(?:THEN|ELSE) )+(?:DO )?/;
// `/* a remark */`, `* a whole line`, and in Db2 `-- a remark`. In `/u/*` a path goes on.
const COMMENT = /(?<![^\s)'-])\/\*.*?(?:\*\/|$)|^\s*\*.*|(?:^|\s)--\s.*|^\s*--.*/g;
/** Db2's statements have no sign of continuation, so each goes on until a line starts with a verb. */
const DB2_VERB = /^(?:LOAD|UNLOAD|COPY|TEMPLATE|LISTDEF|REORG|RUNSTATS|REBUILD|RECOVER|CHECK|REPAIR|EXEC)\b/;
/** `TEMPLATE BINS DSN('PAY.BINS')`: Db2 allocates the dataset itself, under that DD name. */
const DB2_TEMPLATE = /^TEMPLATE ([\w#$@]+) .*?\bDSN[ (]+'?([^\s']+?)(?:'|\)?(?: |$))/;
/** `OUTFIL FNAMES=A,  a remark`, with all up to the comma as its group. */
const CARD_THAT_GOES_ON = /^((?:\S+ )*?\S+,)(?: |$)/;
/** `ALLOC FILE(IN) DA('PAY.BINS') SHR`: TSO allocates the dataset itself, under that DD name. */
const TSO_ALLOCATION =
  /^ALLOC(?=.*\b(?:F|FI|FILE|DD|DDN|DDNAME) ?\(([\w#$@]+)\))(?=.*\b(?:DA|DS|DSN|DSNAME|DATASET) ?\(('[^']+')\))/;

/** If a line's statement goes on in the next, the text to put before that one. */
function continued(line: string, dialect: Dialect, next: string): string | undefined {
  if (dialect === 'db2') return DB2_VERB.test(next) ? undefined : `${line} `;
  if (dialect === 'sort' || dialect === 'iebcopy') return CARD_THAT_GOES_ON.exec(line)?.[1];
  if (line.endsWith('+')) return line.slice(0, -1);
  return line.endsWith('-') && dialect !== 'ftp' ? `${line.slice(0, -1)} ` : undefined;
}

/** `lines` have no sequence numbers. Each statement comes on one line, in upper case and with single blanks. */
function commandsIn({ lines, first, last }: ControlData, dialect: Dialect): Command[] {
  const filled = lines
    .slice(first - 1, last)
    .map((line, index) => ({
      text: line.replace(COMMENT, ' ').trim().toUpperCase(),
      line: first + index,
    }))
    .filter(({ text }) => text);
  const commands: Command[] = [];
  let open: Command | undefined;
  for (const [index, { text, line }] of filled.entries()) {
    const start = continued(text.replace(/\s+/g, ' '), dialect, filled[index + 1]?.text ?? '');
    if (!open) commands.push((open = { text: '', line }));
    open.text += start ?? text;
    if (start === undefined) open = undefined;
  }
  return commands.map(({ text, line }) => ({
    text: text.replace(/\s+/g, ' ').replace(MODAL_PREFIX, ''),
    line,
  }));
}

function namedDataset({ dataset: written, ...direction }: NamedDataset): NamedDataset[] {
  const { dataset, generation } = splitGeneration(written.replaceAll("'", '').replace(/\/.*/, ''));
  const variables = variablesIn(dataset);
  return isDatasetName(dataset, variables)
    ? [{ dataset, ...(generation && { generation }), ...(variables[0] && { variables }), ...direction }]
    : [];
}

function instructionsIn(command: string, dialect: Dialect, allocations: Map<string, string>): Instruction[] {
  const [, allocatedDd, dataset] = (dialect === 'db2' ? DB2_TEMPLATE : TSO_ALLOCATION).exec(command) ?? [];
  if (allocatedDd && dataset) allocations.set(allocatedDd, dataset);
  return READERS[dialect]
    .flatMap((read) => read(command))
    .flatMap((instruction) => {
      // Under TSO, a dataset's name is whole only in apostrophes.
      if ('dataset' in instruction)
        return dialect === 'tso' && !instruction.dataset.startsWith("'") ? [] : instruction;
      const { dd, ...rest } = instruction;
      const allocated = allocations.get(dd);
      return allocated ? { ...rest, dataset: allocated } : instruction;
    });
}

export function readInstructions(control: ControlData[]): Instructions {
  const { dds, named, runs }: Instructions = { dds: new Map(), named: [], runs: [] };
  const allocations = new Map<string, string>();
  for (const data of control) {
    const { dialect, member } = data;
    if (!dialect) continue;
    // Only the statements of one DD are known to run in their written order.
    const readHere = new Set<string>();
    const instruct = (dd: string, direction: Direction): void => {
      const before = dds.get(dd);
      if (direction.use === 'read') readHere.add(dd);
      if (!before) dds.set(dd, direction);
      else if (before.use === 'read' && direction.use === 'write')
        dds.set(dd, readHere.has(dd) ? { ...direction, alsoReads: true } : direction);
    };
    for (const { text, line } of commandsIn(data, dialect)) {
      for (const { use, creates, statement, ...target } of instructionsIn(text, dialect, allocations)) {
        const evidence = { statement, ...(member && { member }), ...(!data.isOffPage && { line }) };
        const direction: Direction = { use, ...(creates && { creates }), evidence };
        if ('dataset' in target) named.push(...namedDataset({ ...direction, ...target }));
        else instruct(target.dd, direction);
      }
      const [, run, called] = (dialect === 'tso' && RUNS_PROGRAM.exec(text)) || [];
      const program = run ?? called;
      if (program && !runs.includes(program)) runs.push(program);
    }
  }
  return { dds, named, runs };
}
