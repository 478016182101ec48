/** Takes out of COBOL source all that is no code, in fixed or in free format. */

/** In fixed format, columns 1 to 6 hold a sequence number, column 7 an indicator, and 73 to 80 a label. */
const INDICATOR = 6;
const CODE_END = 72;
const CARD_WIDTH = 80;
const INDICATORS = ' */-Dd$';
/** A comment, a page break, a debugging line or a directive. */
const NO_CODE_INDICATORS = '*/Dd$';
/** With more of its lines out of fixed format than this, a file is in free format. */
const MOST_STRAY_LINES = 0.1;
const LINES_SAMPLED = 200;

/** `>>SOURCE FORMAT IS FREE`, `$SET SOURCEFORMAT"FREE"`, or a division that starts left of column 8. */
const SIGN_OF_FREE_FORMAT = /(?:>>|\$ ?SET) *SOURCE.{0,14}FREE|^ {0,6}(?:ID|IDENTIFICATION) +DIVISION/i;
/** `'TEXT'` or `"TEXT"`, which may run to the end of its line, or `*> a comment`. */
const LITERAL_OR_COMMENT = /'[^'\n]*'?|"[^"\n]*"?|\*>.*/g;
/** `'BINPOST'`, `"UT-S-BINS"`, `'FILES.CPY'` */
const NAME_LITERAL = /^['"]([\w#$@.-]{1,44}) *['"]$/;
/** `CBL APOST`, `PROCESS DYNAM`, `>>SOURCE FREE`, `TITLE 'X'`: what may stand before a program's first division. */
const PREAMBLE = /^(?:\s*(?:CBL|PROCESS|TITLE|EJECT|SKIP\d|>>|\$ ?SET).*)*\s*/;
const PROGRAM_START = /^(?:(?:ID|IDENTIFICATION)\s+DIVISION|PROGRAM-ID)\b/;
const NAMES_PROGRAM = /PROGRAM-ID/i;
/** A licence and a history of changes may be this long. */
const LONGEST_HEADING = 500;

const withoutFirstTab = (line: string): string =>
  line.includes('\t') ? line.replace(/^[^\t]{0,7}\t/, (start) => start.slice(0, -1).padEnd(8)) : line;

function isFreeFormat(lines: string[]): boolean {
  const sample = lines.slice(0, LINES_SAMPLED).map(withoutFirstTab);
  if (sample.some((line) => SIGN_OF_FREE_FORMAT.test(line))) return true;
  const filled = sample.filter((line) => line.trimEnd().length > INDICATOR);
  const stray = filled.filter((line) => !INDICATORS.includes(line.charAt(INDICATOR)));
  return stray.length > MOST_STRAY_LINES * filled.length;
}

/** Off the mainframe, a comment's asterisk may stand in any column. */
const withoutCommentLine = (line: string): string => (line.trimStart().startsWith('*') ? '' : line);

function fixedCode(written: string): string {
  const line = withoutFirstTab(written);
  if (NO_CODE_INDICATORS.includes(line.charAt(INDICATOR))) return '';
  // A line that is longer than a card was edited off the mainframe, and has no label.
  const runsOn = line.length > CARD_WIDTH && line.trimEnd().length > CARD_WIDTH;
  return withoutCommentLine(line.slice(INDICATOR + 1, runsOn ? undefined : CODE_END));
}

/** In upper case, and on the lines where it stands. A literal is `'NAME'` if it can be a name, and else `''`. */
export function codeOf(lines: string[]): string {
  return lines
    .map(isFreeFormat(lines) ? withoutCommentLine : fixedCode)
    .join('\n')
    .replace(LITERAL_OR_COMMENT, (text) =>
      text.startsWith('*') ? '' : ` '${NAME_LITERAL.exec(text)?.[1] ?? ''}'`,
    )
    .toUpperCase();
}

/** Whether a file starts as a program does. JCL with a program as its data does not, and nor does prose that quotes one. */
export function isCobolProgram(lines: string[]): boolean {
  const heading = lines.slice(0, LONGEST_HEADING);
  const end = heading.findIndex((line) => NAMES_PROGRAM.test(line));
  if (end < 0) return false;
  return PROGRAM_START.test(codeOf(heading.slice(0, end + LINES_SAMPLED / 4)).replace(PREAMBLE, ''));
}
