/** Packs the catalog into the file that questions are answered from. */
import type { Catalog } from '../catalog/catalog.ts';
import { isRunLog } from '../catalog/cross-reference.ts';
import { distinctNames } from '../catalog/distinct.ts';
import type { JclVersion } from '../catalog/jcl-library.ts';
import { actionsOf, datasetsOf } from '../catalog/jcl-uses.ts';
import { usualMark } from '../catalog/marks.ts';
import { append } from '../common/group.ts';
import { stepUrl } from '../common/urls.ts';
import { AFTER_END_OF_JOB } from '../jcl/names.ts';
import type { JclStep } from '../jcl/schema.ts';
import { failureOf, hasFailed } from '../listing/results.ts';
import { membersOf } from '../runlog/step-names.ts';
import { loggedResult } from '../runlog/logged-result.ts';
import { namesAll, SIDES, type Side } from '../runlog/recorded.ts';
import type { Release, Step, Use } from '../runlog/schema.ts';
import type { Ending, PackedJclStep, PackedRecords, PackedStep } from './records.ts';

function markedNames(uses: Use[]): string {
  const named = uses.filter(({ name, temporary }) => name && !temporary);
  return named.map((use) => `${use.name ?? ''}${usualMark(use)?.sign ?? ''}`).join(' ');
}

function endingsOf(step: Step, maxReturnCode: number): Ending[] | undefined {
  if (step.listings) return step.listings.map(({ result, failed }) => ({ result, failed }));
  const result = loggedResult(step);
  return result === undefined ? undefined : [{ result, failed: hasFailed(result, maxReturnCode) }];
}

/** The rows of a job list that name datasets. They say what a job does, as its JCL would, and not that it ran. */
function listedJobs({ key, steps }: Release): PackedRecords['jobs'] {
  const namesOf = (uses: Use[]): string =>
    distinctNames(uses.filter(({ temporary }) => !temporary)).join(' ');
  return steps.flatMap(({ jcl, anchor, inputs, outputs }): PackedRecords['jobs'] => {
    const step = { reads: namesOf(inputs), writes: namesOf(outputs) };
    return jcl && (step.reads || step.writes) ? [[jcl, stepUrl(key, anchor), [step], 'list']] : [];
  });
}

function packStep(
  step: Step,
  note: number,
  programs: string[] | undefined,
  endings: Ending[] | undefined,
): PackedStep {
  const { label, anchor, job, inputs, outputs, manual, jclSource } = step;
  const isGivenByJcl = (side: Side): boolean =>
    jclSource !== undefined && (side === 'inputs' || !endings?.at(-1)?.failed);
  const unrecorded = manual ? [] : SIDES.filter((side) => !namesAll(step, side) && !isGivenByJcl(side));
  const rare = {
    anchor: anchor === `step-${label}` ? undefined : anchor,
    programs: programs?.join(' '),
    jcl: jclSource?.url,
    endings,
    isManual: manual || undefined,
    unrecorded: unrecorded.length > 0 ? unrecorded : undefined,
  };
  const usual = [
    label,
    membersOf(step).join(' '),
    job ?? '',
    markedNames(inputs),
    markedNames(outputs),
    note,
  ] as const;
  return Object.values(rare).some(Boolean) ? [...usual, rare] : [...usual];
}

function packJclStep(step: JclStep, programs: string[] = []): PackedJclStep {
  const names = new Map<keyof PackedJclStep, string[]>();
  for (const program of programs) append(names, 'programs', program);
  if (step.procedure) append(names, 'procedures', step.procedure);
  for (const use of datasetsOf({ steps: [step] }))
    for (const action of actionsOf(use)) append(names, action, use.dataset);
  return Object.fromEntries(Array.from(names, ([key, own]) => [key, [...new Set(own)].join(' ')]));
}

export function packRecords(catalog: Catalog, maxReturnCode: number): PackedRecords {
  const programsOf = new Map<Step | JclStep, string[]>();
  for (const [name, uses] of [...catalog.programs, ...catalog.inJcl.programs])
    for (const { step } of uses) append(programsOf, step, name);
  const notes = new Map<string, number>();
  const noteOf = (step: Step): number => notes.get(step.notes) ?? notes.set(step.notes, notes.size).size - 1;
  const runLogs = catalog.releases.filter(isRunLog);
  const releases = runLogs.map(({ id, date, revised, ran, steps }) => ({
    id,
    date: date ?? ran?.first,
    revised: revised ?? undefined,
    steps: steps.map((step) =>
      packStep(step, noteOf(step), programsOf.get(step), endingsOf(step, maxReturnCode)),
    ),
  }));
  const stepsOf = ({ steps }: JclVersion): PackedJclStep[] =>
    steps.flatMap((step) =>
      step.condition === AFTER_END_OF_JOB ? [] : packJclStep(step, programsOf.get(step)),
    );
  return {
    releases,
    notes: [...notes.keys()],
    jobs: [
      ...Array.from(catalog.flow.jobs.keys(), (version): PackedRecords['jobs'][number] => [
        version.name,
        version.url,
        stepsOf(version),
      ]),
      ...catalog.releases.filter(({ jobList }) => jobList).flatMap(listedJobs),
    ],
    listings: catalog.listings
      .filter(({ step }) => step === null)
      .map((listing) => {
        const failure = failureOf(listing, maxReturnCode);
        const ending = { result: failure ?? listing.result, failed: failure !== undefined };
        return [listing.member, listing.url, ending, listing.release, listing.date];
      }),
  };
}
