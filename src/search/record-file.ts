/** Packs the record into the files that questions are answered from. */
import type { Catalog } from '../catalog/catalog.ts';
import { usualMark } from '../catalog/marks.ts';
import { cellOf, isDone, isFromJcl, namesOf, unrecordedIn } from '../catalog/record/accesses.ts';
import { statementOf } from '../catalog/record/jcl-accesses.ts';
import { programsOf } from '../catalog/record/programs.ts';
import { isRunLog, isStepRun } from '../catalog/record/runs.ts';
import { stepStatesOf } from '../catalog/record/step-states.ts';
import type { Job, Run, StepRun } from '../catalog/record/types.ts';
import { isIdleUse, isWriting } from '../common/actions.ts';
import { append, groupBy, numberer } from '../common/group.ts';
import { sharedOnce } from '../common/shared-once.ts';
import { stepUrl } from '../common/urls.ts';
import type { JclStep } from '../jcl/schema.ts';
import type { Access } from '../runlog/record-schema.ts';
import type { Side } from '../runlog/recorded.ts';
import type { Release, Step, Use } from '../runlog/schema.ts';
import type { RecordPart } from './record-parts.ts';
import {
  BETWEEN_SPELLINGS,
  type PackedJclStep,
  type PackedRecords,
  type PackedRun,
  type PackedStep,
} from './records.ts';

type Done = Pick<Access, 'dataset' | 'action'>;

const spell = (access: Done): string => namesOf(access).join(BETWEEN_SPELLINGS);

const byAction = (accesses: Done[]): PackedJclStep =>
  Object.fromEntries(
    Array.from(
      groupBy(accesses, ({ action }) => action),
      ([action, own]) => [action, [...new Set(own.map(spell))].join(' ')],
    ),
  );

/** The step's own programs answer for all that it does, and a subprogram only for its own statements. */
function packJclStep(
  jcl: Job['version'],
  step: JclStep,
  reached: string[],
  accesses: Access[],
): PackedJclStep[] {
  const own = programsOf(step);
  const byProgram = groupBy(accesses, (access) => statementOf(jcl, access).evidence?.member);
  const called = groupBy(
    reached.filter((name) => !own.includes(name)),
    (name) => byProgram.get(name),
  );
  return [
    { programs: own.join(' ') || undefined, procedures: step.procedure, ...byAction(accesses) },
    ...Array.from(called, ([done = [], names]) => ({ programs: names.join(' '), ...byAction(done) })),
  ];
}

function cellNames({ step, accesses }: StepRun, side: Side): string {
  return accesses
    .filter(({ evidence, notDone, temporary }) => evidence.in === side && !notDone && !temporary)
    .map((access) => spell(access) + (usualMark(cellOf(step, access) as Use)?.sign ?? ''))
    .join(' ');
}

/** By step, the programs that it names or runs. */
export const programsBySteps = sharedOnce('programs by step', ({ record }: Catalog) => {
  const programs = new Map<Step | JclStep, string[]>();
  for (const [name, { namedIn, inJcl }] of record.programs)
    for (const { step } of [...namedIn, ...inJcl]) append(programs, step, name);
  return programs;
});

export function packPrograms({ record }: Catalog): PackedJclStep[] {
  const outsideJobs = groupBy(
    [...record.datasets.values()].flatMap(({ inPrograms }) => inPrograms),
    ({ program }) => program,
  );
  return Array.from(outsideJobs, ([name, own]) => ({ programs: name, ...byAction(own) }));
}

export const jobListRows = ({ record }: Catalog): StepRun[] =>
  record.runs.filter((run): run is StepRun => isStepRun(run) && run.release.jobList !== undefined);

