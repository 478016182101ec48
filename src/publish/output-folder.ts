import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isInside } from '../archive/find-files.ts';
import { UsageError } from '../archive/usage-error.ts';
import { cacheRoot } from '../cache/cache.ts';
import { MANIFEST_FILE } from '../common/urls.ts';

function realPathToBe(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathToBe(dirname(path)), basename(path));
}

/** The real path of the output folder, unless replacing it could destroy something. */
export function checkOutputFolder(out: string, logs: string): string {
  const real = realPathToBe(resolve(out));
  if (isInside(real, realpathSync(logs)))
    throw new UsageError(`The output folder "${out}" is or holds the logs. Choose another with --out.`);
  if (isInside(real, realPathToBe(cacheRoot())))
    throw new UsageError(
      `The output folder "${out}" holds the cache, which must not be published. Set RUNLOG_CACHE to another folder.`,
    );
  if (!existsSync(real)) return real;
  if (!statSync(real).isDirectory())
    throw new UsageError(`The output folder "${out}" is a file. Choose another with --out.`);
  const entries = readdirSync(real);
  if (entries.length > 0 && !entries.includes(MANIFEST_FILE)) {
    throw new UsageError(
      `The output folder "${out}" is not empty, and runlog did not make it. Choose a new or empty one with --out.`,
    );
  }
  return real;
}
