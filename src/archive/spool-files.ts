/** Finds the files that together hold one run: the system's own spool files, and those of its programs' output. */
import { append, groupBy } from '../common/group.ts';
import { foldersAbove } from '../common/paths.ts';
import { isMemberName, memberNameOf } from '../jcl/names.ts';
import { jobIdInPath, joinPieces } from '../listing/pieces.ts';
import type { ArchiveFile } from './find-files.ts';
import type { KnownFile } from './known-file.ts';

const SYSTEM_FILES = ['JESMSGLG', 'JESJCL', 'JESYSMSG'];
/** `JOB01901/JES2/JESMSGLG.txt`, with the job's folder as its first group. */
const ZOWE_FILE =
  /^(?:(.*\/|)JES2\/|((?:.*\/)?[JST][A-Z\d]{2}\d{5}\/))(JESMSGLG|JESJCL|JESYSMSG)(?:\.\w+)?$/i;

/**
 * Puts one file, with `spool`, in place of all the files in each folder that Zowe has saved. Their names tell these before
 * they are read, which spares each report a reading as a log.
 */
export function joinZoweFolders(files: ArchiveFile[]): ArchiveFile[] {
  const folders = new Set(files.flatMap(({ name }) => ZOWE_FILE.exec(name)?.slice(1, 3).join('') ?? []));
  if (folders.size === 0) return files;
  const folderOf = ({ name }: ArchiveFile): string | undefined =>
    foldersAbove(name).findLast((folder) => folders.has(folder));
  const rank = ({ name }: ArchiveFile): number =>
    SYSTEM_FILES.indexOf(ZOWE_FILE.exec(name)?.[3]?.toUpperCase() ?? '');
  return Array.from(groupBy(files, folderOf), ([folder, own]): ArchiveFile[] => {
    if (folder === undefined) return own;
    const system = own.filter((file) => rank(file) >= 0).sort((a, b) => rank(a) - rank(b));
    const [{ path, name }] = system as [ArchiveFile];
    const output = own.filter((file) => rank(file) < 0);
    return [{ path, name: folder.slice(0, -1) || name, spool: { system, output } }];
  }).flat();
}

/** Text that is nothing by itself may be a program's output. So may a report with a table, if it is named for a job id. */
function mayBeOutput({ logs, member, piece, isOtherText, name }: KnownFile): boolean {
  if (member || piece || !isOtherText) return false;
  return logs.length === 0 || jobIdInPath(name) !== undefined;
}

/** The innermost folder that has all of some files. */
function folderAround(names: string[]): string {
  const [first = ''] = names;
  return foldersAbove(first).findLast((folder) => names.every((name) => name.startsWith(folder))) ?? '';
}

/** Returns a function that gives the output of a run: the files that are named for its id, or that share a folder with it alone. */
function outputFinder(readings: KnownFile[]): (pieces: string[], jobId: string | null) => string[] {
  const output = readings.filter(mayBeOutput).map(({ name }) => name);
  const byId = groupBy(output, jobIdInPath);
  const inFolder = new Map<string, KnownFile[]>();
  for (const reading of readings)
    for (const folder of new Set(['', ...foldersAbove(reading.name)])) append(inFolder, folder, reading);
  return (pieces, jobId) => {
    const folder = folderAround(pieces);
    const beside = inFolder.get(folder) ?? [];
    const isSavedApart =
      pieces.length > 1 || SYSTEM_FILES.some((file) => pieces[0]?.toUpperCase().includes(file));
    const isOwnFolder = isSavedApart && beside.every((one) => mayBeOutput(one) || pieces.includes(one.name));
    if (isOwnFolder) return beside.filter(mayBeOutput).map(({ name }) => name);
    return (byId.get(jobId ?? '') ?? []).filter((name) => name.startsWith(folder));
  };
}

/** Runs that lie in several files under any names, each as one file with `spool`. `files` are those that were read. */
export function findSplitRuns(readings: KnownFile[], files: ArchiveFile[]): ArchiveFile[] {
  const pieces = readings.flatMap(({ name, piece }) => (piece ? { ...piece, name } : []));
  if (pieces.length === 0) return [];
  const byName = new Map(files.map((file) => [file.name, file]));
  const filesNamed = (names: string[]): ArchiveFile[] => names.flatMap((name) => byName.get(name) ?? []);
  const outputOf = outputFinder(readings);
  return joinPieces(pieces).flatMap((run) => {
    const names = run.map(({ name }) => name);
    const system = filesNamed(names);
    const output = filesNamed(outputOf(names, run.find(({ jobId }) => jobId)?.jobId ?? null));
    const [first] = system;
    if (!first || system.length + output.length === 1) return [];
    const member = memberNameOf(first.name);
    const isNamedForMember =
      run.length === 1 || (isMemberName(member) && names.every((name) => memberNameOf(name) === member));
    return { ...first, spool: { system, output, ...(isNamedForMember && { member }) } };
  });
}
