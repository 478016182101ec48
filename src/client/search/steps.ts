/** Results that are steps, and finding them by job number. */
import type { Content } from '../../common/html.ts';
import { stepLabel, type StepName } from '../../common/labels.ts';
import { jobShardUrl, stepUrl } from '../../common/urls.ts';
import { href } from '../../components/href.ts';
import { jobNumbers } from '../../runlog/step-names.ts';
import { jobShard, type JobRow, type NameIndex } from '../../search/name-index.ts';
import type { Work } from '../../search/records.ts';
import { loadJson } from '../data.ts';
import type { Result } from './results.ts';

export function stepResult(
  release: string,
  step: StepName & { anchor: string },
  match: Result['match'],
  detail: Content,
): Result {
  return {
    kind: 'release',
    match,
    url: href(stepUrl(release, step.anchor)),
    title: stepLabel(release, step),
    detail,
  };
}

export function workResult(
  { release, step, members, url = '', date }: Work,
  match: Result['match'],
  detail: Content,
): Result {
  const [jcl = null] = members;
  if (release && step) return stepResult(release.id, { ...step, jcl }, match, detail);
  return {
    kind: 'job',
    match,
    url: href(url),
    title: `Listing of ${jcl ?? ''}${date ? `, ${date}` : ''}`,
    detail,
  };
}

export async function jobRows({ jobShards }: NameIndex, number: string): Promise<JobRow[]> {
  const all = await loadJson<JobRow[]>(jobShardUrl(jobShard(number, jobShards)));
  return all.filter((row) => jobNumbers(row[4]).includes(number));
}

export async function findJobs(index: NameIndex, number: string): Promise<Result[]> {
  const rows = await jobRows(index, number);
  // A step links to its listing, so a ticket's link to the job still has one place to go.
  const isShown = ([release, , , member]: JobRow): boolean =>
    release !== null ||
    !rows.some((other) => other[0] !== null && (other[3] === member || rows.length === 2));
  return rows.filter(isShown).map(([release, place, label, jcl, job]) => ({
    kind: 'job',
    match: 'job',
    url: href(release === null ? place : stepUrl(release, place)),
    title: release === null ? `Listing of ${jcl ?? ''}, ${job}` : stepLabel(release, { label, jcl, job }),
    detail: '',
  }));
}
