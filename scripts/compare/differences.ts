/** What two exports say of the same files, line by line. */
import { diffArrays } from 'diff';
import { append } from '../../src/common/group.ts';
import type { CatalogExport, Step, Use } from '../../src/index.ts';

/** The export of any release: the first has no JCL sources and no listings. */
export interface Exported {
  releases: CatalogExport['releases'];
  jcl: Partial<CatalogExport['jcl'][number]>[];
  listings?: CatalogExport['listings'];
}

function namesOf(uses: Use[]): string {
  return uses
    .flatMap(({ name, included, report }) => (name ? [name + (report ? '**' : included ? '*' : '')] : []))
    .join(' ');
}

function describeStep({ label, jcl, otherJcl = [], job, inputs, outputs }: Step): string {
  const members = [jcl, ...otherJcl].join(' ');
  return `step ${label} | ${members} | ${job ?? ''} | ${namesOf(inputs)} | ${namesOf(outputs)}`;
}

function readingsByFile({ releases, jcl, listings = [] }: Exported): Map<string, string[]> {
  const readings = new Map<string, string[]>();
  const inFileOrder = releases.toSorted((a, b) => a.line - b.line);
  for (const { id, date, file, copies, steps } of inFileOrder)
    for (const name of [file, ...copies])
      for (const line of [`release ${id} ${date ?? ''}`, ...steps.map(describeStep)])
        append(readings, name, line);
  for (const { name = '', sources = [] } of jcl)
    for (const { file, steps } of sources) {
      append(readings, file, `member ${name}`);
      for (const step of steps) {
        const datasets = step.dds.flatMap(({ dataset }) => dataset ?? []).join(' ');
        append(readings, file, `JCL step ${step.name} | ${step.program ?? ''} | ${datasets}`);
      }
    }
  for (const { file, jobId, steps } of listings)
    append(readings, file, `listing ${jobId ?? ''} | ${steps.map(({ result }) => result).join(' ')}`);
  return readings;
}

/** For each file that is read otherwise, the lines that only `before` has (`-`) and those that only `after` has (`+`). */
export function differences(before: Exported, after: Exported): { file: string; lines: string[] }[] {
  const earlier = readingsByFile(before);
  const later = readingsByFile(after);
  return [...new Set([...earlier.keys(), ...later.keys()])].sort().flatMap((file) => {
    const lines = diffArrays(earlier.get(file) ?? [], later.get(file) ?? [])
      .filter(({ added, removed }) => added || removed)
      .flatMap(({ added, value }) => value.map((line) => `${added ? '+' : '-'} ${line}`));
    return lines.length > 0 ? [{ file, lines }] : [];
  });
}
