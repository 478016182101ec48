/** Finds steps by their job number, and from a pasted row. */
import type { Content } from '../../common/html.ts';
import { stepLabel, type StepName } from '../../common/labels.ts';
import { jobShardUrl, stepUrl } from '../../common/urls.ts';
import { href } from '../../components/href.ts';
import { jobNumbers } from '../../runlog/flow.ts';
import { jobShard, type JobRow, type NameIndex } from '../../search/name-index.ts';
import { phraseAt } from '../../search/question/phrases.ts';
import type { Work } from '../../search/records.ts';
import { wordsIn } from '../../search/words.ts';
import { loadJson, loadRecords } from '../data.ts';
import type { Result } from './results.ts';

/** Fewer words than this are a phrase, and no row. */
const SHORTEST_ROW = 3;
/** A row has nearly all its words in its step, and most of its step's words. */
const LEAST_SHARE = { ofRow: 0.9, ofStep: 0.7 };
/** `6. Install…`, `| 6 |` */
const STARTS_WITH_LABEL = /^\W*\d+\W/;
/** What a cell may hold beside its names. */
const CELL_WORDS = ['db2', 'report', 'reports'];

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
  { release, step, members, url = '' }: Work,
  match: Result['match'],
  detail: Content,
): Result {
  const [jcl = null] = members;
  if (release && step) return stepResult(release.id, { ...step, jcl }, match, detail);
  return { kind: 'job', match, url: href(url), title: `Listing of ${jcl ?? ''}`, detail };
}

export async function findJobs({ jobShards }: NameIndex, number: string): Promise<Result[]> {
  const all = await loadJson<JobRow[]>(jobShardUrl(jobShard(number, jobShards)));
  const rows = all.filter((row) => jobNumbers(row[4]).includes(number));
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

/** The steps that have a text's member and its job number, or else nearly all of its words. */
export async function findPastedRow(text: string, { exact }: NameIndex): Promise<Result[]> {
  const words = wordsIn(text).filter((word) => !CELL_WORDS.includes(word));
  const named = words
    .map((word) => word.toUpperCase())
    .filter((name) => exact.get(name)?.some(({ kind }) => kind === 'jcl'));
  const isAsked = ['asks', 'noun'].includes(phraseAt(text)?.is ?? '');
  const isLabelled = STARTS_WITH_LABEL.test(text);
  if (words.length < SHORTEST_ROW || (named.length === 0 && !isLabelled) || isAsked) return [];
  const works = (await loadRecords()).filter(
    ({ source, members }) =>
      source === 'log' && (members.length === 0 || members.some((name) => named.includes(name))),
  );
  const wordsOf = ({ step, members, datasets }: Work): string[] =>
    wordsIn([step?.label, ...members, step?.job, ...datasets.map(({ name }) => name), step?.notes].join(' '));
  const numbers = words.filter((word) => /^\d{3,7}$/.test(word)).flatMap(jobNumbers);
  // The cells of a row have the job number right after the member.
  const hasItsJob = ({ step, members }: Work): boolean =>
    jobNumbers(step?.job ?? '').some(
      (number) =>
        numbers.includes(number) &&
        jobNumbers(words[words.indexOf(members[0]?.toLowerCase() ?? '') + 1] ?? '').includes(number),
    );
  const hasItsWords = (work: Work): boolean => {
    const own = wordsOf(work);
    const shared = words.filter((word) => own.includes(word)).length;

    return (
      shared >= LEAST_SHARE.ofRow * words.length &&
      shared >= LEAST_SHARE.ofStep * (own.length - 1) &&
      (!isLabelled || words[0] === own[0])
    );
  };
  const numbered = works.filter(hasItsJob);
  return (numbered.length > 0 ? numbered : works.filter(hasItsWords))
    .reverse()
    .map((work) => workResult(work, 'exact', work.step?.notes));
}
