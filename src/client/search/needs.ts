/** Answers `what feeds INTCALC` and `what must I run before step 8 of 1469`. */
import { impactsOf, MOST_STEPS_TRACED } from '../../catalog/impact.ts';
import { hasOpenInputs, hasOpenOutputs, mayAffect, mayNeed } from '../../catalog/open-needs.ts';
import { withJclDatasets, type FlowStep } from '../../catalog/step-datasets.ts';
import { groupBy } from '../../common/group.ts';
import { markup } from '../../common/html.ts';
import { plural } from '../../common/text.ts';
import { href } from '../../components/href.ts';
import type { PictureNode, Bearing } from '../../picture/graph.ts';
import { jclExplorer, nodeOf } from '../../picture/jcl-explorer.ts';
import type { Link } from '../../picture/links.ts';
import { membersOf } from '../../runlog/step-names.ts';
import type { NameIndex } from '../../search/name-index.ts';
import type { NeedsQuestion } from '../../search/question/types.ts';
import { loadLinks, loadRecords, loadRelease } from '../data.ts';
import { nameResult } from './names.ts';
import { refusal, searchLink, verdictOf, type Answer, type Result } from './results.ts';
import { stepResult } from './steps.ts';

async function answerFromJcl({ job: own }: Link, bearing: Bearing, index: NameIndex): Promise<Answer> {
  const explore = jclExplorer((other) => loadLinks(other, index.flowShards), own.scope);
  const job = nodeOf({ kind: 'job', ...own });
  const datasets = await explore(job, bearing);
  const known = datasets.filter(({ kind }) => kind !== 'unknown').map(({ node }) => node);
  const far = await Promise.all(known.map((dataset) => explore(dataset, bearing)));
  const pairs = known.flatMap((dataset, at) => (far[at] ?? []).map((other) => ({ ...other, dataset })));
  const resultsFor = (match: 'answer' | 'unsettled'): Result[] => {
    const some = pairs.filter(
      ({ node, kind }) => node.id !== job.id && (kind === 'unknown') === (match === 'unsettled'),
    );
    return Array.from(groupBy(some, ({ node }) => node.id).values(), (same) => {
      const { url = '', label } = same[0]?.node as PictureNode;
      const detail = `through ${same.map(({ dataset }) => dataset.label).join(', ')}`;
      return { kind: 'jcl', match, url: href(url), title: markup`<code>${label}</code>`, detail };
    });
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
      known.length < datasets.length &&
        `There may be more, because it is not known whether ${own.name} reads or writes some of its datasets.`,
      isDatasetToo && [
        `${own.name} is read as a job. For the datasets of that name, ask `,
        searchLink(aboutDataset, aboutDataset),
        '.',
      ],
    ].filter(Boolean),
  };
}

function isSubject({ subject }: NeedsQuestion, step: FlowStep, steps: FlowStep[]): boolean {
  if (subject.is === 'member') return membersOf(step).includes(subject.name);
  if (subject.is === 'place') return step === steps.at(subject.place);
  return step.label.toUpperCase() === subject.label || step.anchor === `step-${subject.label}`;
}

function answerByOrder(
  steps: FlowStep[],
  own: FlowStep[],
  bearing: Bearing,
  asked: string,
  key: string,
): Answer {
  const others =
    bearing === 'before'
      ? steps.slice(0, steps.indexOf(own[0] as FlowStep))
      : steps.slice(steps.indexOf(own.at(-1) as FlowStep) + 1);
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
  const steps = withJclDatasets((await loadRelease(key)).steps);
  const impacts = impactsOf(steps).filter(({ step }) => isSubject(question, step, steps));
  const asked =
    subject.is === 'member'
      ? subject.name
      : `step ${subject.is === 'label' ? subject.label : (impacts[0]?.step.label ?? String(subject.place + 1))}`;
  if (impacts.length === 0) return { results: [], verdict: refusal(`Release ${key} has no ${asked}.`) };
  if (question.isOfOrder)
    return answerByOrder(
      steps,
      impacts.map(({ step }) => step),
      bearing,
      asked,
      key,
    );
  const isBefore = bearing === 'before';
  const sure = new Set(impacts.flatMap(({ first, affects }) => (isBefore ? first : affects)));
  const possible = impacts.map((impact) => (isBefore ? mayNeed : mayAffect)(steps, impact));
  const perhaps = new Set(possible.flatMap((some) => some.steps).filter((step) => !sure.has(step)));
  const own = new Set(impacts.map(({ step }) => step));
  const resultsFor = (some: Set<FlowStep>, match: Result['match']): Result[] =>
    steps.filter((step) => some.has(step)).map((step) => stepResult(key, step, match, step.notes));
  const open = [...sure, ...own]
    .filter((step) => (isBefore ? hasOpenInputs(step) : hasOpenOutputs(step) && step !== steps.at(-1)))
    .map(({ label }) => `step ${label}`);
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
        `There may be more, because the ${isBefore ? 'needs' : 'outputs'} of ${open.join(' and ')} are not recorded.`,
      steps.length > MOST_STEPS_TRACED && 'This log is long, so only the nearest steps are listed.',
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
  // The last link is of the newest version, which is the one that the member's page shows.
  const link =
    index.flowShards > 0
      ? (await loadLinks(name, index.flowShards)).findLast(({ job }) => job.name === name)
      : undefined;
  if (link && !question.isOfOrder) return answerFromJcl(link, bearing, index);
  const keys = [
    ...new Set(
      (await loadRecords()).flatMap(
        (work) => (work.step && work.members.includes(name) && work.release?.id) || [],
      ),
    ),
  ];
  const newest = keys.at(-1);
  if (newest === undefined && link) return answerFromJcl(link, bearing, index);
  if (newest === undefined)
    return { results: [], verdict: refusal(`Neither a run log nor the JCL gives any dataset of ${name}.`) };
  const answer = await answerFromLog(question, newest);
  const others =
    keys.length > 1 &&
    `${newest} is the newest of ${plural(keys.length, 'release')} that ran it. For another, add “in” and its number.`;
  return { ...answer, notes: [others, ...(answer.notes ?? [])].filter(Boolean) };
}
