/** What each step of a release did, from its cells, its JCL and its listings. */
import { isAction, isReading, isWriting } from '../../common/actions.ts';
import type { Access, StepRecord } from '../../runlog/record-schema.ts';
import type { Side } from '../../runlog/recorded.ts';
import type { Step } from '../../runlog/schema.ts';
import { findSources } from '../../runlog/sources.ts';
import { cellOf, isFromJcl, namesOf, recordOfCells, ROLE_OF } from './accesses.ts';
import { accessesIn } from './jcl-accesses.ts';
import type { Witnesses } from './runs.ts';
import { fitsCell, nameInJob, shareSpellings } from './spellings.ts';
import { listedStates } from './step-states.ts';

type WitnessedStep = Witnesses & { step: Step };

export interface RecordOfStep extends StepRecord {
  /** By cell, the dataset of the step's own JCL that it stands for. */
  matches: Map<Access, string>;
}

/** A job's delete is not the output that a cell means, and its read of its own output is not the input. */
const isSameDeed = ({ action, isInput, notDone }: Access, cell: Access): boolean =>
  action === 'uses' ||
  (cell.isOutput ? isWriting(action) : isReading(action) && (isInput ?? notDone) !== undefined);

/** The listing outranks the log. With no JCL to say which step has the dataset, only a job that got nowhere refutes it. */
function refutationOf(
  cell: Access,
  same: Access[],
  { step, jclSteps, listings }: WitnessedStep,
): Access['notDone'] {
  if (listings.length === 0 || step.otherJcl) return undefined;
  const states =
    same.length > 0
      ? same.map(({ evidence }) => jclSteps?.get(evidence.jclStep ?? -1))
      : listedStates(listings);
  if (states.every((state) => state === 'not run')) return 'not run';
  return cell.isOutput && states.every((state) => state === 'not run' || state === 'failed')
    ? 'failed'
    : undefined;
}

/** Whether the JCL can stand in for a cell. One that shows nothing on a side may use Db2, or lack a procedure. */
function isGivenByJcl(side: Side, inJcl: Access[], { step, job }: WitnessedStep): boolean {
  if (!job || step.otherJcl) return false;
  const { calls, cutShort, steps } = job.version;
  const hasUnknownName = steps.some(({ dds }) =>
    dds.some(({ unresolved, use }) => unresolved && use !== 'library' && use !== 'scratch'),
  );
  if (cutShort !== undefined || hasUnknownName || calls.some(({ missing }) => missing)) return false;
  return side === 'inputs'
    ? inJcl.some(({ isInput, action, notDone }) => isInput ?? (notDone && isReading(action)))
    : inJcl.some(({ action }) => action !== 'reads' && action !== 'uses') &&
        inJcl.every(({ notDone }) => notDone !== 'not known');
}

function recordOfStep(witnesses: WitnessedStep, clusters: ReadonlyMap<string, string>): RecordOfStep {
  const { step, job, jclSteps: states, listings } = witnesses;
  const { accesses: cells, unrecorded } = recordOfCells(step);
  const all = job ? accessesIn(job.version, clusters, { states, isListed: listings.length > 0 }) : [];
  const inJcl = all.filter(({ action }) => isAction(action));
  const matches = new Map<Access, string>();
  for (const cell of cells) {
    const name =
      job && !cellOf(step, cell)?.temporary ? nameInJob(cell, job.version, job.accesses) : undefined;
    if (name && name !== cell.dataset) matches.set(cell, (cell.inJcl = name));
    const fitting = inJcl.filter((access) => access.dataset === name && fitsCell(access, cell));
    const same = fitting.filter((access) => isSameDeed(access, cell));
    cell.cluster = clusters.get(name ?? cell.dataset);
    cell.generation ??= same[0]?.generation;
    cell.notDone = refutationOf(cell, same, witnesses);
    if (cell.notDone) Object.assign(cell, { isInput: undefined, isOutput: undefined, from: undefined });
  }
  return {
    accesses: [...cells, ...inJcl],
    unrecorded: unrecorded.filter((side) => !isGivenByJcl(side, inJcl, witnesses)),
    matches,
  };
}

/** Marks what the JCL only repeats of the cells, so that it counts once. */
function markRepeats(accesses: Access[]): void {
  const cells = accesses.filter((access) => !isFromJcl(access));
  for (const access of accesses.filter(isFromJcl)) {
    const same = cells.filter(
      ({ dataset, inJcl, generation }) =>
        (inJcl ?? dataset) === access.dataset && (access.generation ?? generation) === generation,
    );
    const roles = Object.values(ROLE_OF).filter((role) => access[role]);
    if (same.length > 0 && roles.every((role) => same.some((cell) => cell[role]))) access.isInCell = true;
  }
}

/** Points each access at the earlier steps that wrote its dataset, failed to write it, and defined it. */
function linkSteps(steps: (StepRecord & { step: Step })[]): void {
  const isEmptied = (access: Access, all: Access[]): boolean =>
    access.action === 'defines' &&
    !access.notDone &&
    all.some(({ action, dataset }) => action === 'deletes' && dataset === access.dataset);
  const linked = steps.map(({ step, accesses }) => {
    const where = (
      isWanted: (access: Access) => unknown,
    ): { access: Access; generation?: string; temporary?: true }[] =>
      accesses.filter(isWanted).map((access) => ({
        access,
        generation: access.generation,
        temporary: cellOf(step, access)?.temporary,
      }));
    return {
      ...step,
      inputs: where(({ isInput }) => isInput),
      outputs: where(({ isOutput }) => isOutput),
      emptied: where((access) => isEmptied(access, accesses)),
    };
  });
  findSources(
    linked,
    ({ access }) => namesOf(access),
    ({ access }, from) => (access.from = from),
  );

  const missed = new Map<string, { anchor: string; access: Access }>();
  const definedBy = new Map<string, string>();
  for (const {
    step: { anchor },
    accesses,
  } of steps) {
    for (const access of accesses) {
      const { isInput, mustExist, from, dataset, inJcl } = access;
      const miss =
        isInput &&
        namesOf(access)
          .map((name) => missed.get(name))
          .find(Boolean);
      // A restart skips what an earlier run has written, and that is no miss.
      if (miss && (miss.access.notDone !== 'not run' || !from)) access.missedBy = miss.anchor;
      if (isInput ?? mustExist) access.definedBy = definedBy.get(inJcl ?? dataset);
    }
    for (const access of accesses) {
      const { action, notDone, dataset } = access;
      if (action === 'defines' && !notDone) definedBy.set(dataset, anchor);
      for (const name of isWriting(action) ? namesOf(access) : []) {
        if (!notDone) missed.delete(name);
        else if (notDone !== 'not run' || !missed.has(name)) missed.set(name, { anchor, access });
      }
    }
  }
}

/** One for each step, in order. */
export function recordOfRelease(
  steps: WitnessedStep[],
  clusters: ReadonlyMap<string, string>,
): RecordOfStep[] {
  const records = steps.map((witnesses) => ({ step: witnesses.step, ...recordOfStep(witnesses, clusters) }));
  shareSpellings(records.flatMap(({ accesses }) => accesses));
  for (const { accesses } of records) markRepeats(accesses);
  linkSteps(records);
  return records;
}
