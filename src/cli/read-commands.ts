import { acceptedFileOf, acceptWarnings, markAccepted } from '../archive/accepted.ts';
import { UsageError } from '../archive/usage-error.ts';
import { openArchive, type Archive } from '../archive/open.ts';
import type { FileAccount } from '../archive/file-account.ts';
import { readArchive } from '../archive/read.ts';
import { Cache } from '../cache/cache.ts';
import { allFindings, isEmpty, type Catalog, type ReleaseFinding } from '../catalog/catalog.ts';
import { resolve, sep } from 'node:path';
import { draftLog } from '../catalog/draft.ts';
import { idsNamedBy } from '../catalog/placement.ts';
import { withViews } from '../catalog/views.ts';
import { codeFingerprints } from '../publish/fingerprint.ts';
import { idFromName } from '../runlog/title.ts';
import { plural } from '../common/text.ts';
import { checkOwnFiles } from './check-own-files.ts';
import { describeMasking, maskedAsFindings } from './masking-report.ts';
import { Progress } from './progress.ts';
import { countFiles, countOf, NOTHING_READ, pathOf, printFiles, printFindings, summarize } from './report.ts';
import { printableIfShown, say, toJson, warn, write } from './terminal.ts';

export interface ReadFlags {
  config?: string;
  format: string;
  strict?: boolean;
  verbose?: boolean;
  masked?: boolean;
}

async function read(path: string, config: string | undefined): Promise<[Archive, Catalog, FileAccount[]]> {
  const archive = await openArchive(path, config);
  const progress = new Progress();
  const { catalog, files } = await readArchive(archive, {
    // One file is read as quickly as a cache is.
    cache: archive.path === archive.folder ? new Cache(archive, codeFingerprints().build) : undefined,
    onProgress: progress.update.bind(progress, 'Reading logs'),
  });
  progress.clear();
  return [archive, catalog, files];
}

export async function check(path: string, flags: ReadFlags): Promise<number> {
  const { config, format, strict, verbose, masked } = flags;
  const [archive, catalog, files] = await read(path, config);
  await checkOwnFiles(archive);
  const findings = markAccepted(archive, allFindings(catalog));
  const listed: ReleaseFinding[] = masked ? [...findings, ...maskedAsFindings(catalog)] : findings;
  if (format === 'json')
    say(
      toJson(
        listed.map((finding) => ({ ...finding, file: pathOf(finding, archive) })),
        2,
      ),
    );
  else
    printFindings(
      listed.filter(({ accepted }) => !accepted),
      archive,
      process.stdout,
    );
  // Standard output holds nothing but the findings when a program reads them.
  if (verbose) printFiles(files, archive, format === 'json' ? process.stderr : process.stdout);
  warn(`Checked ${countFiles(files)}: ${summarize(findings)}.`);
  if (masked) warn(`${describeMasking(catalog) ?? 'There is no JCL and no listing, so nothing is masked'}.`);
  if (isEmpty(catalog)) warn(NOTHING_READ);
  return countOf(findings, 'error') > 0 || (strict && (isEmpty(catalog) || countOf(findings, 'warning') > 0))
    ? 1
    : 0;
}

export async function accept(path: string, { config }: ReadFlags): Promise<number> {
  const [archive, catalog] = await read(path, config);
  if (archive.path !== archive.folder)
    throw new UsageError('Warnings are accepted for a whole archive. Give the path of its folder.');
  const count = acceptWarnings(archive, allFindings(catalog));
  say(
    `Accepted ${plural(count, 'warning')} into ${acceptedFileOf(archive)}. From now on, --strict fails only on others.`,
  );
  return 0;
}

export async function exportData(path: string, { config, format }: ReadFlags): Promise<number> {
  const [archive, catalog] = await read(path, config);
  const { exportCatalog, exportCsv } = await import('../catalog/export.ts');
  write(
    format === 'csv'
      ? printableIfShown(exportCsv(catalog.releases))
      : `${toJson(exportCatalog(withViews(catalog)), process.stdout.isTTY ? 2 : 0)}\n`,
  );
  return printErrors(catalog, archive);
}

export async function draft(path: string, { config }: ReadFlags): Promise<number> {
  const [archive, catalog] = await read(path, config);
  if (catalog.library.size + catalog.listings.length === 0)
    throw new UsageError(`There is no JCL and no listing in "${path}".`);
  // `R1547/REPORTS` is of release 1547.
  const folders = resolve(archive.folder).split(sep).reverse();
  const id =
    folders
      .slice(0, 2)
      .flatMap(idsNamedBy)
      .find((name) => /^\d[\d.]*$/.test(name)) ?? idFromName(folders[0] ?? '');
  say(draftLog(catalog, id).trimEnd());
  return printErrors(catalog, archive);
}

function printErrors({ findings }: Catalog, archive: Archive): number {
  const errors = findings.filter(({ severity }) => severity === 'error');
  printFindings(errors, archive, process.stderr);
  return errors.length > 0 ? 1 : 0;
}
