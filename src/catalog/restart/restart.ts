/** How a failed job is restarted, from its listing and its JCL. */
import { stepName } from '../../common/labels.ts';
import { groupUnseen } from '../../common/unseen.ts';
import type { JclStep } from '../../jcl/schema.ts';
import { fatesIn, type Fate } from '../../listing/dispositions.ts';
import { isAbend, NOT_RUN } from '../../listing/results.ts';
import type { ListedStep } from '../../listing/schema.ts';
import { commentText } from '../../privacy/published.ts';
import type { JclVersion } from '../jcl-library.ts';
import type { PlacedListing } from '../listings.ts';
import type { CatalogRecord } from '../record/record.ts';
import { jclStepsOf, ownStepTest } from '../record/step-states.ts';
import type { Run } from '../record/types.ts';
import { LeftBehind, type TriedStep } from './left-behind.ts';
import type { Restart, RestartNote } from './schema.ts';

/** In the languages that column headings are read in. */
const SPEAKS_OF_RESTART =
  /re-?start|re-?run|wiederanlauf|neustart|reprise|relance|reinici|rearran|riavvi|ripartenza|herstart|再実行|リスタート|リラン/i;
const MOST_LINES_QUOTED = 12;

/** Each from the line that speaks of it to the end of its paragraph. */
function commentsOnRestart({ text, url }: JclVersion): Restart['comments'] {
  let isQuoting = false;
  const comments = text().flatMap((line) => {
    const words = commentText(line);
    isQuoting = SPEAKS_OF_RESTART.test(words) || (isQuoting && line.kind === 'comment' && words !== '');
    return isQuoting ? { text: words, line: line.number, url } : [];
  });
  return comments.slice(0, MOST_LINES_QUOTED);
}

function endingOf(listed: ListedStep[]): TriedStep['ending'] {
  if (listed.some(({ result }) => isAbend(result))) return 'abended';
  if (listed.some(({ failed }) => failed)) return 'failed';
  return listed.some(({ result }) => result !== NOT_RUN) ? 'ended' : 'not run';
}

/** IDCAMS ends with 8 if a dataset to delete is not there, and many jobs begin so. */
const foundNothingToDelete = (listed: ListedStep | undefined, jcl: JclStep | undefined): boolean =>
  listed?.result === '0008' &&
  jcl?.program === 'IDCAMS' &&
  jcl.named?.every(({ use }) => use === 'delete') === true;

function startAt(steps: (ListedStep | JclStep)[], index: number): Restart['start'] {
  const names = steps.map(stepName);
  const name = names[index] ?? '';
  return {
    name,
    isFirst: index === 0,
    isNameUnique: steps[index]?.name !== '' && names.indexOf(name) === index,
  };
}

/** With no JCL, the listing still says what was catalogued. */
function notesFromListing({ steps }: PlacedListing, fates: Fate[], failedAt: number): RestartNote[] {
  const last = new Map(fates.filter(({ is }) => is !== 'kept').map((fate) => [fate.dataset, fate]));
  return [...last.values()]
    .filter(({ is }) => is === 'catalogued')
    .map(({ dataset, step, line }) => ({
      kind: step < failedAt ? 'keep' : 'catalogued',
      dataset,
      step: stepName(steps[step] ?? {}),
      evidence: [{ words: `catalogued at line ${String(line)}`, line }],
    }));
}

/** Returns a function that says whether some job defines a name as a VSAM cluster. */
export const clusterTest =
  ({ datasets }: Pick<CatalogRecord, 'datasets'>) =>
  (name: string): boolean => {
    const accesses = datasets.get(name)?.inJcl ?? [];
    return (
      accesses.some(({ action }) => action === 'defines') && accesses.every(({ generation }) => !generation)
    );
  };

/** `attempt` is what this listing did by itself. */
export function restartOf(
  listing: PlacedListing,
  attempt: Run,
  record: Pick<CatalogRecord, 'datasets'>,
): Restart {
  const { steps, failures = [], hasEveryStep } = listing;
  const version = attempt.job?.version;
  const hasRun = steps.some(({ result }) => result !== NOT_RUN);
  const places = version ? jclStepsOf(version.steps, listing) : [];
  const failedSteps = failures.flatMap(({ step }) => step ?? []);
  const failedAt =
    failedSteps.find((order) => !foundNothingToDelete(steps[order], version?.steps[places[order] ?? -1])) ??
    failedSteps[0];
  const failed = steps[failedAt ?? -1];
  const comments = version ? commentsOnRestart(version) : [];
  if (failedAt === undefined || !failed || !hasRun) return { hasRun, notes: [], comments };

  const step = { name: stepName(failed), line: failed.line };
  const fates = fatesIn(listing);
  if (!version || places.includes(-1) || attempt.replaced?.size)
    return {
      step,
      start: startAt(steps, failedAt),
      hasRun,
      notes: notesFromListing(listing, fates, failedAt),
      comments,
      gap: version ? 'other JCL' : 'no JCL',
    };

  const isOwn = ownStepTest(version.steps, listing);
  const tried = version.steps.flatMap((jcl, index): TriedStep[] => {
    const ending = endingOf(steps.filter((_, order) => places[order] === index));
    return isOwn(jcl) ? [{ jcl, ending, fates: fates.filter((fate) => places[fate.step] === index) }] : [];
  });
  const failedInJcl = version.steps[places[failedAt] ?? -1] as JclStep;
  const ownSteps = tried.map(({ jcl }) => jcl);
  const left = new LeftBehind(tried, ownSteps.indexOf(failedInJcl), version.url);
  const again = tried.slice(left.restartAt);
  const hidesData = again.some(
    ({ jcl: { program, dds } }) =>
      program === null ||
      dds.some(({ unresolved, use }) => unresolved && use !== 'library' && use !== 'scratch'),
  );
  const obstacles = left.obstacleNotes(clusterTest(record));
  const spoilt = new Set(obstacles.map(({ dataset }) => dataset));
  const notes = [
    ...obstacles,
    ...left.madeNotes().filter(({ kind, dataset }) => kind !== 'keep' || !spoilt.has(dataset)),
    ...left.generationNotes(),
    ...left.conditionNotes(),
  ];
  const known = new Set(notes.map(({ dataset }) => dataset));
  const onlyListed = hidesData
    ? notesFromListing(listing, fates, failedAt).filter(({ dataset }) => !known.has(dataset))
    : [];
  const gap = hidesData ? 'hidden data' : hasEveryStep ? undefined : 'cut off';
  // The JCL says which of a step's two names is which, where listings differ.
  return {
    step: failedInJcl.program ? { ...step, name: stepName(failedInJcl) } : step,
    start:
      failedInJcl.program || again[0]?.jcl !== failedInJcl
        ? startAt(ownSteps, left.restartAt)
        : startAt(steps, failedAt),
    passedOver: failedSteps[0] === failedAt ? undefined : stepName(steps[failedSteps[0] ?? 0] ?? {}),
    hasRun,
    notes: [...notes, ...onlyListed],
    comments,
    unseen: groupUnseen(again.flatMap(({ jcl, ending }) => (ending === 'not run' ? [] : (jcl.unseen ?? [])))),
    gap,
  };
}
