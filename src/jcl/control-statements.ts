/** What the control statements of IDCAMS, TSO, IEBCOPY and sort say about datasets and programs. */
import { isDatasetName, splitGeneration } from './names.ts';
import type { DatasetDirection } from './schema.ts';

export interface Instructions {
  /** By DD name. */
  dds: Map<string, DatasetDirection>;
  named: { dataset: string; use: DatasetDirection }[];
  runs: string[];
}

const DATASET = "'?([^\\s(),']+(?:\\([^\\s()]+\\))?)'?";

/** `INFILE(IN)`, `FROM(IN)`, `INDD=((IN1,R),IN2)`, `OUTFIL FNAMES=OUT`. The first group is there for an input. */
const DD_OPERAND =
  /\b(?:(INFILE|IFILE|FROM|INDD)|OUTFILE|OFILE|TO|OUTDD|FNAMES)(?: ?(?=\()|=)(\((?:[^()]|\([^()]*\)){0,200}\)|[\w#$@]+)/g;
const NAMING: [use: DatasetDirection, pattern: RegExp][] = [
  ['read', new RegExp(`\\b(?:INDATASET|IDS) ?\\( *${DATASET}`, 'g')], // REPRO INDATASET(PAY.IN)
  ['write', new RegExp(`\\b(?:OUTDATASET|ODS) ?\\( *${DATASET}`, 'g')], // REPRO OUTDATASET(PAY.OUT)
  // The first name is the cluster's. Those of its data and index follow.
  ['write', new RegExp(`^DEF(?:INE)? .{0,400}?\\bNAME ?\\( *${DATASET}`, 'g')], // DEFINE CLUSTER (NAME(PAY.KSDS)
];
/** `DELETE PAY.OLD`, `DEL (PAY.A PAY.B)` */
const DELETION = /^DEL(?:ETE)? +(?:\(([^()]*)\)|(\S+))/;
/** `RUN PROGRAM(PPP420)`, `CALL 'PAY.LOADLIB(PPP420)'` */
const RUNS_PROGRAM = /\bRUN +PROG(?:RAM)? ?\( *([A-Z#$@][\w#$@]*) *\)|^CALL +\S*\(([A-Z#$@][\w#$@]*)\)/;

/** Each command on one line: a trailing hyphen or plus continues it. */
function commandsIn(lines: string[]): string[] {
  const text = lines
    .map((line) => line.replace(/\/\*.*?(?:\*\/|$)/g, ' ').trim())
    .join('\n')
    .toUpperCase();
  return text
    .replace(/-\n/g, ' ')
    .replace(/\+\n/g, '')
    .split('\n')
    .map((command) => command.replace(/ +/g, ' ').replace(/^(?:IF .*? )?(?:THEN|ELSE) /, ''));
}

/** `lines` have no sequence numbers. Under TSO, a dataset's name is whole only in apostrophes. */
export function readInstructions(lines: string[], isTso: boolean): Instructions {
  const instructions: Instructions = { dds: new Map(), named: [], runs: [] };
  for (const command of commandsIn(lines)) {
    const name = (written: string, use: DatasetDirection): void => {
      const { dataset } = splitGeneration(written.replaceAll("'", '').replace(/\/.*/, ''));
      if (isDatasetName(dataset) && (!isTso || command.includes(`'${dataset}`)))
        instructions.named.push({ dataset, use });
    };
    for (const [, isInput, dds = ''] of command.matchAll(DD_OPERAND))
      for (const dd of dds.match(/[\w#$@]+/g) ?? [])
        if (instructions.dds.get(dd) !== 'write') instructions.dds.set(dd, isInput ? 'read' : 'write');
    for (const [use, pattern] of NAMING)
      for (const [, dataset = ''] of command.matchAll(pattern)) name(dataset, use);
    const [, several, one] = DELETION.exec(command) ?? [];
    for (const dataset of (several ?? one)?.split(/[ ,]+/) ?? []) name(dataset, 'delete');
    const [, run, called] = (isTso ? RUNS_PROGRAM.exec(command) : null) ?? [];
    const program = run ?? called;
    if (program && !instructions.runs.includes(program)) instructions.runs.push(program);
  }
  return instructions;
}
