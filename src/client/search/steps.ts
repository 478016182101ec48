/** Finds steps: by job number, by label, by a name in a release, and from a pasted row. */
import { stepLabel } from '../../common/labels.ts';
import { jobShardUrl, stepUrl } from '../../common/urls.ts';
import { jobNumbers, membersOf } from '../../runlog/flow.ts';
import type { Step } from '../../runlog/schema.ts';
import { jobShard, type JobRow, type NameIndex } from '../../search/name-index.ts';
import type { Question } from '../../search/question.ts';
import { wordsIn } from '../../search/words.ts';
import { href } from '../../components/href.ts';
import { loadJson, loadNames, loadRelease, releasesWithAll } from '../data.ts';
import type { Result } from './results.ts';

const MOST_NUMBERS_TRIED = 3;
const MOST_RELEASES_OPENED = 8;
/** Fewer words than this are a phrase, and no row. */
const SHORTEST_ROW = 4;

async function jobRows({ jobShards }: NameIndex, numbers: string[]): Promise<JobRow[]> {
  const find = async (number: string): Promise<JobRow[]> =>
    (await loadJson<JobRow[]>(jobShardUrl(jobShard(number, jobShards)))).filter((row) =>
      jobNumbers(row[4]).includes(number),
    );
  return (await Promise.all([...new Set(numbers)].slice(0, MOST_NUMBERS_TRIED).map(find))).flat();
}

export async function findJobs(index: NameIndex, numbers: string[]): Promise<Result[]> {
  const rows = await jobRows(index, numbers);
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

async function stepsIn(
  releases: string[],
  match: Result['match'],
  choose: (steps: Step[]) => Step[],
): Promise<Result[]> {
  const loaded = await Promise.all([...new Set(releases)].slice(0, MOST_RELEASES_OPENED).map(loadRelease));
  return loaded.flatMap(({ key, steps }) =>
    choose(steps).map((step): Result => ({
      kind: 'release',
      match,
      url: href(stepUrl(key, step.anchor)),
      title: stepLabel(key, step),
      detail: step.notes,
    })),
  );
}

function hasNames(step: Step, { names }: Question): boolean {
  const own = [
    ...membersOf(step),
    ...[...step.inputs, ...step.outputs].map(({ name }) => name),
    ...wordsIn(`${step.notes} ${step.program ?? ''}`).map((word) => word.toUpperCase()),
  ];
  return names.every((entries) => entries.some(({ name }) => own.includes(name)));
}

/** A row is its step's if the step has nearly all its words, and it has most of the step's or its member and job. */
async function findRow(text: string, { names, jobs }: Question): Promise<Result[]> {
  const words = wordsIn(text);
  const numbers = [...jobs, ...words.filter((word) => /^\d{3,7}$/.test(word)).flatMap(jobNumbers)];
  const members = names.flat().flatMap(({ kind, name }) => (kind === 'jcl' ? [name] : []));
  const numbered =
    members.length > 0
      ? (await jobRows(await loadNames(), numbers)).filter(([, , , jcl]) => members.includes(jcl ?? ''))
      : [];
  if (numbered.length > 0) {
    const isNumbered = ({ jcl, job }: Step): boolean =>
      numbered.some((row) => row[3] === jcl && row[4] === job);
    const releases = numbered.flatMap(([release]) => release ?? []);
    return stepsIn(releases, 'exact', (steps) => steps.filter(isNumbered));
  }
  if (words.length < SHORTEST_ROW || members.length === 0) return [];
  const isRow = ({ written, label }: Step): boolean => {
    const own = wordsIn(`${label} ${written.join(' ')}`);
    const shared = words.filter((word) => own.includes(word)).length;
    return (
      shared >= 0.9 * words.length &&
      shared >= 0.7 * (own.length - 1) &&
      (!/^\W*\d+\W/.test(text) || words[0] === own[0])
    );
  };
  return stepsIn(await releasesWithAll(names), 'exact', (steps) => steps.filter(isRow));
}

export async function findSteps(text: string, question: Question): Promise<Result[]> {
  const { step: wanted, place, releases, names, jobs, words } = question;
  if (place !== undefined && releases.length > 0)
    return stepsIn(releases, 'exact', (steps) => steps.filter((step) => step === steps.at(place)));
  if (wanted !== undefined && releases.length > 0) {
    return stepsIn(releases, 'exact', (steps) => {
      const labelled = steps.filter(
        ({ label, anchor }) => label.toUpperCase() === wanted || anchor === `step-${wanted}`,
      );
      // A copied label, `step 4 (CFEBB204, job 1901)`, tells two steps 4 apart.
      const described = labelled.filter(
        (step) => hasNames(step, question) && jobs.every((job) => jobNumbers(step.job ?? '').includes(job)),
      );
      return described.length > 0 ? described : labelled;
    });
  }
  const row = await findRow(text, question);
  if (row.length > 0 || names.length === 0 || words.length > 0) return row;
  return stepsIn(releases, 'step', (steps) => steps.filter((step) => hasNames(step, question)));
}
