/** Writes a run log from listings and JCL, for a person to add notes to. */
import { resultLabel } from '../listing/results.ts';
import type { Access } from '../runlog/record-schema.ts';
import type { Catalog } from './catalog.ts';
import { mayNameMember } from './listing-members.ts';
import type { PlacedListing } from './listings.ts';
import { definedIn, distinctDatasets, type Role } from './record/accesses.ts';
import { jobsIn } from './record/jobs.ts';

const HEADINGS = ['STEP', 'JCL NAME', 'JOB NO', 'INPUTS', 'OUTPUTS', 'NOTES'];

function namesOf(accesses: Access[]): string {
  const withGeneration = ({ dataset, generation }: Access): string =>
    generation ? `${dataset}${generation.startsWith('G') ? `.${generation}` : `(${generation})`}` : dataset;
  return [...new Set(accesses.map(withGeneration))].join(', ');
}

/** `accesses` is undefined if the archive lacks the JCL. */
function cells(member: string, accesses: Access[] | undefined, listing?: PlacedListing): string[] {
  const where = (role: Role): Access[] => accesses?.filter((one) => one[role]) ?? [];
  // These are neither inputs nor outputs, as far as the JCL can tell.
  const remark = (verb: string, some: Access[]): string | false =>
    some.length > 0 && `${verb} ${distinctDatasets(some).join(', ')}.`;
  const notes = [
    listing ? `Ended: ${resultLabel(listing.result)}.` : 'No listing.',
    remark('Defines', definedIn(accesses ?? [])),
    remark('Also uses', where('isUnsettled')),
    !accesses && 'No JCL.',
  ];
  return [
    member,
    listing?.jobId ?? '',
    namesOf(where('isInput')),
    namesOf(where('isOutput')),
    notes.filter(Boolean).join(' '),
  ];
}

/** A row for each time that a job ran, in order, and then for each job that has no listing. */
export function draftLog({ listings, record }: Catalog, id: string): string {
  const runOf = new Map(record.runs.flatMap((run) => run.listings.map((listing) => [listing, run] as const)));
  const ran = listings.flatMap((listing) => {
    const run = runOf.get(listing);
    if (!run) return [];
    const { job, accesses } = record.attemptOf(run, listing);
    const { member, jobName } = listing;
    const isNamed = record.members.has(member) || mayNameMember(member);
    return [cells(isNamed ? member : (jobName ?? ''), job && accesses, listing)];
  });
  const listed = new Set(ran.map(([member]) => member));
  const others = jobsIn(record).flatMap(({ name, accesses }) => {
    if (listed.has(name)) return [];
    listed.add(name);
    return [cells(name, accesses)];
  });
  const rows = [
    HEADINGS,
    HEADINGS.map(() => '---'),
    ...[...ran, ...others].map((row, index) => [String(index + 1), ...row]),
  ];
  const escaped = (cell: string): string => cell.replace(/[\\|*_<[`]/g, '\\$&');
  return `# RUN LOG RELEASE ${id}\n\n${rows.map((row) => `| ${row.map(escaped).join(' | ')} |\n`).join('')}`;
}
