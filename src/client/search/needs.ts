/** Answers `what feeds INTCALC` and `what must I run before step 8 of 1469`. */
import {
  connectionsOf,
  datasetsByJob,
  datasetsWith,
  OWN_ROLE,
  type JobAccess,
} from '../../catalog/job-needs.ts';
import { isOpen, withRecords, type RecordedStep } from '../../catalog/record/accesses.ts';
import type { JobRef } from '../../catalog/record/types.ts';
import { includedIn, mayAffect, mayNeed, stepWalker } from '../../catalog/step-needs.ts';
import type { Bearing } from '../../catalog/walk.ts';
import { markup } from '../../common/html.ts';
import { plural } from '../../common/text.ts';
import { href } from '../../components/href.ts';
import { membersOf } from '../../runlog/step-names.ts';
import type { NameIndex } from '../../search/name-index.ts';
import type { NeedsQuestion } from '../../search/question/types.ts';
import { loadJobAccesses, loadRelease } from '../data.ts';
import { recordReader } from '../records.ts';
import { nameResult } from './names.ts';
import { refusal, searchLink, verdictOf, type Answer, type Result } from './results.ts';
import { stepResult } from './steps.ts';

/** The same jobs as the member's page has. */
async function answerFromJcl(
  own: JobRef & { accesses: JobAccess[] },
  bearing: Bearing,
  index: NameIndex,
): Promise<Answer> {
  const datasets = datasetsWith(own.accesses, OWN_ROLE[bearing]).map(({ dataset }) => dataset);
  const loaded = await Promise.all(datasets.map((dataset) => loadJobAccesses(dataset, index.accessShards)));
  const accessesTo = (dataset: string): JobAccess[] => loaded[datasets.indexOf(dataset)] ?? [];
  const resultsFor = (match: 'answer' | 'unsettled'): Result[] => {
    const connections = connectionsOf(
      own,
      bearing,
      accessesTo,
      match === 'unsettled' ? 'isUnsettled' : undefined,
    );
    return datasetsByJob(connections).map(({ job, datasets: joining }) => ({
      kind: 'jcl',
      match,
      url: href(job.url),
      title: markup`<code>${job.name}</code>`,
      detail: `through ${joining.join(', ')}`,
    }));
  };
  const sure = resultsFor('answer');
  const understood =
    bearing === 'before'
      ? `Jobs that write what ${own.name} reads`
      : `Jobs that read what ${own.name} writes`;
  // A job is often named for its file.
  const isDatasetToo = index.entries.some(
    ({ kind, name }) => kind === 'dataset' && `.${name}.`.includes(`.${own.name}.`),
  );
  const aboutDataset = `who ${bearing === 'before' ? 'writes' : 'reads'} ${own.name}`;
  const pages = index.exact.get(own.name)?.filter(({ kind }) => kind === 'jcl') ?? [];
  return {
    results: [...sure, ...resultsFor('unsettled'), ...pages.map((entry) => nameResult(entry, 'named'))],
    verdict: verdictOf(understood, sure.length, 'none on record'),
    notes: [
      `This comes from the datasets in the JCL${own.scope === null ? '' : ` of release ${own.scope}`}, and not from a schedule. Only direct links are listed. The picture on the job's page goes further.`,
      index.textShards.logs > 0 && [
        'A log may show other links. To ask one, add “in” and the number of ',
        searchLink('a release that ran it', `which releases ran member "${own.name}"`),
        '.',
      ],
      own.accesses.some(({ isUnsettled }) => isUnsettled) &&
        `There may be more, because it is not known whether ${own.name} reads or writes some of its datasets.`,
      bearing === 'before' &&
        "A job that only defines a dataset is not listed here. The job's page has those apart.",
      isDatasetToo && [
        `${own.name} is read as a job. For the datasets of that name, ask `,
        searchLink(aboutDataset, aboutDataset),
        '.',
      ],
    ].filter(Boolean),
  };
}

function isSubject({ subject }: NeedsQuestion, step: RecordedStep, steps: RecordedStep[]): boolean {
  if (subject.is === 'member') return membersOf(step).includes(subject.name);
  if (subject.is === 'place') return step === steps.at(subject.place);
  return step.label.toUpperCase() === subject.label || step.anchor === `step-${subject.label}`;
}

function answerByOrder(
  steps: RecordedStep[],
  own: RecordedStep[],
  bearing: Bearing,
  asked: string,
  key: string,
): Answer {
  const others =
    bearing === 'before'
      ? steps.slice(0, steps.indexOf(own[0] as RecordedStep))
      : steps.slice(steps.indexOf(own.at(-1) as RecordedStep) + 1);
  const needed = `what must run ${bearing} ${asked} in ${key}`;
  return {
    results: others.map((step) => stepResult(key, step, 'answer', step.notes)),
    verdict: verdictOf(`Steps that the log of release ${key} has ${bearing} ${asked}`, others.length),
    notes: [
      own.length > 1 && `It stands in the log more than once. These come ${bearing} all of them.`,
      ['For only the steps that are linked to it by a dataset, ask ', searchLink(needed, needed), '.'],
    ].filter(Boolean),
  };
}

