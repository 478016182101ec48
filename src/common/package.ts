import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The same from `src/` and from the compiled `lib/`. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const VERSION = (
  JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }
).version;

/** A sibling module to run in a thread or process: `.ts` in a checkout, `.js` when installed. */
export function siblingModule(importMetaUrl: string, name: string): URL {
  return new URL(`./${name}${importMetaUrl.slice(importMetaUrl.lastIndexOf('.'))}`, importMetaUrl);
}

/** Whether this package's public/ has a file at that path. */
export const isPublicFile = (path: string): boolean => existsSync(join(PACKAGE_ROOT, 'public', path));

/** By default, a thread keeps as much room for new objects as the main one, which is over 100 MB. */
export const SMALL_THREAD = { maxYoungGenerationSizeMb: 12 };
