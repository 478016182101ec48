import type { Counts, ReleaseFinding } from '../catalog/catalog.ts';
import { join } from 'node:path';
import { styleText } from 'node:util';
import type { FileAccount } from '../archive/file-account.ts';
import type { Archive } from '../archive/open.ts';
import { SETTINGS_FILE } from '../catalog/settings.ts';
import type { Finding } from '../runlog/schema.ts';
import { formatNumber, plural, printable } from '../common/text.ts';
import { write } from './terminal.ts';

export const NOTHING_READ = 'No log could be read.';

const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

/** A finding's file as a path that the terminal or an editor can open. */
export function pathOf({ file }: Finding, { folder, settingsFile }: Archive): string {
  return file === SETTINGS_FILE && settingsFile ? settingsFile : join(folder, file);
}

export function printFindings(findings: Finding[], archive: Archive, stream: NodeJS.WriteStream): void {
  const paint = (colour: 'dim' | (typeof COLOURS)[keyof typeof COLOURS], text: string): string =>
    stream.isTTY && stream.hasColors() ? styleText(colour, text) : text;
  const hinted = new Set<string>();
  const lines = findings.map((finding) => {
    const { line, column, severity, message, rule, hint, correction } = finding;
    const repeated = hinted.has(hint) && severity !== 'error';
    hinted.add(hint);
    const head = `${printable(pathOf(finding, archive))}:${String(line)}:${String(column)}: ${paint(COLOURS[severity], severity)}: ${printable(message)} ${paint('dim', `[${rule}]`)}\n`;
    if (repeated && !correction) return head;
    // On a line of its own, and indented as runlog.yaml has it.
    const toPaste = correction ? `  ${printable(correction)}\n` : '';
    const words = correction ? hint.replace(` \`${correction}\``, '') : hint;
    return `${head}  ${paint('dim', `hint: ${printable(words)}`)}\n${toPaste}`;
  });
  write(lines.join(''), stream);
}

export function printFiles(files: FileAccount[], { folder }: Archive, stream: NodeJS.WriteStream): void {
  write(
    files
      .map(({ name, kind, reason }) => `${printable(`${join(folder, name)}: ${kind}: ${reason}`)}\n`)
      .join(''),
    stream,
  );
}

/** `15 files (12 logs, 2 JCL members, 0 listings, 1 passed over)` */
export function countFiles(files: FileAccount[]): string {
  const count = (wanted: FileAccount['kind']): number => files.filter(({ kind }) => kind === wanted).length;
  const counts = [
    ...(['log', 'JCL member', 'listing'] as const).map((kind) => plural(count(kind), kind)),
    ...(['COBOL program', 'library member'] as const).flatMap((kind) =>
      count(kind) > 0 ? plural(count(kind), kind) : [],
    ),
    `${formatNumber(count('passed over'))} passed over`,
    ...(count('unreadable') > 0 ? [`${formatNumber(count('unreadable'))} unreadable`] : []),
  ];
  return `${plural(files.length, 'file')} (${counts.join(', ')})`;
}

/** Accepted warnings do not count. */
export function countOf(findings: ReleaseFinding[], severity: Finding['severity']): number {
  return findings.filter((finding) => finding.severity === severity && !finding.accepted).length;
}

export function summarize(findings: ReleaseFinding[]): string {
  const counts = [
    plural(countOf(findings, 'error'), 'error'),
    plural(countOf(findings, 'warning'), 'warning'),
    plural(countOf(findings, 'info'), 'note'),
    plural(findings.filter(({ accepted }) => accepted).length, 'accepted warning'),
  ];
  return counts.filter((count) => !count.startsWith('0 ')).join(', ') || 'no findings';
}

export function describeReading(counts: Counts, findings: ReleaseFinding[]): string {
  const contents = [
    plural(counts.releases, 'release'),
    plural(counts.steps, 'step'),
    ...(counts.jobLists > 0 ? [plural(counts.jobLists, 'job list')] : []),
    plural(counts.jcl, 'JCL member'),
    plural(counts.datasets, 'dataset') +
      (counts.libraries > 0 ? ` and ${plural(counts.libraries, 'library').replace(/ys$/, 'ies')}` : ''),
  ];
  return `Read ${contents.join(', ')}: ${summarize(findings)}${findings.length > 0 ? ' (see /findings/ or `runlog check`)' : ''}.`;
}
