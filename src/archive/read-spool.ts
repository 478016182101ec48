/** Reads the files of one run as one listing. Its lines are counted through all of them. */
import { readFileSync, statSync } from 'node:fs';
import type { SpoolFile } from '../listing/lines.ts';
import { isJob, marginRemover, readListing } from '../listing/listing.ts';
import { ReadError, type FileContents } from '../read/document.ts';
import { openFile, openPlainText } from '../read/file.ts';
import { enforce, LIMITS } from '../read/limits.ts';
import { unreadable } from '../runlog/findings.ts';
import { contextFor } from '../runlog/parse.ts';
import { reasonForListing } from './file-kind.ts';
import type { ArchiveFile, Spool } from './find-files.ts';
import { LARGE_FILE_BYTES, linesOfLargeFile } from './large-listing.ts';
import { wantsOutput, type FileOptions, type FileReading } from './read-file.ts';

/** What parts a file's path into the names of a step and a DD: `GO/COBRUN/SYSOUT.txt`, `STEP1.SYSPRINT.102` */
const BETWEEN_NAMES = /[\s/.()_-]+/;
/** `PAYJOB.JOB01901.`: the job's name may be a step's too. */
const JOB_AND_ID = /[^\s/._-]+[._-](?:(?:JOB|STC|TSU)\d{5}|[JST]\d{7})/;

/** Gives what a small file holds. It may throw a `ReadError`. */
type Opener = (file: ArchiveFile) => FileContents | undefined;

function linesOf(file: ArchiveFile, open: Opener, { codePage }: FileOptions): Iterable<string> {
  const { size } = statSync(file.path);
  enforce('listingBytes', size);
  if (size > LARGE_FILE_BYTES) return linesOfLargeFile(file.path, size, codePage);
  const lines = open(file)?.lines?.() ?? [];
  return lines.map(marginRemover(lines));
}

/** A file that is a dump or no text holds no tool's messages, and must not keep the job from being read. */
function outputOf(
  file: ArchiveFile,
  folder: string,
  open: Opener,
  options: FileOptions,
): Iterable<string | SpoolFile>[] {
  if (!wantsOutput(options) && statSync(file.path).size > LIMITS.fileBytes) return [];
  const names = file.name.slice(folder.length).toUpperCase().replace(JOB_AND_ID, '').split(BETWEEN_NAMES);
  try {
    return [[{ names: names.filter(Boolean) }], linesOf(file, open, options)];
  } catch (error) {
    if (error instanceof ReadError) return [];
    throw error;
  }
}

export async function readSpool(name: string, spool: Spool, options: FileOptions): Promise<FileReading> {
  const opened = new Map<ArchiveFile, FileContents | undefined>();
  for (const file of [...spool.system, ...spool.output].filter(
    ({ path }) => statSync(path).size <= LARGE_FILE_BYTES,
  )) {
    const contents = await openFile(readFileSync(file.path), contextFor(options)).catch((error: unknown) => {
      if (error instanceof ReadError && spool.output.includes(file)) return undefined;
      throw error;
    });
    opened.set(file, contents);
  }
  const isPlainText = [...opened.values()].every((contents) => contents?.isPlainText) || undefined;
  return { ...readOpened(name, spool, (file) => opened.get(file), options), isPlainText };
}

/** For files that are all known to be plain text. */
export const readPlainSpool = (name: string, spool: Spool, options: FileOptions): FileReading =>
  readOpened(name, spool, ({ path }) => openPlainText(readFileSync(path), contextFor(options)), options);

function readOpened(
  name: string,
  { system, output, member }: Spool,
  open: Opener,
  options: FileOptions,
): FileReading {
  const folder = system[0]?.name.replace(/(?:JES2\/)?[^/]*$/i, '') ?? '';
  const parts = [
    ...system.map((file) => linesOf(file, open, options)),
    ...output.flatMap((file) => outputOf(file, folder, open, options)),
  ];
  function* allLines(): Generator<string | SpoolFile> {
    for (const part of parts) yield* part;
  }
  const jobs = readListing(allLines(), name, wantsOutput(options))
    .filter(isJob)
    // The files are seldom named for the member, so the job's name must stand for it.
    .map((job) => ({ ...job, member: member ?? job.jobName ?? job.member }));
  if (jobs.length > 0) return { logs: [], errors: [], jobs, reason: reasonForListing(jobs) };
  const error = new ReadError(
    "The spool files have no job's messages.",
    'Save the JESMSGLG and the JESYSMSG again.',
  );
  return { logs: [], errors: [unreadable(name, error)], isOtherText: true };
}
