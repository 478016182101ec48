/** Makes JCL and listings, for the tests and the benchmark. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface MadeJob {
  name?: string;
  id?: string;
  /** Of 10 February 2004, as `09.15`. */
  time?: string;
  /** `name` is `STEP` or `STEP.PROCSTEP`. */
  steps: [name: string, result: string][];
  jcl?: string[];
  output?: string[];
}

function stepMessages(job: string, [name, result]: MadeJob['steps'][number], clock: string): string[] {
  const names = name.split('.').reverse();
  const who = `${job} ${names.join(' ')}`;
  const own = (names[0] ?? '').padEnd(8);
  const codes = result.startsWith('S')
    ? `SYSTEM=${result.slice(1)} USER=0000`
    : `SYSTEM=000 USER=${result.slice(1)}`;
  const end =
    result === 'not run'
      ? `IEF272I ${who} - STEP WAS NOT EXECUTED.`
      : /^\d/.test(result)
        ? `IEF142I ${who} - STEP WAS EXECUTED - COND CODE ${result}`
        : `IEF472I ${who} - COMPLETION CODE - ${codes} REASON=00000000`;
  return [
    `IEF236I ALLOC. FOR ${who}`,
    end,
    `IEF373I STEP/${own}/START 2004041.${clock}`,
    `IEF374I STEP/${own}/STOP  2004041.${clock} CPU    0MIN 01.25SEC SRB    0MIN 00.02SEC`,
  ];
}

/** JES2 output with carriage control, as SDSF prints it. */
export function listingOf({
  name = 'PAYTESTA',
  id = 'JOB01901',
  time = '09.15',
  steps,
  jcl = [`//${name} JOB CLASS=A`],
  output = [],
}: MadeJob): string {
  const clock = time.replace('.', '');
  const abends = steps.flatMap(([step, result]) =>
    /^[SU]/.test(result)
      ? [
          `IEF450I ${name} ${step.split('.').reverse().join(' ')} - ABEND=${result.startsWith('S') ? `${result} U0000` : `S000 ${result}`}`,
        ]
      : [],
  );
  const log = [
    '---- TUESDAY,   10 FEB 2004 ----',
    ` $HASP373 ${name} STARTED - INIT 1 - CLASS A`,
    ...abends.map((text) => ` ${text}`),
    ` $HASP395 ${name} ENDED`,
  ];
  let statements = 0;
  const lines = [
    ...log.map((text) => `${time}.00 ${id} ${text}`),
    ...jcl.map(
      (text) =>
        `${(/^(?:\/\/|XX)(?:[A-Z]| +(?:DD|SET) )/.test(text) ? String(++statements) : '').padStart(9)} ${text}`,
    ),
    ...steps.flatMap((step) => stepMessages(name, step, clock)),
    `IEF375I  JOB/${name.padEnd(8)}/START 2004041.${clock}`,
    `IEF376I  JOB/${name.padEnd(8)}/STOP  2004041.${clock} CPU    0MIN 02.50SEC`,
    ...output,
  ];
  return `1                    J E S 2  J O B  L O G  --  S Y S T E M  T E S T\n${lines.map((line) => ` ${line}\n`).join('')}`;
}

export const PROGRAMS = 2000;
/** Every twentieth job reads it, and the first writes it. */
export const BUSY_DATASET = 'PAY.TEST.RATES';
const PROCEDURES = 50;
const MEMBERS_PER_FOLDER = 500;

export const programName = (number: number): string => `PPP${String(100 + (number % PROGRAMS))}`;

function procedureText(number: number): string[] {
  return [
    `//PROC${String(number)} PROC HLQ=PAY,FILE=`,
    '//SORT     EXEC PGM=SORT',
    '//SORTIN   DD DSN=&HLQ..&FILE,DISP=SHR',
    '//SORTOUT  DD DSN=&&SORTED,DISP=(,PASS)',
    `//POST     EXEC PGM=POST${String(number)}`,
    '//INPUT    DD DSN=*.SORT.SORTOUT,DISP=(OLD,DELETE)',
    '//MASTER   DD DSN=&HLQ..MASTER(+1),DISP=(NEW,CATLG)',
  ];
}

function jobText(number: number): string[] {
  const own = `F${String(number)}`;
  const before = `F${String(Math.max(0, number - 1))}`;
  return [
    `//J${String(number)} JOB (PAY),'TEST',CLASS=A,`,
    '//         MSGCLASS=H,NOTIFY=&SYSUID',
    `//* Post the transactions of file ${own} to the master`,
    '//         SET HLQ=PAY.TEST',
    '//CLEAR    EXEC PGM=IDCAMS',
    '//SYSPRINT DD SYSOUT=*',
    '//SYSIN    DD *',
    `  DELETE PAY.TEST.${own}`,
    '/*',
    `//EDIT     EXEC PGM=${programName(number)}`,
    '//STEPLIB  DD DSN=&HLQ..LOADLIB,DISP=SHR',
    '//         DD DSN=PAY.PROD.LOADLIB,DISP=SHR',
    `//INPUT    DD DSN=&HLQ..${before},DISP=SHR`,
    `//OUTPUT   DD DSN=&HLQ..${own},`,
    '//         DISP=(NEW,CATLG,DELETE),SPACE=(CYL,(1,1))',
    ...(number % 20 === 1 ? [`//RATES    DD DSN=${BUSY_DATASET}(0),DISP=SHR`] : []),
    ...(number === 0 ? [`//RATES    DD DSN=${BUSY_DATASET}(+1),DISP=(NEW,CATLG)`] : []),
    '//CARDS    DD *',
    'PERIOD 0204',
    `//RUN      EXEC PROC${String(number % PROCEDURES)},HLQ=&HLQ,FILE=${own}`,
    `//POST.MASTER DD DSN=&HLQ..M${String(number % 40)}(+1)`,
  ];
}

/** Writes a library of jobs and the procedures that they call, with sequence numbers. */
export function writeMembers(folder: string, count: number): void {
  const write = (library: string, name: string, lines: string[]): void => {
    mkdirSync(join(folder, library), { recursive: true });
    writeFileSync(
      join(folder, library, name),
      lines
        .map((line, index) => `${line.padEnd(72)}${String(100 * (index + 1)).padStart(8, '0')}\n`)
        .join(''),
    );
  };
  for (let number = 0; number < PROCEDURES; number++)
    write('PROCLIB', `PROC${String(number)}`, procedureText(number));
  for (let number = 0; number < count - PROCEDURES; number++)
    write(`JCL${String(Math.floor(number / MEMBERS_PER_FOLDER))}`, `J${String(number)}`, jobText(number));
}
