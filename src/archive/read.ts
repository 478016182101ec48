import { existsSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { readingOptionsOf, type Cache } from '../cache/cache.ts';
import { buildCatalog, type Catalog } from '../catalog/catalog.ts';
import { compareText } from '../common/text.ts';
import { seal } from '../privacy/publish.ts';
import { libraryMember, skipped, type FileAccount } from './file-account.ts';
import { finishExcluding } from './excluded-members.ts';
import { excludedAccount, exclusionsIn, findFiles, type ArchiveFile, type FoundFiles } from './find-files.ts';
import { gather, holdsJobs, passedOverTest } from './gather.ts';
import type { KnownFile } from './known-file.ts';
import type { Archive } from './open.ts';
import { ownFilesOf, pathOfOwn } from './own-files.ts';
import { readFiles, type ReadHooks } from './read-files.ts';
import { ReadingCache } from './reading-cache.ts';
import { findSplitRuns, joinZoweFolders } from './spool-files.ts';
import { UsageError } from './usage-error.ts';

export interface ArchiveHooks extends ReadHooks {
  cache?: Cache;
  /** With a cache, it is told of each file that has to be read all the same. */
  onRead?: (file: string) => void;
}

export interface ArchiveReading {
  catalog: Catalog;
  /** What each file was taken for. That names excluded files, so it is no part of the catalog. */
  files: FileAccount[];
  /** By name, a hash of each file that has a log, and of how it was read. It is known only with a cache. */
  logHashes: Map<string, string>;
}

type Reader = (files: ArchiveFile[]) => Promise<KnownFile[]>;

const README = /(?:^|\/)read_?me(?![a-z])[^/]*$/i;

/** The files that turn out to be pieces of one run are read again, together. `joined` accounts for all but the first. */
async function joinSplitRuns(
  alone: KnownFile[],
  files: ArchiveFile[],
  readSome: Reader,
): Promise<{ read: KnownFile[]; joined: FileAccount[] }> {
  const runs = findSplitRuns(alone, files);
  const together = new Map((await readSome(runs)).map((reading) => [reading.name, reading]));
  const joined = runs.flatMap(({ name: first, spool: { system = [], output = [] } = {} }) =>
    [...system.slice(1), ...output].map(({ name }): FileAccount => ({
      name,
      kind: 'listing',
      reason: `it is of the same run as ${first}`,
    })),
  );
  const joinedNames = new Set(joined.map(({ name }) => name));
  const read = alone.flatMap((reading) =>
    joinedNames.has(reading.name) ? [] : (together.get(reading.name) ?? reading),
  );
  return { read, joined };
}

/** Reads again the files that were stored without their errors, now that those are to be shown. */
async function restoreErrors(shown: KnownFile[], files: ArchiveFile[], readSome: Reader): Promise<void> {
  const lacking = new Map(shown.flatMap((one) => (one.lacksErrors ? [[one.name, one]] : [])));
  for (const { name, errors } of await readSome(files.filter((file) => lacking.has(file.name))))
    lacking.get(name)?.errors.push(...errors);
}

/** Reads the logs, JCL and listings of an archive. A file that cannot be read becomes a finding. */
export async function readCatalog(archive: Archive, hooks: ReadHooks = {}): Promise<Catalog> {
  return (await readArchive(archive, hooks)).catalog;
}

export async function readArchive(archive: Archive, hooks: ArchiveHooks): Promise<ArchiveReading> {
  const { path, folder, settings, settingsFile } = archive;
  const isFolder = path === folder;
  const root = realpathSync(path);
  const exclusions = exclusionsIn(root, isFolder ? settings : { exclude: [] });
  const found: FoundFiles = isFolder
    ? findFiles(root, exclusions)
    : {
        files: [{ path, name: basename(path).normalize('NFC') }],
        findings: [],
        skipped: [],
        excluded: [],
      };
  const own = [settingsFile ?? [], ownFilesOf(archive).map((file) => pathOfOwn(archive, file))].flat();
  const ownPaths = new Set(own.filter((file) => existsSync(file)).map((file) => realpathSync(file)));
  const all = joinZoweFolders(found.files.filter((file) => !ownPaths.has(file.path)));
  const isReadme = ({ name }: ArchiveFile): boolean => isFolder && README.test(name);
  const files = all.filter((file) => !isReadme(file));
  if (files.length + found.findings.length === 0)
    throw new UsageError(
      `The folder "${path}" has no logs in it${found.excluded.length > 0 ? ' that `exclude` leaves' : ''}.${all.length > 0 ? ' A README is read only beside JCL, or if you give its own path.' : ''}`,
    );

  const cache = hooks.cache && new ReadingCache(hooks.cache, hooks.onRead ?? (() => undefined));
  const readAfresh: Reader = (some) => readFiles(some, settings);
  const alone = await readFiles(files, settings, { ...hooks, cache });
  const { read, joined } = await joinSplitRuns(alone, files, (some) => readFiles(some, settings, { cache }));
  // Among logs, a README is about the archive. Beside JCL, it is often all the run log that there is.
  const readmes = await readFiles(read.some(holdsJobs) ? all.filter(isReadme) : [], settings, {
    ...hooks,
    cache,
  });
  const readmeLogs = readmes.filter(({ logs }) => logs.length > 0);
  read.push(...readmeLogs.map(({ name, hash, logs }) => ({ name, hash, logs, errors: [] })));
  const readNames = new Set([...read, ...joined].map(({ name }) => name));
  const readmeReason =
    readmes.length > 0 ? 'it is a README with no job table' : 'a README is read only beside JCL';

  const { readings, named, members, stale } = await finishExcluding(exclusions, found.excluded, read, {
    codePage: settings.codePage,
    readFiles: readAfresh,
  });
  const isPassedOver = passedOverTest(readings);
  await restoreErrors(
    readings.filter((one) => !isPassedOver(one)),
    files,
    readAfresh,
  );
  const published = new Set(readings.flatMap(({ logs }) => logs));
  for (const { name, logs } of [...alone, ...readmes])
    if (logs.some((log) => !published.has(log))) cache?.forget(name);
  cache?.saveHashes();

  const { accounts, ...gathered } = gather(readings, isFolder, isPassedOver);
  const errors = [...found.findings, ...gathered.errors, ...stale];
  const links = settings.pages.length > 0 ? await import('./dead-links.ts') : undefined;
  const catalog = buildCatalog(
    {
      ...gathered,
      findingsOnPages: links && ((read) => links.findDeadLinks(archive, read)),
      excluded: members.map(seal),
      errors,
      partial: !isFolder,
      memory: hooks.cache?.newMemory(),
    },
    settings,
  );
  hooks.cache?.save();
  const options = readingOptionsOf(settings);
  return {
    catalog,
    logHashes: new Map(
      readings.flatMap(({ name, hash, logs }) => (hash && logs.length > 0 ? [[name, hash + options]] : [])),
    ),
    files: [
      ...accounts.map((account) =>
        catalog.textsRead.has(account.name) ? libraryMember(account.name) : account,
      ),
      ...joined,
      ...found.skipped,
      ...named.map(excludedAccount),
      ...all.filter(({ name }) => !readNames.has(name)).map(({ name }) => skipped(name, readmeReason)),
      ...found.files
        .filter(({ path }) => ownPaths.has(path))
        .map(({ name }) => skipped(name, 'the settings name it')),
    ].sort((a, b) => compareText(a.name, b.name)),
  };
}
