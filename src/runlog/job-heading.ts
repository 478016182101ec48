import { isCommonWord } from '../read/words.ts';
import { isMemberWord } from './names/vocabulary.ts';

const WORD = '([A-Z#$@][A-Z0-9#$@]{2,7})(?![\\w#$@.-])';
const JOB = '(?:[Jj]ob|JOB|JCL|[Mm]ember|PROC)';
const NUMBERING = '(?:[\\d.]+\\)? +)?';

/** Words that stand alone in capitals as a heading. */
const HEADING_WORD =
  /^(?:NOTES?|OVERVIEW|SUMMARY|APPENDIX|DETAILS|BATCH|ONLINE|DAILY|WEEKLY|MONTHLY|OPTIONAL|CRITICAL|LOG|FLOW|PHASE|PROC|NAME|CARD|CLASS|EXAMPLE|WARNING|TABLE|SPECS?|STEPS|INFO|STREAM|CONTROL|SCHEDULE|SHEET)$/;

/** The word between `JOB` and the name in `JOB SPEC: NIGHTBIN`, `Job name: NIGHTBIN` or `JOB DETAILS - NIGHTBIN` */
const LABEL = '(?: [A-Za-z]+){1,2} ?(?::|[—–-] )';

/** The ways in which a heading names one job. */
const NAMINGS = [
  /(?<![\w#$@])([\w#$@]{2,8})\.(?:jcl|JCL)\b/, // Source: jcl/NIGHTBIN.jcl
  new RegExp(`^${NUMBERING}${JOB}${LABEL} *${WORD}(?: *$| *[(—–-])`), // JOB SPEC: NIGHTBIN
  new RegExp(`\\b${JOB}(?: [Nn]ame)?(?: \\d+)?[ :—–-]+${WORD}`), // Job 1 — NIGHTBIN
  new RegExp(`^${NUMBERING}${WORD}(?:$| *[:(—–]| -+ | (?:[Jj]ob|JCL|[Ss]teps)\\b)`), // 2.1 NIGHTBIN - Fill the bins
  new RegExp(`\\(${WORD}\\)$`), // Fill the bins (NIGHTBIN)
];

/** The job that a heading, or a line that serves as one, names. */
export function jobNamedIn(heading: string): string | undefined {
  if (heading.length > 120) return undefined;
  return NAMINGS.map((naming) => naming.exec(heading)?.[1]?.toUpperCase()).find(
    (name) => name && isMemberWord(name) && !isCommonWord(name) && !HEADING_WORD.test(name),
  );
}