export function packRecords({ jobs, hasOthers, runs }: RecordPart, catalog: Catalog): PackedRecords {
  const programs = hasOthers ? packPrograms(catalog) : [];
  const packed: PackedRecords = { releases: [], notes: [], jcl: [], jobs: [], programs, listings: [] };
  const noteNumber = numberer(packed.notes, String);
  const jclNumber = numberer(packed.jcl, JSON.stringify);
  const programsIn = programsBySteps(catalog);

  function packJcl({ version, accesses: allowed }: Job, accesses: Access[], states: Run['states']): number {
    const done = [
      ...accesses.filter((access) => isFromJcl(access) && isDone(access)),
      // No data flows through a load library or a work file, so a run's accesses leave those out.
      ...allowed.filter(({ action }) => isIdleUse(action)),
    ];
    const byStep = groupBy(done, ({ evidence }) => evidence.jclStep);
    const inJoblib = (byStep.get(undefined) ?? []).filter(({ action }) => action === 'library');
    const started = version.steps.flatMap((step, index) =>
      (states[index] ?? 'not run') === 'not run'
        ? []
        : packJclStep(version, step, programsIn.get(step) ?? [], [...inJoblib, ...(byStep.get(index) ?? [])]),
    );
    return jclNumber(started);
  }

  function packRun({ job, states, accesses, endings, listings }: Run): PackedRun {
    if (!job && endings.length === 0) return {};
    const writes = groupBy(
      accesses.filter(({ action }) => isWriting(action)),
      ({ notDone }) => notDone === undefined,
    );
    const written = new Set(writes.get(true)?.flatMap(namesOf));
    // What a job that ended well skipped is no surprise.
    const missed = (writes.get(false) ?? []).filter(
      ({ notDone }) => notDone !== 'not run' || endings.at(-1)?.failed,
    );
    return {
      jcl: job && packJcl(job, accesses, states),
      date: listings.at(-1)?.date ?? undefined,
      endings: endings.length > 0 ? endings : undefined,
      missed:
        [...new Set(missed.flatMap(namesOf))].filter((name) => !written.has(name)).join(' ') || undefined,
    };
  }

  function packStep(run: StepRun): PackedStep {
    const { label, anchor, job, manual, notes } = run.step;
    const unrecorded = unrecordedIn(run.step);
    const rare = {
      ...packRun(run),
      anchor: anchor === `step-${label}` ? undefined : anchor,
      programs: programsIn.get(run.step)?.join(' '),
      isManual: manual || undefined,
      unrecorded: unrecorded.length > 0 ? unrecorded : undefined,
    };
    const usual = [
      label,
      run.members.join(' '),
      job ?? '',
      cellNames(run, 'inputs'),
      cellNames(run, 'outputs'),
      noteNumber(notes),
    ] as const;
    return Object.values(rare).some((value) => value !== undefined) ? [...usual, rare] : [...usual];
  }

  for (const job of jobs)
    packed.jobs.push([job.name, job.url, packJcl(job, job.accesses, stepStatesOf(job.version.steps))]);
  for (const run of hasOthers ? jobListRows(catalog) : []) {
    // A row of a job list says what a job does, as its JCL would, and not that it ran.
    const [member] = run.members;
    const row = { reads: cellNames(run, 'inputs'), writes: cellNames(run, 'outputs') };
    if (member && (row.reads || row.writes))
      packed.jobs.push([member, stepUrl(run.release.key, run.step.anchor), jclNumber([row]), 'list']);
  }
  const stepsOf = new Map<Release, PackedStep[]>();
  let after = 0;
  for (const run of runs) {
    const { release } = run;
    const [listing] = run.listings;
    if (!isStepRun(run)) {
      if (listing)
        packed.listings.push({
          ...packRun(run),
          member: listing.member,
          url: listing.url,
          after,
          release: release?.id,
        });
    } else if (isRunLog(run.release)) {
      append(stepsOf, run.release, packStep(run));
      after++;
    }
  }
  packed.releases = Array.from(stepsOf, ([{ id, date, revised, ran }, steps]) => ({
    id,
    date: date ?? ran?.first,
    revised: revised ?? undefined,
    steps,
  }));
  return packed;
}
