/** Gives a new site the files of the published one that it keeps: ours, and all that people added, such as `CNAME` or `.git`. */
import fs from 'node:fs';
import { errorCode } from '../archive/usage-error.ts';

/** `a/` for `a/b` and for `a/b/` */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);

/** Returns a function that makes the folder of a path under an empty root. */
export function folderMaker(root: string): (path: string) => void {
  const made = new Set(['']);
  return function makeFolderOf(path) {
    const folder = folderOf(path);
    if (made.has(folder)) return;
    makeFolderOf(folder);
    fs.mkdirSync(`${root}/${folder}`);
    made.add(folder);
  };
}

/** Takes over a file without copying it, where the file system allows. */
export function link(from: string, to: string): void {
  try {
    fs.linkSync(from, to);
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw error;
    fs.copyFileSync(from, to, fs.constants.COPYFILE_EXCL);
  }
}

/** Only paths that the folder's own listing gives are opened, whatever a manifest names. */
export function carryOver(
  site: string,
  stage: string,
  except: Set<string>,
  makeFolderOf: (path: string) => void,
): void {
  const visit = (folder: string): void => {
    const entries = fs.readdirSync(`${site}/${folder}`, { withFileTypes: true });
    const page = `${folder}index.html`;
    if (entries.length === 0 && !except.has(page)) makeFolderOf(page);
    for (const entry of entries) {
      const path = folder + entry.name;
      if (entry.isDirectory()) visit(`${path}/`);
      if (entry.isDirectory() || except.has(path)) continue;
      makeFolderOf(path);
      if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(`${site}/${path}`), `${stage}/${path}`);
      else link(`${site}/${path}`, `${stage}/${path}`);
    }
  };
  visit('');
}
