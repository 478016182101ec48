/** Weighs the evidence for a log, JCL and a listing over a whole file, since each may quote the others. */
import { plural } from '../common/text.ts';
import type { JclFile } from '../jcl/member.ts';
import { mayBeJcl } from '../jcl/statements.ts';
import type { JobReading } from '../listing/listing.ts';
import { JOB_STOP } from '../listing/sections.ts';
import type { Headings } from '../read/headings.ts';
import type { Log } from '../runlog/parse.ts';

/** What a file's lines would be as JCL and as a listing. */
export interface Evidence {
  lines: string[];
  /** If it has any statement that only JCL has. */
  member?: JclFile;
  jobs: JobReading[];
}

const RUN_LOG_TITLE = /^\W*(?:<\w+>)*run[ _-]?log\b/i;
/** A scheduler's or a skeleton's own lines may stand around JCL, but not many more than it has itself. */
const LEAST_SHARE_OF_JCL = 0.25;
/** A table with this many known columns is a run log's wherever it stands. A list of jobs in a spool viewer has fewer. */
const COLUMNS_OF_A_RUN_LOG = 3;
/** More of the system's lines than this are a listing, and no quotation from one. */
const MOST_QUOTED_LINES = 40;

/** The numbers of a member's lines that are statements, comments, or data that a DD statement announces. */
function jclLinesOf({ lines, statements }: JclFile): Set<number> {
  const numbers = new Set(lines.flatMap((line, index) => (/^\/[/*]/.test(line) ? [index + 1] : [])));
  for (const { data, first } of statements)
    if (data && data.first > first) for (let line = data.first; line <= data.last; line++) numbers.add(line);
  return numbers;
}

/** Whether a file calls itself a run log, before any job's output begins and outside any JCL. */
export function isTitledRunLog({ lines, member, jobs }: Evidence): boolean {
  const index = lines.slice(0, jobs[0]?.text[0]?.number).findIndex((line) => RUN_LOG_TITLE.test(line));
  return index >= 0 && !(member && jclLinesOf(member).has(index + 1));
}

/** Whether a listing is more than a quotation, so that what follows its start is its programs' output. */
const hasWholeJob = ({ jobs }: Evidence): boolean =>
  jobs.some(({ text }) => {
    const system = text.filter(({ section }) => section !== 'output' && section !== 'omitted');
    return system.length > MOST_QUOTED_LINES || system.some(({ text: line }) => JOB_STOP.test(line));
  });

/** Spares most JCL and listings a reading as a log: a table needs headings on a line that is not theirs. */
export function mayHaveOwnTable(evidence: Evidence, headings: Headings): boolean {
  const { lines, member, jobs } = evidence;
  if (!member && jobs.length === 0) return true;
  const jclLines = member && jobs.length === 0 ? jclLinesOf(member) : undefined;
  const own = hasWholeJob(evidence) ? lines.slice(0, jobs[0]?.text[0]?.number) : lines;
  return own.some((line, index) => !jclLines?.has(index + 1) && headings.countWords(line) > 0);
}

/** Whether a job table is the file's own, and not in-stream data of its JCL or output of its listing. */
export function hasOwnJobTable(logs: Log[], evidence: Evidence): boolean {
  const { member, jobs } = evidence;
  const jclLines = member && jobs.length === 0 ? jclLinesOf(member) : undefined;
  const listingStart = jobs[0]?.text[0]?.number;
  return logs.some(({ release: { body } }) =>
    body.some((block) => {
      if (block.kind !== 'steps') return false;
      if (listingStart === undefined) return !jclLines?.has(block.line);
      const isRunLog = block.columns.length >= COLUMNS_OF_A_RUN_LOG;
      return hasWholeJob(evidence)
        ? isRunLog && block.line < listingStart
        : isRunLog || block.line < listingStart;
    }),
  );
}

/** For a file with no job table of its own: whether it is JCL or a listing, and why. One that `claimsOtherKind`, by its title or its name, is JCL only if it starts so. */
export function weighJclAndListing(
  { lines, member, jobs }: Evidence,
  claimsOtherKind: boolean,
): { kind: 'member' | 'listing'; reason: string } | undefined {
  const jclLines = member ? jclLinesOf(member) : new Set<number>();
  const filled = lines.flatMap((line, index) => (line.trim() ? [index + 1] : []));
  const firstOther = lines.findIndex((line) => line.trim() && !/^\/[/*]/.test(line));
  const startsAsJcl = mayBeJcl(firstOther < 0 ? lines : lines.slice(0, firstOther));
  // JCL may quote messages in its data, and a listing may start with the JCL as it was submitted.
  if (jobs.length > 0 && (!startsAsJcl || jobs.some(({ jobId }) => jobId)))
    return { kind: 'listing', reason: reasonForListing(jobs) };
  const count = filled.filter((line) => jclLines.has(line)).length;
  const isMostlyJcl = count >= LEAST_SHARE_OF_JCL * filled.length;
  if (!member || !(startsAsJcl || (isMostlyJcl && !claimsOtherKind))) return undefined;
  return {
    kind: 'member',
    reason: `JCL or its data is on ${plural(count, 'line')} of ${String(filled.length)}`,
  };
}

export const reasonForListing = (jobs: JobReading[]): string =>
  `it has the system's messages for ${plural(jobs.length, 'job')}, from line ${String(jobs[0]?.text[0]?.number ?? 1)}`;
