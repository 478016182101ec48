/** Cuts a printout into jobs, and tells what the system wrote in each from what its programs wrote. */
import { enforce } from '../read/limits.ts';

export interface ListingLine {
  number: number;
  section: 'log' | 'jcl' | 'messages' | 'output';
  text: string;
  /** For output that is not kept: how many lines it stands for. */
  omitted?: number;
}

export const BANNER = /^\s*J\s*E\s*S\s*[23]\s+J\s*O\s*B\s+L\s*O\s*G\b/;
/** `10.01.54 JOB00467 …`, `21.27.26 JOB  706 …`, `09.12.01 J0123456 …`, and in JES3 `10:01:54 IAT2000 …` */
export const LOG_LINE =
  /^\s*(\d\d?[.:]\d\d[.:]\d\d)(?:\.\d\d)?\s+(?:((?:JOB|STC|TSU|[JST])\s*\d{1,7})\s|(?=\s*(?:IAT|IEF|IRR|ICH|-)))\s*(.*)/;
export const STATISTICS =
  /^[\s-]*(?:JES2 JOB STATISTICS|[\d,.]+ (?:CARDS READ|SYSOUT [A-Z ]+|MINUTES EXECUTION TIME)|\d\d \w{3} \d+ JOB EXECUTION DATE)[\s-]*$/;
/** ` 1 //PAYTESTA JOB` */
export const FIRST_STATEMENT = /^\s*1\s+\/\/([\w#$@]+)\s+JOB\b/;
/** `//` as submitted, `XX` and `++` from a procedure, `X/` and `+/` overridden, `***` a comment. Its groups are the margin and that sign. */
export const JCL_LINE = /^(\s*(?:\d+\s+)?)(\/\/|XX|X\/|\+\+|\+\/|\*\*\*)/;
/** `IEF142I …`, `  6  IEF653I …` */
const SYSTEM_MESSAGE =
  /^\s*(?:\d+\s+)?(?:(?:IEF|IGD|IEA|IEC|ICH|IRR|IAT|CSV)[A-Z]?\d{3,5}[A-Z]?\b|\$HASP\d|STMT NO\. +MESSAGE)/;
/** The lines under IEF032I and IGD101I. */
export const MESSAGE_DETAIL = /^\s+(?:CPU:|VIRT[:-]|ATB-|SWA=|DSN \(|STORCLAS \(|VOL SER NOS)/;
/** The job's last message. All that follows is output, even if it quotes messages. */
export const JOB_STOP = /^\s*IEF(?:376|033)I\b/;
/** A program's own line on the console, unless it is a product's numbered message, as `+CEE3204S` is. */
const CONSOLE_OUTPUT = /^[+@*](?![A-Z$]{3,5}\d{3,5}[A-Z]?\b)/;
/** Where a site prints a box of figures after each step, messages are this far apart. */
const LONGEST_GAP = 60;

/** ASA control before the text that the system writes. */
const CARRIAGE_CONTROL =
  /^[01+-](?=\s|[A-Z$]{3}|-{5}|$)(?!\s+\/\/\S+\s+JOB\b)|^[01-](?=\s+1\s+\/\/|\d\d\.\d\d\.\d\d)/;
/** `"  IEF142I …",`: a line of the JSON that z/OSMF and Ansible give. */
const JSON_LINE = /^\s*"(.*)",?\s*$/;

function plainLine(line: string): string {
  const text = line.replaceAll('\0', ' ').replaceAll('\f', '');
  return (JSON_LINE.exec(text)?.[1] ?? text).replace(CARRIAGE_CONTROL, ' ').trimEnd();
}

/** A job starts at its banner. With none, as when the job log was not saved, it starts at the first line that only a listing has. */
function startsJob(text: string, isFirst: boolean): boolean {
  if (BANNER.test(text)) return true;
  return (
    isFirst &&
    (FIRST_STATEMENT.test(text) ||
      /^\s*(?:IEF(?:236|142|272|472)I|IAT6140) /.test(text) ||
      /^(?:\$HASP373|IAT2000|IEF403I|IEFC?452I|---- \w+DAY)/.test(LOG_LINE.exec(text)?.[3] ?? ''))
  );
}

/** The lines of each job. What stands before the first, such as a separator page, is left out. Output is only counted, unless `keepsOutput`. */
export function splitJobs(lines: Iterable<string>, keepsOutput: boolean): ListingLine[][] {
  const jobs: ListingLine[][] = [];
  let stage: ListingLine['section'] = 'log';
  let gap = 0;
  let number = 0;
  let kept = 0;
  for (const line of lines) {
    number++;
    const text = plainLine(line);
    if (!text) continue;
    if (startsJob(text, jobs.length === 0)) {
      jobs.push([]);
      stage = 'log';
      gap = 0;
    }
    let section: ListingLine['section'] = 'output';
    const logged = stage === 'log' ? LOG_LINE.exec(text) : null;
    if (stage === 'log' && (logged ?? (BANNER.test(text) || STATISTICS.test(text))))
      section = CONSOLE_OUTPUT.test(logged?.[3] ?? '') ? 'output' : 'log';
    else if ((stage === 'log' && FIRST_STATEMENT.test(text)) || (stage === 'jcl' && JCL_LINE.test(text)))
      section = stage = 'jcl';
    else if (stage !== 'output' && SYSTEM_MESSAGE.test(text)) {
      // Symbols are reported among the statements, and a long message goes on in the job log.
      if (/^\s*(?:STMT NO|IEF(?:236|142|272|472|373|375)I)/.test(text)) stage = 'messages';
      section = stage;
    } else if (gap === 0 && MESSAGE_DETAIL.test(text)) section = 'messages';
    gap = section === 'output' ? gap + 1 : 0;
    if (JOB_STOP.test(text) || (stage !== 'log' && gap > LONGEST_GAP)) stage = 'output';
    const job = jobs.at(-1);
    const last = job?.at(-1);
    const isOmitted = section === 'output' && !keepsOutput;
    if (isOmitted && last?.omitted) last.omitted++;
    else if (job) {
      enforce('lines', ++kept, number);
      job.push(isOmitted ? { number, section, text: '', omitted: 1 } : { number, section, text });
    }
  }
  return jobs;
}
