/** What is known of a file, apart from its private text. This much can be stored, and the rest read when it is needed. */
import type { UnopenedText } from '../cobol/library-texts.ts';
import type { UnopenedProgram } from '../cobol/programs.ts';
import { digest } from '../common/digest.ts';
import { lazily } from '../common/lazily.ts';
import type { UnopenedMember } from '../jcl/library.ts';
import type { JclFile } from '../jcl/member.ts';
import type { UnopenedJob } from '../privacy/publish.ts';
import type { FileReading } from './read-file.ts';

type PrivatePart = 'member' | 'jobs' | 'program' | 'text' | 'unloaded';

export interface KnownFile extends Omit<FileReading, PrivatePart> {
  name: string;
  hash: string;
  member?: UnopenedMember;
  jobs?: UnopenedJob[];
  program?: UnopenedProgram;
  text?: UnopenedText;
  unloaded?: KnownFile[];
  /** It was stored without its errors, which may quote a file that is passed over. */
  lacksErrors?: true;
}

/** With no `open`, which JSON leaves out. */
export type FileSummary = Omit<KnownFile, PrivatePart> & {
  member?: Omit<UnopenedMember, 'open'>;
  jobs?: Omit<UnopenedJob, 'open'>[];
  program?: Omit<UnopenedProgram, 'open'>;
  text?: Omit<UnopenedText, 'open'>;
  unloaded?: FileSummary[];
};

export const summaryOfMember = (
  { file, name, kind, statements }: JclFile,
  hash: string,
): Omit<UnopenedMember, 'open'> => ({
  ...{ file, hash, name, kind },
  hasJobCard: statements.some(({ operation }) => operation === 'JOB'),
});

export function summarize(name: string, hash: string, reading: FileReading): FileSummary {
  const { member, jobs, program, text, unloaded, ...rest } = reading;
  return {
    ...rest,
    name,
    hash,
    member: member && summaryOfMember(member, hash),
    jobs: jobs?.map(({ file, member: savedAs, jobName }, number) => ({
      file,
      hash,
      member: savedAs,
      jobName,
      number,
    })),
    program: program && { file: program.file, hash, name: program.name },
    text: text && {
      file: text.file,
      hash,
      name: text.name,
      isTooLong: text.isTooLong,
      isInOtherLanguage: text.isInOtherLanguage,
    },
    // A change to one member of a library leaves the others as they were.
    unloaded: unloaded?.map((one) => summarize(one.name, hash && digest(JSON.stringify(one)), one)),
  };
}

export const hasPrivatePart = ({ member, jobs, program, text, unloaded }: FileSummary): boolean =>
  Boolean(member ?? jobs ?? program ?? text ?? unloaded);

/** `read` gives the file's whole reading, and is called at most once. */
export function withOpeners(summary: FileSummary, read: () => FileReading | undefined): KnownFile {
  if (!hasPrivatePart(summary)) return summary as KnownFile;
  const { member, jobs, program, text, unloaded } = summary;
  const reading = lazily(read);
  const opener =
    <Part>(partOf: (whole?: FileReading) => Part | undefined) =>
    (): Part =>
      partOf(reading()) as Part;
  return {
    ...summary,
    member: member && { ...member, open: opener((whole) => whole?.member) },
    jobs: jobs?.map((job) => ({ ...job, open: opener((whole) => whole?.jobs?.[job.number]) })),
    program: program && { ...program, open: opener((whole) => whole?.program) },
    text: text && { ...text, open: opener((whole) => whole?.text) },
    unloaded: unloaded?.map((one, index) => withOpeners(one, () => reading()?.unloaded?.[index])),
  };
}
