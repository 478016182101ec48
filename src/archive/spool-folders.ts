/** Zowe saves one job as a folder, with a file for each part of its output. */
import { statSync } from 'node:fs';
import { groupBy } from '../common/group.ts';
import { foldersAbove } from '../common/paths.ts';
import type { ArchiveFile } from './find-files.ts';

const SYSTEM_PARTS = ['JESMSGLG', 'JESJCL', 'JESYSMSG'];
/** `JOB01901/JES2/JESMSGLG.txt`, with the job's folder as its first group. */
const SYSTEM_PART =
  /^(?:(.*\/|)JES2\/|((?:.*\/)?[JST][A-Z\d]{2}\d{5}\/))(JESMSGLG|JESJCL|JESYSMSG)(?:\.\w+)?$/i;

/** Language Environment and sort say in SYSOUT why a step failed. A longer one is a report. */
const SYSOUT = { name: /\/SYSOUT(?:\.\w+)?$/i, mostBytes: 1024 * 1024 };

const mayHoldCause = ({ name, path }: ArchiveFile): boolean =>
  SYSOUT.name.test(name) && (statSync(path, { throwIfNoEntry: false })?.size ?? Infinity) <= SYSOUT.mostBytes;

/** Puts one file, with `parts`, in place of all the files in each job's folder. Most of its programs' output is left out unless it is wanted. */
export function joinSpoolFolders(files: ArchiveFile[], isOutputWanted: boolean): ArchiveFile[] {
  const folders = new Set(files.flatMap(({ name }) => SYSTEM_PART.exec(name)?.slice(1, 3).join('') ?? []));
  if (folders.size === 0) return files;
  const folderOf = ({ name }: ArchiveFile): string | undefined =>
    foldersAbove(name).findLast((folder) => folders.has(folder));
  const rank = ({ name }: ArchiveFile): number =>
    SYSTEM_PARTS.indexOf(SYSTEM_PART.exec(name)?.[3]?.toUpperCase() ?? '');
  return Array.from(groupBy(files, folderOf), ([folder, own]): ArchiveFile[] => {
    if (folder === undefined) return own;
    const system = own.filter((file) => rank(file) >= 0).sort((a, b) => rank(a) - rank(b));
    const parts = [
      ...system,
      ...own.filter((file) => rank(file) < 0 && (isOutputWanted || mayHoldCause(file))),
    ].map(({ path }) => path);
    return [{ path: parts[0] ?? '', name: folder.slice(0, -1) || (system[0]?.name ?? ''), parts }];
  }).flat();
}
