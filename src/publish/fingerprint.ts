/** Tells whether earlier work was done by the same code. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFiles } from '../archive/list-files.ts';
import { PACKAGE_ROOT } from '../common/package.ts';

/** The adapter through which Astro bundles the routes for `runlog build`. */
export const BUNDLE_ADAPTER = 'runlog-bundle';
/** The file of that bundle which lists and renders the pages. */
export const SERVER_ENTRY = 'routes.mjs';
const PROJECT_FILES = /^(?:src|public|astro\.config\.mjs|\.env(?:\.production)?(?:\.local)?)$/;

/** What that bundle is made from. */
export const projectFiles = (root = PACKAGE_ROOT): string[] =>
  readdirSync(root).filter((name) => PROJECT_FILES.test(name));

export interface Fingerprints {
  /** Of the source, and of Astro's version. */
  bundle: string;
  /** Of the source, and of every package that it depends on at any depth. */
  build: string;
}

type DependencyKind = 'dependencies' | 'peerDependencies' | 'devDependencies';
type PackageFile = { version?: string } & Partial<Record<DependencyKind, object>>;

const packageIn = (folder: string): PackageFile =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as PackageFile;

/** The folder of the package that code in `from` gets by that name. */
export function installedFolder(name: string, from = PACKAGE_ROOT): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync.native(folder);
  return dirname(from) === from ? undefined : installedFolder(name, dirname(from));
}

export function declaredPackages(root: string, ...alsoOfKind: DependencyKind[]): string[] {
  const declared = packageIn(root);
  const kinds: DependencyKind[] = ['dependencies', 'peerDependencies', ...alsoOfKind];
  return [...new Set(kinds.flatMap((kind) => Object.keys(declared[kind] ?? {})))];
}

/** `name@version` for the packages that a project declares, and for all that they depend on. */
function installedVersions(root: string): string[] {
  const versions = new Map<string, string>();
  const visit = (name: string, from: string): void => {
    const folder = installedFolder(name, from);
    if (folder === undefined || versions.has(folder)) return;
    const { version = '', dependencies = {} } = packageIn(folder);
    versions.set(folder, `${name}@${version}`);
    for (const other of Object.keys(dependencies)) visit(other, folder);
  };
  for (const name of declaredPackages(root)) visit(name, root);
  return [...versions.values()].sort();
}

export function codeFingerprints(root = PACKAGE_ROOT): Fingerprints {
  const source = createHash('sha256');
  for (const name of projectFiles(root).sort()) {
    const files = name.includes('.') ? [''] : listFiles(join(root, name)).sort();
    for (const file of files) source.update(file).update(readFileSync(join(root, name, file)));
  }
  const hashWith = (text: string): string => source.copy().update(text).digest('hex').slice(0, 16);
  const astro = installedFolder('astro', root);
  return {
    bundle: hashWith((astro && packageIn(astro).version) ?? ''),
    build: hashWith(installedVersions(root).join()),
  };
}
