/** Answers a question for a list of releases, steps, jobs, datasets or programs. */
import { findDates } from '../../runlog/dates.ts';
import type { NameIndex } from '../../search/name-index.ts';
import { describeSelection } from '../../search/question/describe.ts';
import { evaluate, worksOfRun } from '../../search/question/evaluate.ts';
import { neededRecords } from '../../search/question/needed-records.ts';
import {
  asksForReports,
  happensOnce,
  isAboutTime,
  isOnlyDirectionUnknown,
  testsIn,
  type Selection,
} from '../../search/question/types.ts';
import { recordReader } from '../records.ts';
import { resultMaker } from './candidates.ts';
import { caveatsOn, MOST_PAGES_NAMED, seeAlso, unseenUsers } from './caveats.ts';
import { nameResult } from './names.ts';
import { refusal, verdictOf, type Answer } from './results.ts';

export async function answerSelection(question: Selection, text: string, index: NameIndex): Promise<Answer> {
  const { wanted, condition } = question;
  const works = await neededRecords(question, await recordReader());
  const tests = testsIn(condition);
  if (asksForReports(tests) && !works.some(({ deeds }) => deeds.some(({ mark }) => mark === 'report'))) {
    const verdict = refusal('No log marks a dataset as a report, and JCL has no such mark.');
    return { results: [], verdict, isRefused: true, wantsText: true, topic: 'report' };
  }
  const evaluation = evaluate(question, works);
  const { found, doubtful, unknown, unrecorded } = evaluation;
  const releases = [...new Set(works.flatMap(({ release }) => release ?? []))];
  const toResult = resultMaker(question, unrecorded);
  const isOneStep =
    wanted === 'steps' && testsIn(condition, true).some(({ is }) => ['label', 'place', 'job'].includes(is));
  const inOrder = (candidates: typeof found): typeof found => {
    if (!happensOnce(wanted)) return candidates.toSorted((a, b) => a.name.localeCompare(b.name));
    // The newest release comes first, and the steps of each stay in order.
    const places = new Map(releases.map((release, place) => [release, place]));
    const placeOf = ({ works: [first] }: (typeof found)[number]): number =>
      (first?.release && places.get(first.release)) ?? -1;
    return candidates.toSorted((a, b) => placeOf(b) - placeOf(a));
  };
  const unsettled = wanted !== 'releases' && isOnlyDirectionUnknown(question) ? unknown : [];
  const answers = [
    ...inOrder(found).map((candidate) => toResult(candidate, isOneStep ? 'exact' : 'answer')),
    ...inOrder(doubtful).map((candidate) => toResult(candidate, 'unrecorded')),
    ...inOrder(unsettled).map((candidate) => toResult(candidate, 'unsettled')),
  ];

  const entries = [
    ...new Set(tests.flatMap((test) => (test.is === 'does' && test.object?.entries) || [])),
  ].slice(0, MOST_PAGES_NAMED);
  const listed = new Set(answers.map(({ url }) => url));
  const named = entries.map((entry) => nameResult(entry, 'named')).filter(({ url }) => !listed.has(url));
  const notes = caveatsOn({ ...evaluation, question, tests, works, releases, index });
  if (answers.length === 0) notes.push(seeAlso(entries));
  const isOneRelease = wanted === 'releases' && question.pick?.count === 1;
  const hasNoRuns =
    (wanted === 'steps' && !works.some(({ endings }) => endings)) ||
    (question.run !== undefined && worksOfRun(works, question.run).length === 0);
  const isOpen =
    hasNoRuns ||
    unseenUsers({ tests, index, question }) ||
    unrecorded.length > 0 ||
    (unknown.length > 0 && !tests.every(isAboutTime));
  return {
    results: answers.length > 0 ? [...answers, ...named] : [],
    verdict: verdictOf(
      describeSelection(question),
      (isOneRelease && found[0]?.name) || found.length,
      isOpen ? 'none on record' : 'none',
    ),
    notes,
    // A day that is typed alone may as well be one that a note has.
    wantsText: found.length === 0 && findDates(text)[0]?.text === text,
  };
}
