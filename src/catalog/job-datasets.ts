/** What one job does with each of its datasets, over all of its steps. */
import type { Action } from '../common/actions.ts';
import { AFTER_END_OF_JOB } from '../jcl/names.ts';
import type { JclSource } from '../jcl/schema.ts';
import { actionsOf, datasetsOf, type DatasetInJcl } from './jcl-uses.ts';

export interface JobDataset {
  dataset: string;
  /** In the order in which the job first does each. */
  actions: Action[];
  /** Its reads of what it has not written itself: what another job must have left. */
  inputs: DatasetInJcl[];
  /** Its writes that are still there when it ends. */
  outputs: DatasetInJcl[];
}

const isSameGeneration = (a: DatasetInJcl, b: DatasetInJcl): boolean => a.generation === b.generation;

/** `COND=ONLY`, `COND=(0,EQ)`, or any IF: the step may be a clean-up that a good run skips. */
const mayFollowFailure = (step: DatasetInJcl['step']): boolean =>
  step?.condition !== undefined || /ONLY|EQ|G[TE]/.test(step?.cond ?? '');

export function jobDatasetsOf(job: JclSource): JobDataset[] {
  const byName = new Map<string, JobDataset & { written: DatasetInJcl[] }>();
  for (const use of datasetsOf(job)) {
    const { dataset, step } = use;
    const actions = actionsOf(use);
    if (actions.length === 0 || step?.condition === AFTER_END_OF_JOB) continue;
    const own = byName.get(dataset) ?? { dataset, actions: [], inputs: [], outputs: [], written: [] };
    byName.set(dataset, own);
    own.actions.push(...actions.filter((action) => !own.actions.includes(action)));
    // A step's DDs are open together, where its control statements run one after another.
    const isEarlier = (write: DatasetInJcl): boolean =>
      isSameGeneration(write, use) && (write.step !== step || write.dd === undefined);
    if ((use.use === 'read' || use.alsoReads) && !own.written.some(isEarlier)) own.inputs.push(use);
    if (use.use === 'write') {
      own.written.push(use);
      own.outputs.push(use);
    }

    if (actions.includes('deletes') && !mayFollowFailure(step))
      own.outputs = own.outputs.filter((write) => !isSameGeneration(write, use));
  }
  return Array.from(byName.values(), ({ written, ...dataset }) => dataset);
}