/** The same steps as the advice on the release's page has. */
async function answerFromLog(question: NeedsQuestion, key: string): Promise<Answer> {
  const { subject, bearing } = question;
  const steps = withRecords((await loadRelease(key)).steps);
  const own = steps.filter((step) => isSubject(question, step, steps));
  const asked =
    subject.is === 'member'
      ? subject.name
      : `step ${subject.is === 'label' ? subject.label : (own[0]?.label ?? String(subject.place + 1))}`;
  if (own.length === 0) return { results: [], verdict: refusal(`Release ${key} has no ${asked}.`) };
  if (question.isOfOrder) return answerByOrder(steps, own, bearing, asked, key);
  const isBefore = bearing === 'before';
  const walk = stepWalker(steps, 'all');
  const sure = new Set(own.flatMap((step) => walk(step, bearing)));
  const possible = own.map((step) =>
    isBefore
      ? mayNeed(steps, step, walk(step, bearing), includedIn(steps))
      : mayAffect(steps, step, walk(step, bearing)),
  );
  const perhaps = new Set(possible.flatMap((some) => some.steps).filter((step) => !sure.has(step)));
  const resultsFor = (some: Iterable<RecordedStep>, match: Result['match']): Result[] =>
    [...some]
      .sort((a, b) => steps.indexOf(a) - steps.indexOf(b))
      .map((step) => stepResult(key, step, match, step.notes));
  const labelsOf = (some: RecordedStep[]): string => some.map(({ label }) => `step ${label}`).join(' and ');
  const open = [...sure, ...own].filter((step) =>
    isBefore ? isOpen(step, 'inputs') : isOpen(step, 'outputs') && step !== steps.at(-1),
  );
  const defining = new Set(
    [...sure, ...own].flatMap(({ record }) => record.accesses.map(({ definedBy }) => definedBy)),
  );
  const definers = isBefore ? steps.filter((step) => defining.has(step.anchor) && !sure.has(step)) : [];
  const understood = isBefore
    ? `Steps to run before ${asked} in release ${key}`
    : `Steps that depend on ${asked} in release ${key}`;
  const answers = [...resultsFor(sure, 'answer'), ...resultsFor(perhaps, 'possible')];
  return {
    results:
      subject.is === 'member'
        ? [...answers, ...resultsFor(own, 'named')]
        : [...resultsFor(own, 'exact'), ...answers],
    verdict: verdictOf(understood, sure.size, open.length + perhaps.size > 0 ? 'none on record' : 'none'),
    notes: [
      open.length > 0 &&
        `There may be more, because the ${isBefore ? 'needs' : 'outputs'} of ${labelsOf(open)} are not recorded.`,
      definers.length > 0 &&
        `Some datasets must also exist beforehand. They are made in ${labelsOf(definers)}.`,
    ].filter(Boolean),
  };
}

/** From the release that is named, or else from the JCL, or else from the newest release that ran the member. */
export async function answerNeeds(question: NeedsQuestion, index: NameIndex): Promise<Answer> {
  const { subject, bearing, release } = question;
  if (release !== undefined || subject.is !== 'member') {
    const isKnown = index.exact.get(release ?? '')?.some(({ kind }) => kind === 'release');
    return release && isKnown
      ? answerFromLog(question, release)
      : { results: [], verdict: refusal(`This catalog has no release ${release ?? ''}.`) };
  }
  const { name } = subject;
  const loaded = index.accessShards > 0 ? await loadJobAccesses(name, index.accessShards) : [];
  // The last is of the newest version, which is the one that the member's page shows.
  const newestJob = loaded.findLast(({ by }) => by.name === name)?.by;
  const job = newestJob && { ...newestJob, accesses: loaded.filter(({ by }) => by.url === newestJob.url) };
  if (job && !question.isOfOrder) return answerFromJcl(job, bearing, index);
  const { works } = await (await recordReader()).having([name]);
  const keys = [
    ...new Set(works.flatMap((work) => (work.step && work.members.includes(name) && work.release?.id) || [])),
  ];
  const newest = keys.at(-1);
  if (newest === undefined && job) return answerFromJcl(job, bearing, index);
  if (newest === undefined)
    return { results: [], verdict: refusal(`Neither a run log nor the JCL gives any dataset of ${name}.`) };
  const answer = await answerFromLog(question, newest);
  const others =
    keys.length > 1 &&
    `${newest} is the newest of ${plural(keys.length, 'release')} that ran it. For another, add “in” and its number.`;
  return { ...answer, notes: [others, ...(answer.notes ?? [])].filter(Boolean) };
}
