/** Tells whether earlier work was done by the same code. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFiles } from '../archive/list-files.ts';
import { PACKAGE_ROOT } from '../common/package.ts';

/** The packages that pages and their scripts import. */
export const SITE_DEPENDENCIES = ['astro', 'porter2'];

export interface Fingerprints {
  /** Of the source, and of the packages that are bundled with it. */
  bundle: string;
  /** Of the source, and of every package that it depends on at any depth. */
  build: string;
}

interface PackageFile {
  version?: string;
  dependencies?: object;
  peerDependencies?: object;
}

const packageIn = (folder: string): PackageFile =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as PackageFile;

/** The folder of the package that code in `from` gets by that name. */
export function installedFolder(name: string, from = PACKAGE_ROOT): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync.native(folder);
  return dirname(from) === from ? undefined : installedFolder(name, dirname(from));
}

/** `name@version` for the named packages, and if `isDeep` for all that they depend on. */
function installedVersions(names: string[], root: string, isDeep: boolean): string[] {
  const versions: string[] = [];
  const seen = new Set<string>();
  const visit = (name: string, from: string): void => {
    const folder = installedFolder(name, from);
    if (folder === undefined || seen.has(folder)) return;
    seen.add(folder);
    const { version = '', dependencies = {} } = packageIn(folder);
    versions.push(`${name}@${version}`);
    if (isDeep) for (const other of Object.keys(dependencies)) visit(other, folder);
  };
  for (const name of names) visit(name, root);
  return versions.sort();
}

export function codeFingerprints(root = PACKAGE_ROOT): Fingerprints {
  const source = createHash('sha256');
  for (const file of listFiles(join(root, 'src')).sort())
    source.update(file).update(readFileSync(join(root, 'src', file)));
  const sumWith = (versions: string[]): string =>
    source.copy().update(versions.join()).digest('hex').slice(0, 16);
  const { dependencies, peerDependencies } = packageIn(root);
  return {
    bundle: sumWith(installedVersions(SITE_DEPENDENCIES, root, false)),
    build: sumWith(installedVersions(Object.keys({ ...dependencies, ...peerDependencies }), root, true)),
  };
}
