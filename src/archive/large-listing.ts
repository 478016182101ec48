/** A listing may have far more program output than any log has text. It is read in pieces, and the output is only counted. */
import { closeSync, openSync, readSync } from 'node:fs';
import { isJob, marginRemover, mayBeListing, readListing } from '../listing/listing.ts';
import { onlyPieceIn } from '../listing/pieces.ts';
import { ReadError } from '../read/document.ts';
import { enforce } from '../read/limits.ts';
import { linesOfPieces } from '../read/text/pieces.ts';
import { reasonForListing } from './file-kind.ts';
import { readPlainFile, wantsOutput, type FileOptions, type FileReading } from './read-file.ts';

/** A file of more may be past the limit on lines, which a listing is not held to. */
export const LARGE_FILE_BYTES = 4 * 1024 * 1024;
const PIECE_BYTES = 1024 * 1024;
/** A listing shows what it is within its separator pages and its job log. */
const LINES_TO_A_SIGN = 2000;
const FIRST_LINE_OF_HTML = /^\s*</;

function* piecesOf(path: string): Generator<Uint8Array> {
  const descriptor = openSync(path, 'r');
  try {
    for (;;) {
      const piece = Buffer.allocUnsafe(PIECE_BYTES);
      const length = readSync(descriptor, piece);
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

export function firstPieceOf(path: string): Uint8Array {
  const [piece = new Uint8Array()] = piecesOf(path);
  return piece;
}

function headOf(path: string, size: number, codePage: number | undefined): string[] {
  const head: string[] = [];
  try {
    for (const line of linesOfPieces(piecesOf(path), size, codePage))
      if (head.push(line) === LINES_TO_A_SIGN) break;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
  }
  return head;
}

/** Without the margin that its first lines have. */
export function* linesOfLargeFile(
  path: string,
  size: number,
  codePage: number | undefined,
): Generator<string> {
  const withoutMargin = marginRemover(headOf(path, size, codePage));
  for (const line of linesOfPieces(piecesOf(path), size, codePage)) yield withoutMargin(line);
}

function hasLog(text: Uint8Array, name: string, options: FileOptions): boolean {
  try {
    return readPlainFile(text, name, options).logs.length > 0;
  } catch (error) {
    if (error instanceof ReadError) return false;
    throw error;
  }
}

/** Undefined unless the file starts as a listing in plain text does, and not as a log that quotes one. */
export function readLargeListing(
  { path, name, size }: { path: string; name: string; size: number },
  options: FileOptions,
): FileReading | undefined {
  const head = headOf(path, size, options.codePage);
  if (!mayBeListing(head) || FIRST_LINE_OF_HTML.test(head[0] ?? '')) return undefined;
  const start = Buffer.from(head.join('\n'));
  if (hasLog(start, name, options)) return undefined;
  enforce('listingBytes', size);
  const jobs = readListing(linesOfLargeFile(path, size, options.codePage), name, wantsOutput(options)).filter(
    isJob,
  );
  if (jobs.length === 0) return undefined;
  return {
    logs: [],
    errors: [],
    jobs,
    piece: onlyPieceIn(jobs),
    reason: reasonForListing(jobs),
    isPlainText: true,
  };
}
