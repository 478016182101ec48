/** Finds the control statements of a step that runs a known utility: in-stream, or in a library's member. */
import type { LibraryText } from '../cobol/programs.ts';
import { unquote } from './operands.ts';
import { nameOpened, type DdPart, type Draft } from './overrides.ts';
import type { Span } from './statements.ts';
import { TSO, utilityOf, type Dialect } from './utilities.ts';

/** Lines `first` to `last` of `lines`, which are a whole file's. */
export interface ControlData extends Span {
  dd: string;
  dialect: Dialect | undefined;
  lines: string[];
  /** The procedure or library member that has them, if that is not the job itself. */
  member: string | undefined;
  isInStream: boolean;
  /** No page shows these lines, so evidence names none of them. */
  isOffPage?: boolean;
}

export type FindCards = (library: string, member: string) => LibraryText | undefined;

/** TSO commands that take the lines after them as their own input, such as a password or records. */
const STARTS_DIALOGUE =
  /^\s*(?:FTP|TELNET|REXEC|RSH|EDIT|E|LOGON|TRANSMIT.*\bTERMINAL|SUB(?:MIT)? +\*)(?:\s|$)/i;
const STARTS_FTP = /^\s*FTP\b/i;
/** `PAY.CNTL(SORT1)`, `&HLQ..CNTL(SORT1)` */
const LIBRARY_MEMBER = /^([^()]+)\(([A-Z#$@][A-Z\d#$@]*)\)$/;

/** The program that a step runs, or else the procedure that the archive lacks, which may be one of IBM's. */
export const programOrProcedure = ({ program, procedure }: Draft): string | undefined =>
  program ?? (procedure === 'DSNUPROC' ? procedure : undefined);

function linesOf({ data, keywords }: DdPart, findCards?: FindCards): Omit<ControlData, 'dd' | 'dialect'>[] {
  if (data) return [{ ...data, isInStream: true }];
  const [, library = '', member] =
    LIBRARY_MEMBER.exec(unquote(keywords.get('DSN') ?? '').toUpperCase()) ?? [];
  const lines = member && findCards?.(library, member)?.lines;
  return lines ? [{ lines, first: 1, last: lines.length, member, isInStream: false }] : [];
}

/** What follows a TSO command that reads on is no command of TSO's. */
function splitAtDialogue(data: ControlData): ControlData[] {
  const own = data.lines.slice(data.first - 1, data.last);
  const dialogue = own.findIndex((line) => STARTS_DIALOGUE.test(line));
  if (dialogue < 0) return [data];
  const commands = { ...data, last: data.first + dialogue };
  const isFtp = STARTS_FTP.test(own[dialogue] ?? '');
  return isFtp ? [commands, { ...data, first: commands.last + 1, dialect: 'ftp' }] : [commands];
}

/** Without `findCards`, only the in-stream ones. */
export function controlData(draft: Draft, findCards?: FindCards): ControlData[] {
  const { groups } = draft;
  const utility = utilityOf(programOrProcedure(draft));
  if (!utility?.control) return [];
  const found = groups
    // A second SYSIN is never opened.
    .filter((group) => groups.find(({ name }) => name === group.name) === group)
    .map((group) => ({ dd: nameOpened(group, draft), parts: group.parts }))
    .filter(({ dd }) => utility.control?.test(dd))
    .flatMap(({ dd, parts }) => {
      const dialect = dd === 'TOOLIN' ? 'icetool' : utility.dialect;
      return parts
        .flatMap((part) => linesOf(part, findCards))
        .map((some) => ({ ...some, dd, dialect }) as const);
    });
  return utility === TSO ? found.flatMap(splitAtDialogue) : found;
}
