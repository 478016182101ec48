/** The warnings that a team has accepted, so that `--strict` fails only on new ones. */
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ReleaseFinding } from '../catalog/catalog.ts';
import { codedError } from '../common/coded-error.ts';
import { compareText } from '../common/text.ts';
import { splitKey } from '../common/urls.ts';
import type { Archive } from './open.ts';
import { settingsFolderOf } from './own-files.ts';
import { errorCode, UsageError } from './usage-error.ts';

const ACCEPTED_FILE = 'runlog-accepted.json';

/** How often each warning is accepted. */
type Accepted = Record<string, number>;

/** `on line 11`, `on lines 3, 4 and more`, `in old/a.txt:12` */
const PLACE = /\blines? \d+(?:, \d+)*(?: and more)?|(?<=log in ).+:\d+(?=;)/g;

export const acceptedFileOf = (archive: Archive): string => join(settingsFolderOf(archive), ACCEPTED_FILE);

/** Names a warning by what it says and not by where, so that it stays the same when lines or files move. */
function keyOf({ rule, release, file, message, count }: ReleaseFinding): string {
  const where = release === undefined ? file : splitKey(release).id;
  // A finding that stands for many quotes whichever comes first.
  return count
    ? `${where} [${rule}]`
    : `${where} [${rule}] ${message.replace(PLACE, '…').replace(/\b(Hidden row|cell [A-Z]+) ?\d+/, '$1')}`;
}

/** A write that fails leaves the earlier file whole. */
function replaceFile(file: string, text: string): void {
  const draft = join(dirname(file), `.${basename(file)}.new`);
  try {
    writeFileSync(draft, text);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw codedError(
      errorCode(error) ?? 'EWRITE',
      `${file} could not be written: ${(error as Error).message}`,
    );
  }
}

/** Writes today's warnings to the archive's file, and returns how many there are. */
export function acceptWarnings(archive: Archive, findings: ReleaseFinding[]): number {
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  const counts = new Map<string, number>();
  for (const warning of warnings)
    counts.set(keyOf(warning), (counts.get(keyOf(warning)) ?? 0) + (warning.count ?? 1));
  const sorted = Object.fromEntries([...counts].sort(([a], [b]) => compareText(a, b)));
  replaceFile(acceptedFileOf(archive), `${JSON.stringify({ format: 1, warnings: sorted }, null, 2)}\n`);
  return warnings.length;
}

function readAccepted(file: string): Accepted {
  if (!existsSync(file)) return {};
  let stored: { format?: unknown; warnings?: Accepted } | null = null;
  try {
    stored = JSON.parse(readFileSync(file, 'utf8')) as { format?: unknown } | null;
  } catch {
    // It is reported below, like any other damage.
  }
  if (stored?.format === 1 && stored.warnings) return stored.warnings;
  throw new UsageError(
    `${file}:1: The file is damaged, or is from a later runlog-catalog. Run \`runlog accept\` to write it again.`,
  );
}

/** Marks the warnings that the archive's file accepts. */
export function markAccepted(archive: Archive, findings: ReleaseFinding[]): ReleaseFinding[] {
  const left = new Map(Object.entries(readAccepted(acceptedFileOf(archive))));
  if (left.size === 0) return findings;
  return findings.map((finding) => {
    const keys = [keyOf(finding), keyOf({ ...finding, count: 1 })];
    const key = keys.find((some) => (left.get(some) ?? 0) >= (finding.count ?? 1));
    if (finding.severity !== 'warning' || key === undefined) return finding;
    left.set(key, (left.get(key) ?? 0) - (finding.count ?? 1));
    return { ...finding, accepted: true };
  });
}
