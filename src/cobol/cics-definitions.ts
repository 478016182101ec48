/** Which dataset each CICS file is, by the DEFINE commands of DFHCSDUP. */
import { isDatasetName } from '../jcl/names.ts';

/** A command runs on until the next one starts. */
const BEFORE_COMMAND = /^(?=\s*(?:DEFINE|ALTER|DELETE|ADD|LIST|REMOVE|COPY)\s)/m;
/** `DEFINE FILE(ACCTDAT) GROUP(BANK) DSNAME(BANK.ACCOUNTS)`, with the file and the dataset as its groups. */
const FILE_DEFINITION = /^\s*DEFINE\s+FILE\s*\(([^\s()]+)\)[^]*?\bDSNAME\s*\(([^\s()]+)\)/;
const DEFINES_FILE = /^\s*DEFINE\s+FILE\b/i;

export interface CicsDefinition {
  name: string;
  dataset: string;
}

export function cicsFilesDefinedIn(lines: string[]): CicsDefinition[] {
  if (!lines.some((line) => DEFINES_FILE.test(line))) return [];
  const text = lines.filter((line) => line.trim() && !line.startsWith('*')).join('\n');
  return text
    .toUpperCase()
    .split(BEFORE_COMMAND)
    .flatMap((command) => {
      const [, name, dataset = ''] = FILE_DEFINITION.exec(command) ?? [];
      return name && isDatasetName(dataset) ? { name, dataset } : [];
    });
}
