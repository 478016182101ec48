/** Reads an archive's files from the disk, each by itself. */
import { readFileSync, statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ReadError } from '../read/document.ts';
import { isPackedDocument } from '../read/file.ts';
import { enforce, LIMITS } from '../read/limits.ts';
import { unreadable } from '../runlog/findings.ts';
import { accessError, type ArchiveFile } from './find-files.ts';
import { summarize, withOpeners, type KnownFile } from './known-file.ts';
import { firstPieceOf, LARGE_FILE_BYTES, readLargeListing } from './large-listing.ts';
import { MEDIA_OR_ARCHIVE, readAnyFile, readPlainFile, unopened } from './read-file.ts';
import type { FileOptions, FileReading } from './read-file.ts';
import { readPlainSpool, readSpool } from './read-spool.ts';
import type { ReadingCache } from './reading-cache.ts';
import { SecondReader, worthAThread } from './second-reader.ts';

export interface ReadHooks {
  onProgress?: (done: number, total: number) => void;
  /** Stands in for the reading of one file. `read` is what would have read it. */
  parse?: (
    bytes: Uint8Array,
    file: string,
    options: FileOptions,
    read: typeof readAnyFile,
  ) => Promise<FileReading>;
}

/** So many files wait for the second reader, so that it is never idle. */
const FILES_QUEUED = 12;

function bytesOf(path: string, size: number): Uint8Array {
  const isPacked = size > LIMITS.fileBytes && isPackedDocument(firstPieceOf(path));
  enforce(isPacked ? 'packedBytes' : 'fileBytes', size);
  return readFileSync(path);
}

/** The reading of a file that is too large to hold, or else its bytes. */
function load(file: ArchiveFile, options: FileOptions): FileReading | Uint8Array {
  const { size } = statSync(file.path);
  if (MEDIA_OR_ARCHIVE.test(file.name) && size > LIMITS.fileBytes) return unopened(file.name);
  const listing = size > LARGE_FILE_BYTES ? readLargeListing({ ...file, size }, options) : undefined;
  return listing ?? bytesOf(file.path, size);
}

async function readFile(
  file: ArchiveFile,
  options: FileOptions,
  parse: typeof readAnyFile,
): Promise<FileReading> {
  const failure = (error: ReadError): FileReading => ({
    logs: [],
    errors: [unreadable(file.name, error)],
    isMishap: true,
  });
  let loaded: FileReading | Uint8Array;
  try {
    loaded = file.spool ? await readSpool(file.name, file.spool, options) : load(file, options);
  } catch (error) {
    return failure(accessError(error));
  }
  try {
    return loaded instanceof Uint8Array ? await parse(loaded, file.name, options) : loaded;
  } catch (error) {
    // A fault that one file provokes must not keep the others from being published.
    return failure(
      new ReadError(
        `Reading the file failed: ${String(error)}`,
        'This is a fault in runlog-catalog. Please report it.',
      ),
    );
  }
}

const plainReader = (file: ArchiveFile, options: FileOptions) => (): FileReading => {
  const loaded = file.spool ? readPlainSpool(file.name, file.spool, options) : load(file, options);
  return loaded instanceof Uint8Array ? readPlainFile(loaded, file.name, options) : loaded;
};

const asKnown = ({ name }: ArchiveFile, reading: FileReading): KnownFile =>
  withOpeners(summarize(name, '', reading), () => reading);

/** An unloaded library is followed by its members. */
export async function readFiles(
  files: ArchiveFile[],
  options: FileOptions,
  { onProgress, parse, cache }: ReadHooks & { cache?: ReadingCache } = {},
): Promise<KnownFile[]> {
  const known: KnownFile[] = [];
  const queue = files.entries();
  const second = new SecondReader(worthAThread(() => known.length / files.length));
  const takeTurns = async (reader: typeof readAnyFile): Promise<void> => {
    for (const [index, file] of queue) {
      onProgress?.(index, files.length);
      const read = (): Promise<FileReading> =>
        readFile(file, options, parse ? (...given) => parse(...given, reader) : reader);
      known[index] = cache
        ? await cache.know(file, { read, readAgain: plainReader(file, options) })
        : asKnown(file, await read());
      // The second reader's answers arrive only between turns of the event loop.
      if (reader === readAnyFile) await nextTurn();
    }
  };
  await Promise.all([
    takeTurns(readAnyFile),
    ...Array.from({ length: FILES_QUEUED }, () => takeTurns(second.read)),
  ]).finally(() => {
    second.stop();
  });
  return known.flatMap((file) => [file, ...(file.unloaded ?? [])]);
}
