/** The warnings that a team has accepted, so that `--strict` fails only on new ones. */
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { ReleaseFinding } from '../catalog/catalog.ts';
import { codedError } from '../common/coded-error.ts';
import { groupBy } from '../common/group.ts';
import { compareText } from '../common/text.ts';
import { splitKey } from '../common/urls.ts';
import type { Finding } from '../runlog/schema.ts';
import { migrateFormat1, type Allowance } from './accepted-format-1.ts';
import type { Archive } from './open.ts';
import { settingsFolderOf } from './own-files.ts';
import { errorCode, UsageError } from './usage-error.ts';

const ACCEPTED_FILE = 'runlog-accepted.json';

/** Stands for the step of a finding that is said once for many rows. */
const ANY_STEP = '*';
/** These are reported at a name's first use, which moves when a step is added. */
const RULES_ABOUT_A_NAME = new Set(['unsourced-input', 'long-name']);

/** These are reported once for the whole archive, in the first file that has the name. */
const RULES_ABOUT_THE_ARCHIVE = new Set(['missing-procedure', 'missing-symbol']);

const count = z.int().positive();
const acceptedSchema = z.object({
  rule: z.string(),
  release: z.string().optional(),
  /** Only for a warning that belongs to no release. */
  file: z.string().optional(),
  step: z.string().optional(),
  name: z.string().optional(),
  count,
});
const fileSchema = z.discriminatedUnion('format', [
  z.object({ format: z.literal(1), warnings: z.record(z.string(), count) }),
  z.object({ format: z.literal(2), warnings: z.array(acceptedSchema) }),
]);

type Accepted = z.infer<typeof acceptedSchema>;

export const acceptedFileOf = (archive: Archive): string => join(settingsFolderOf(archive), ACCEPTED_FILE);

function releaseOrFileOf({ rule, release, file }: ReleaseFinding): string | undefined {
  if (RULES_ABOUT_THE_ARCHIVE.has(rule)) return undefined;
  return release === undefined ? file : splitKey(release).id;
}

/** These two stay the same when lines or files move, and when a message is reworded. */
function subjectOf({ rule, step, name, count }: Finding): Pick<Accepted, 'step' | 'name'> {
  if (count) return { step: ANY_STEP };
  return RULES_ABOUT_A_NAME.has(rule) ? { name } : { step, name };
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
  const byKey = groupBy(warnings, (warning) => {
    const place = { [warning.release === undefined ? 'file' : 'release']: releaseOrFileOf(warning) };
    return JSON.stringify({ ...place, rule: warning.rule, ...subjectOf(warning) });
  });
  // One warning to a line, so that a change to the file is easy to review.
  const lines = Array.from(byKey, ([key, same]) => {
    const total = same.reduce((sum, warning) => sum + (warning.count ?? 1), 0);
    return `\n    ${JSON.stringify({ ...(JSON.parse(key) as object), count: total })}`;
  }).sort(compareText);
  replaceFile(acceptedFileOf(archive), `{\n  "format": 2,\n  "warnings": [${lines.join(',')}\n  ]\n}\n`);
  return warnings.length;
}

function allowanceOf({ rule, release, file, step, name, count }: Accepted): Allowance {
  const covers = (warning: Finding): boolean => {
    const subject = subjectOf(warning);
    return step === ANY_STEP || (subject.step === step && subject.name === name);
  };
  return { rule, releaseOrFile: release ?? file ?? '', count, covers, isGeneral: step === ANY_STEP };
}

function readAllowances(file: string): Allowance[] {
  if (!existsSync(file)) return [];
  let stored: z.infer<typeof fileSchema>;
  const text = new TextDecoder().decode(readFileSync(file));
  try {
    stored = fileSchema.parse(JSON.parse(text));
  } catch {
    throw new UsageError(
      `${file}:1: The file is damaged, or is from a later runlog-catalog. Run \`runlog accept\` to write it again.`,
    );
  }
  const allowances = stored.format === 1 ? migrateFormat1(stored.warnings) : stored.warnings.map(allowanceOf);
  // The general ones come last, so that they are left for the warnings that no other covers.
  return allowances.sort((a, b) => Number(a.isGeneral) - Number(b.isGeneral));
}

/** Marks the warnings that the archive's file accepts. */
export function markAccepted(archive: Archive, findings: ReleaseFinding[]): ReleaseFinding[] {
  const allowances = groupBy(
    readAllowances(acceptedFileOf(archive)),
    ({ rule, releaseOrFile }) => `${rule} ${releaseOrFile}`,
  );
  if (allowances.size === 0) return findings;
  return findings.map((finding) => {
    const needed = finding.count ?? 1;
    const allowance = allowances
      .get(`${finding.rule} ${releaseOrFileOf(finding) ?? ''}`)
      ?.find(({ count, covers }) => count >= needed && covers(finding));
    if (finding.severity !== 'warning' || !allowance) return finding;
    allowance.count -= needed;
    return { ...finding, accepted: true };
  });
}
