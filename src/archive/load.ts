import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { buildCatalog, type Catalog } from '../catalog/catalog.ts';
import { DEFAULT_SETTINGS, SETTINGS_FILE, type Settings } from '../catalog/settings.ts';
import { decode } from '../read/decode.ts';
import { enforce } from '../read/limits.ts';
import { unreadable } from '../runlog/findings.ts';
import { parseFile, type Log } from '../runlog/parse.ts';
import { accessError, findFiles } from './find-files.ts';
import { UsageError } from './usage-error.ts';

/** A log or a folder of logs, with its settings. */
export interface Archive {
  path: string;
  /** The folder that findings' file names are relative to. */
  folder: string;
  settings: Settings;
  settingsFile?: string;
}

async function loadSettings(file: string | undefined): Promise<Settings> {
  if (file === undefined) return DEFAULT_SETTINGS;
  let text: string;
  try {
    text = decode(readFileSync(file)).text;
  } catch (error) {
    throw new UsageError(`${file}: ${accessError(error).message}`);
  }
  return (await import('./settings-file.ts')).parseSettings(text, file);
}

/** Finds an archive and reads its settings: those of `config`, or else of the runlog.yaml beside the logs. */
export async function openArchive(path: string, config?: string): Promise<Archive> {
  if (!existsSync(path))
    throw new UsageError(
      `There is no file or folder "${path}". Give the path of a log, or of a folder of logs.`,
    );
  const folder = statSync(path).isDirectory() ? path : dirname(path);
  const settingsFile =
    config ??
    [SETTINGS_FILE, 'runlog.yml'].map((name) => join(folder, name)).find((file) => existsSync(file));
  return { path, folder, settings: await loadSettings(settingsFile), settingsFile };
}

/** Reads every log of an archive. A file that cannot be read becomes a finding. */
export async function readCatalog(
  { path, folder, settings, settingsFile }: Archive,
  onProgress?: (done: number, total: number) => void,
): Promise<Catalog> {
  const isFolder = path === folder;
  const found = isFolder
    ? findFiles(realpathSync(path), settings.exclude)
    : { files: [{ path, name: basename(path).normalize('NFC') }], findings: [] };
  const ownPath = settingsFile && realpathSync(settingsFile);
  const files = found.files.filter((file) => file.path !== ownPath);
  if (files.length + found.findings.length === 0)
    throw new UsageError(`The folder "${path}" has no logs in it.`);

  const logs: Log[] = [];
  const errors = found.findings;
  for (const [index, file] of files.entries()) {
    onProgress?.(index, files.length);
    let bytes: Buffer;
    try {
      enforce('fileBytes', statSync(file.path).size);
      bytes = readFileSync(file.path);
    } catch (error) {
      errors.push(unreadable(file.name, accessError(error)));
      continue;
    }
    const result = await parseFile(bytes, file.name, settings);
    for (const log of result.logs) logs.push(log);
    for (const error of result.errors) errors.push(error);
  }
  return buildCatalog({ logs, errors, partial: !isFolder }, settings);
}
