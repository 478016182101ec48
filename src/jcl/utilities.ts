/** What is known of IBM's utilities: which way each DD goes, and which DDs hold control statements. */
import type { DatasetDirection } from './schema.ts';

export interface Utility {
  programs: RegExp;
  /** By DD name, whatever the DISP. */
  dds: Partial<Record<DatasetDirection, RegExp>>;
  /** In-stream data under these DD names is instructions, and not somebody's records. */
  control?: RegExp;
}

const REPORTS = 'SYSPRINT|SYSOUT|SYSTERM|SYSUDUMP|SYSABEND';
const named = (names: string): RegExp => new RegExp(`^(?:${names})$`);

function utility(
  programs: string,
  { read, write, ...others }: Partial<Record<DatasetDirection, string>>,
  control?: string,
): Utility {
  const dds = {
    ...others,
    read: [read, control].filter(Boolean).join('|'),
    write: [write, REPORTS].filter(Boolean).join('|'),
  };
  return {
    programs: named(programs),
    dds: Object.fromEntries(Object.entries(dds).map(([direction, names]) => [direction, named(names)])),
    control: control === undefined ? undefined : named(control),
  };
}

export const TSO = utility(
  'IKJEFT(?:01|1A|1B)',
  { write: 'SYSTSPRT', library: 'SYSPROC|SYSEXEC|DBRMLIB|ISP[LMPST]LIB' },
  'SYSTSIN',
);

const UTILITIES: Utility[] = [
  utility('IDCAMS', {}, 'SYSIN'),
  TSO,
  utility(
    'SORT|DFSORT|ICEMAN|SYNCSORT|IERRCO00|IGHRCO00',
    {
      read: 'SORTIN\\d*|SORTJNF[12]',
      write: 'SORTOUT|SORTOF\\w*|SORTXSUM',
      scratch: 'SORTWK\\w+',
      library: 'SORTLIB',
    },
    'SYSIN|DFSPARM|SORTCNTL|SYMNAMES|JNF[12]CNTL',
  ),
  utility('ICETOOL|SYNCTOOL', { write: 'TOOLMSG|DFSMSG' }, 'TOOLIN|SYMNAMES|\\w{4}CNTL'),
  utility('IEBGENER|ICEGENER|SYNCGENR|IEBPTPCH', { read: 'SYSUT1', write: 'SYSUT2' }, 'SYSIN'),
  utility('IEBCOPY', { read: 'SYSUT1', write: 'SYSUT2', scratch: 'SYSUT[34]' }, 'SYSIN'),
  utility('IEBCOMPR', { read: 'SYSUT[12]' }, 'SYSIN'),
  // Its SYSIN holds the members themselves.
  utility('IEBUPDTE', { read: 'SYSUT1|SYSIN', write: 'SYSUT2' }),
  utility('ISRSUPC', { read: 'NEWDD|OLDDD', write: 'OUTDD' }, 'SYSIN'),
  utility('ADRDSSU|IEHLIST|IEHPROGM|IEHMOVE|DFHCSDUP', {}, 'SYSIN'),
  // The binder. Its SYSLIN may hold an object deck.
  utility(
    'IEWL|IEWBLINK|IEWBLOAD|HEWL|HEWLH096|HEWLKED|LINKEDIT|IEWLF\\d+',
    { read: 'SYSLIN', write: 'SYSLMOD', scratch: 'SYSUT1', library: 'SYSLIB' },
    'SYSIN',
  ),
  // Compilers, assemblers and precompilers.
  utility('IGYCRCTL|IKFCBL00|ASMA90|IEV90|IFOX00|IEUASM|IBMZPLI|IEL0AA|IEMAA|CCNDRVR|DSNHPC|DFHE[ACP]P1\\$', {
    read: 'SYSIN',
    write: 'SYSLIN|SYSPUNCH|SYSGO|SYSCIN|SYSADATA|DBRMLIB',
    scratch: 'SYSUT\\d+|SYSMDECK',
    library: 'SYSLIB',
  }),
];

export function utilityOf(program: string | null): Utility | undefined {
  return program === null ? undefined : UTILITIES.find(({ programs }) => programs.test(program));
}

/** `GIMSMP`, `AMATERSE`, `DFSUDMP0`: more of IBM's programs, whose DDs are not known here. */
const OTHER_SYSTEM_PROGRAM = named(
  'GIMSMP|HMASMP|TRSMAIN|AMATERSE|ICKDSF|AMBLIST|[AI]MASPZAP|IFASMFDP|IEB(?:DG|EDIT|ISAM)|IEHINITT|DSNUTILB|DSNHPSM|DFSU[A-Z]{3}0|IEKAA00|IEYFORT|EDCPRLK|DFHMAPT',
);

/** Whether a program is one of IBM's that takes only options in its PARM. TSO takes a command there. */
export function isSystemProgram(program: string): boolean {
  const utility = utilityOf(program);
  return utility ? utility !== TSO : OTHER_SYSTEM_PROGRAM.test(program);
}
