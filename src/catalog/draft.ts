/** Writes a run log from listings and JCL, for a person to add notes to. */
import { scopedFinder } from '../common/scoped.ts';
import { isMemberName } from '../jcl/names.ts';
import { resultLabel } from '../listing/results.ts';
import type { Catalog } from './catalog.ts';
import type { JclVersion } from './jcl-library.ts';
import type { DatasetInJcl } from './jcl-uses.ts';
import { jobDatasetsOf } from './job-datasets.ts';
import type { PlacedListing } from './listings.ts';

const HEADINGS = ['STEP', 'JCL NAME', 'JOB NO', 'INPUTS', 'OUTPUTS', 'NOTES'];
/** `JOB01901`: a listing that was saved under its job's id. */
const JOB_ID = /^(?:JOB|STC|TSU|[JST]\d\d)\d{5}$/;

function namesOf(uses: DatasetInJcl[]): string {
  const withGeneration = ({ dataset, generation }: DatasetInJcl): string =>
    generation ? `${dataset}${generation.startsWith('G') ? `.${generation}` : `(${generation})`}` : dataset;
  return [...new Set(uses.map(withGeneration))].join(', ');
}

function cells(member: string, version: JclVersion | undefined, job: PlacedListing | undefined): string[] {
  const datasets = version ? jobDatasetsOf(version) : [];
  const unsettled = datasets.filter(({ actions }) => actions[0] === 'uses').map(({ dataset }) => dataset);
  // The JCL cannot tell which way these go, so they are in neither column.
  const notes = [
    job ? `Ended: ${resultLabel(job.result)}.` : 'No listing.',
    unsettled.length > 0 && `Also uses ${unsettled.join(', ')}.`,
    !version && 'No JCL.',
  ];
  return [
    member,
    job?.jobId ?? '',
    namesOf(datasets.flatMap(({ inputs }) => inputs)),
    namesOf(datasets.flatMap(({ outputs }) => outputs)),
    notes.filter(Boolean).join(' '),
  ];
}

/** Jobs come in the order in which they ran, and then those that have no listing. */
export function draftLog({ library, listings }: Catalog, id: string): string {
  const versionsOf = scopedFinder([...library.values()].flat());
  const ran = listings.map((job) => {
    const isNamed =
      library.has(job.member) ||
      (isMemberName(job.member) && !JOB_ID.test(job.member) && !library.has(job.jobName ?? ''));
    const member = isNamed ? job.member : (job.jobName ?? '');
    return cells(member, versionsOf(member, job.release)[0] ?? library.get(member)?.at(-1), job);
  });
  const listed = new Set(ran.map(([member]) => member));
  const others = [...library].flatMap(([name, versions]) => {
    const job = versions.find(({ kind }) => kind === 'job');
    return job && !listed.has(name) ? [cells(name, job, undefined)] : [];
  });
  const rows = [
    HEADINGS,
    HEADINGS.map(() => '---'),
    ...[...ran, ...others].map((row, index) => [String(index + 1), ...row]),
  ];
  const escaped = (cell: string): string => cell.replace(/[\\|*_<[`]/g, '\\$&');
  return `# RUN LOG RELEASE ${id}\n\n${rows.map((row) => `| ${row.map(escaped).join(' | ')} |\n`).join('')}`;
}
