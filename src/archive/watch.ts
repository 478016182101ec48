import { existsSync, realpathSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isInside } from './find-files.ts';

/** What chokidar's watcher and Vite's have in common. */
export interface Watcher {
  add: (paths: string[]) => unknown;
  on: (event: 'all', listener: (event: string, path: string) => void) => unknown;
}

/** An editor saves in several steps. */
const SETTLE_MS = 40;
/** `.git`, `.log.swp`, Word's `~$log.docx` */
export const isScratchFile = (path: string): boolean => /^(?:\.|~\$|node_modules$)/.test(basename(path));

/** A watcher does not follow links, so it is given each absolute path and the one that it leads to. */
export const withLinkTargets = (paths: string[]): string[] => [
  ...new Set(
    paths.flatMap((path) => (existsSync(path) ? [resolve(path), realpathSync(path)] : [resolve(path)])),
  ),
];

/** Runs `update` after each change under some absolute paths, and never twice at once. */
export function onArchiveChange(watcher: Watcher, paths: string[], update: () => Promise<void>): void {
  let updates = Promise.resolve();
  let queued = false;
  let timer: NodeJS.Timeout | undefined;
  watcher.add(paths);
  watcher.on('all', (_, changed) => {
    if (queued || isScratchFile(changed) || !paths.some((path) => isInside(path, changed))) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      queued = true;
      updates = updates.then(() => {
        queued = false;
        return update();
      });
    }, SETTLE_MS);
  });
}
