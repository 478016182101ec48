/** The part of `exclude` that needs to know which files are JCL. */
import { closeSync, openSync } from 'node:fs';
import { memberNameOf } from '../jcl/names.ts';
import { mayBeJcl } from '../jcl/statements.ts';
import { mayBeListing } from '../listing/listing.ts';
import type { ExcludedMember } from '../privacy/excluded.ts';
import { linesOfPieces } from '../read/text/pieces.ts';
import type { Finding } from '../runlog/schema.ts';
import type { Exclusions } from './exclude.ts';
import { jclWithoutMargin } from './file-kind.ts';
import { filesAt, type ArchiveFile } from './find-files.ts';
import type { KnownFile } from './known-file.ts';
import { firstPieceOf } from './large-listing.ts';
import { MEDIA_OR_ARCHIVE } from './read-file.ts';
import { errorCode } from './usage-error.ts';

function startsLikeJcl({ path }: ArchiveFile, codePage: number | undefined): boolean {
  try {
    const piece = firstPieceOf(path);
    const lines = [...linesOfPieces([piece], piece.length, codePage)];
    return mayBeJcl(lines) ? !mayBeListing(lines) : jclWithoutMargin(lines) !== undefined;
  } catch {
    return false;
  }
}

function isLocked({ path }: ArchiveFile): boolean {
  try {
    closeSync(openSync(path, 'r'));
    return false;
  } catch (error) {
    return errorCode(error) === 'EACCES' || errorCode(error) === 'EPERM';
  }
}

/** The files that are worth reading. A folder may be excluded because it is huge. */
function mayBeInListings(
  excluded: ArchiveFile[],
  readings: KnownFile[],
  codePage: number | undefined,
): ArchiveFile[] {
  const listed = new Set(
    readings.flatMap(({ jobs = [] }) => jobs.flatMap(({ member, jobName }) => [member, jobName])),
  );
  return excluded.filter(
    (file) =>
      !MEDIA_OR_ARCHIVE.test(file.name) &&
      (listed.has(memberNameOf(file.name)) || startsLikeJcl(file, codePage)),
  );
}

/** A file that cannot be read may be JCL all the same. */
function excludedMembersIn(readings: KnownFile[]): ExcludedMember[] {
  return readings
    .filter(({ member, errors, isOtherText }) => member ?? (errors.length > 0 && !isOtherText))
    .map(({ name, member }) => ({ file: name, jcl: member?.open() }));
}

interface Reader {
  codePage: number | undefined;
  readFiles: (files: ArchiveFile[]) => Promise<KnownFile[]>;
}

interface AfterExcluding {
  /** What is left to publish. */
  readings: KnownFile[];
  /** The files that an entry names without their extension. */
  named: string[];
  /** All excluded JCL that a listing may repeat. */
  members: ExcludedMember[];
  /** The entries that match nothing. */
  stale: Finding[];
}

export async function finishExcluding(
  exclusions: Exclusions,
  excluded: ArchiveFile[],
  all: KnownFile[],
  { codePage, readFiles }: Reader,
): Promise<AfterExcluding> {
  const isMember = ({ member, program, text, unloaded }: KnownFile): boolean =>
    Boolean(member ?? program ?? text ?? unloaded);
  const named = new Set(
    [
      ...exclusions.namedAmong(all, isMember),
      ...all.flatMap(({ unloaded = [] }) => unloaded).filter(({ name }) => exclusions.hasPath(name)),
    ].flatMap((one) => [one, ...(one.unloaded ?? [])]),
  );
  const readings = all.filter((reading) => !named.has(reading));
  const hasListings = readings.some(({ jobs }) => jobs);
  const unread = hasListings ? excluded.flatMap(filesAt) : [];
  const locked = unread.filter(isLocked).map(({ name }) => ({ file: name, isLocked: true }));
  const namesOf = (files: Iterable<{ name: string }>): string[] => Array.from(files, ({ name }) => name);
  return {
    readings,
    named: namesOf(named),
    members: [
      ...locked,
      ...excludedMembersIn([...named, ...(await readFiles(mayBeInListings(unread, readings, codePage)))]),
    ],
    stale: exclusions.findStale(namesOf(readings)),
  };
}
