/** Decides how much of a large archive's records it takes to give the same answer as all of them would. */
import type { RecordReader } from '../record-reader.ts';
import type { Work } from '../records.ts';
import { evaluate } from './evaluate.ts';
import { NO, testJudge } from './truth.ts';
import {
  asksForReports,
  conjunctsOf,
  happensOnce,
  isAboutTime,
  isOnlyDirectionUnknown,
  testsIn,
} from './types.ts';
import type { Condition, Selection, Test } from './types.ts';

const hasName = (test: Test): boolean => test.is === 'does' && test.object !== undefined;

/** `wrote anything`, `job 1234`: an outline of the steps cannot tell. */
const needsWholeSteps = (test: Test): boolean =>
  test.is === 'job' || (test.is === 'does' && !test.object && test.verb !== 'runs');

/** It holds for no step that lacks all of its names. */
function requiresName(condition: Condition): boolean {
  if ('parts' in condition) return condition.parts[condition.is === 'all' ? 'some' : 'every'](requiresName);
  if (condition.is === 'oneStep') return condition.actor !== undefined || requiresName(condition.part);
  return condition.is !== 'not' && hasName(condition);
}

/** Steps that lack all of its names make no difference to it. */
function looksOnlyAtNames(condition: Condition): boolean {
  if ('parts' in condition) return condition.parts.every(looksOnlyAtNames);
  return condition.is === 'not' ? looksOnlyAtNames(condition.part) : requiresName(condition);
}

/** The release of `in 1547`, if the question looks at no other. */
function soleRelease({ condition, pick }: Selection): string | undefined {
  const [time, another] = conjunctsOf(condition).filter(isAboutTime);
  const isOneRelease = time?.is === 'range' && time.of === 'release' && time.relation === 'in';
  return isOneRelease && !another && !pick ? time.value : undefined;
}

export async function neededRecords(question: Selection, reader: RecordReader): Promise<Work[]> {
  const { wanted, condition, pick, run } = question;
  const tests = [
    ...testsIn(condition),
    ...(run ? [{ is: 'does', verb: 'runs', object: run.member } as const] : []),
  ];
  const names = tests.flatMap(
    (test) => (test.is === 'does' && test.object?.entries.map(({ name }) => name)) || [],
  );
  if (asksForReports(tests)) return reader.all();

  const release = soleRelease(question);
  if (release !== undefined) {
    const { works, withWhole } = await reader.having(names);
    const isAsked = testJudge({ is: 'range', of: 'release', relation: 'in', value: release });
    return withWhole(works.filter((work) => isAsked(work) !== NO));
  }

  if (happensOnce(wanted)) {
    if (tests.some(needsWholeSteps)) return reader.all();
    const { works, withWhole } = await reader.having(names);
    if (wanted === 'releases' || !reader.hasOutline) return works;
    // A step is shown with its member and its note.
    const { found, doubtful, unknown } = evaluate(question, works);
    const shown = new Set(
      [...found, ...doubtful, ...(isOnlyDirectionUnknown(question) ? unknown : [])].map(
        ({ works: [first] }) => first?.step,
      ),
    );
    return withWhole(works.filter(({ step }) => step && shown.has(step)));
  }

  const others = conjunctsOf(condition).filter((part) => !isAboutTime(part));
  const isBoundToNames = others.some(requiresName) && others.every(looksOnlyAtNames);
  if (!isBoundToNames || pick || run || tests.some(({ is }) => is === 'job')) return reader.all();
  const { works, withWhole } = await reader.having(names);
  const judges = tests.filter(hasName).map(testJudge);
  return withWhole(works.filter((work) => judges.some((holds) => holds(work) !== NO)));
}
