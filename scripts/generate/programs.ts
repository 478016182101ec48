/** Makes the COBOL programs that the jobs of jobs.ts run, for the benchmark. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROGRAMS, programName } from './jobs.ts';

const COPYBOOKS = 200;
/** Each program has 650 lines or so. The batch programs of AWS's CardDemo average fewer. */
const PARAGRAPHS = 50;
const FIELDS = 90;

const numbers = (count: number): string[] => Array.from({ length: count }, (_, index) => String(index));

const fieldsOf = (prefix: string): string[] => [
  ` 01  ${prefix}-AREA.`,
  ...numbers(FIELDS).map((field) => `     05  ${prefix}-FIELD-${field}  PIC X(10) VALUE 'NONE'.`),
];

const paragraph = (number: string): string[] => [
  '*----------------------------------------------------------------',
  `* Check field ${number}, and open nothing.`,
  ` ${number}00-CHECK.`,
  `     IF WS-FIELD-${number} = SPACES`,
  `         DISPLAY 'FIELD ${number} IS EMPTY: ' WS-FIELD-${number}`,
  `         MOVE 'MISSING' TO WS-FIELD-${number}`,
  '     ELSE',
  '         ADD 1 TO WS-COUNT',
  '         PERFORM 9000-WRITE-RECORD',
  '     END-IF',
  '     EXIT.',
];

const programText = (number: number): string[] => [
  ' IDENTIFICATION DIVISION.',
  ` PROGRAM-ID. ${programName(number)}.`,
  ' ENVIRONMENT DIVISION.',
  ' INPUT-OUTPUT SECTION.',
  ' FILE-CONTROL.',
  '     SELECT IN-FILE ASSIGN TO UT-S-INPUT.',
  '     SELECT OUT-FILE ASSIGN TO UT-S-OUTPUT.',
  ' DATA DIVISION.',
  ' WORKING-STORAGE SECTION.',
  `     COPY REC${String(number % COPYBOOKS)}.`,
  ...fieldsOf('WS'),
  ' PROCEDURE DIVISION.',
  '     OPEN INPUT IN-FILE OUTPUT OUT-FILE',
  `     CALL '${programName(number % 20)}' USING WS-AREA.`,
  ...numbers(PARAGRAPHS).flatMap(paragraph),
];

/** Writes them in fixed format, with sequence numbers, and the copybooks that they copy. */
export function writePrograms(folder: string, count = PROGRAMS): void {
  const write = (library: string, name: string, lines: string[]): void => {
    mkdirSync(join(folder, library), { recursive: true });
    const card = (line: string, index: number): string =>
      `${String(100 * (index + 1)).padStart(6, '0')}${line.padEnd(66)}${name.padEnd(8)}\n`;
    writeFileSync(join(folder, library, name), lines.map(card).join(''));
  };
  for (let number = 0; number < count; number++) write('COBOL', programName(number), programText(number));
  for (const number of numbers(COPYBOOKS)) write('COPYLIB', `REC${number}`, fieldsOf('REC'));
}
