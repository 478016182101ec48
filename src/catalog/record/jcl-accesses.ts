/** What a job's JCL does to its datasets: in any run, or in one whose steps are known. */
import { isAction, isReading, isWriting } from '../../common/actions.ts';
import { groupBy } from '../../common/group.ts';
import type { Dd, Direction, JclSource, JclStep, NamedDataset } from '../../jcl/schema.ts';
import type { Access } from '../../runlog/record-schema.ts';
import { fullNameOf } from './accesses.ts';
import { notCataloguedIn } from './listed-datasets.ts';
import type { Run, StepState } from './types.ts';

type Jcl = Pick<JclSource, 'steps' | 'dds'>;

/** `SHR`, `(OLD,KEEP)` */
const DISPOSITION_OF_EXISTING = /^\(?(?:SHR|OLD)\b/;
/** `REPRO OUTDATASET`: IDCAMS fills only a dataset that is there. */
const FILLS_EXISTING = / (?:OUTDATASET|ODS)$/;
/** `COND=ONLY`, `COND=(0,EQ)` */
const RUNS_AFTER_FAILURE = /ONLY|EQ|G[TE]/;

export function actionsOf({ use, alsoReads, creates, defines, thenDeletes }: Direction): Access['action'][] {
  if (use === 'library' || use === 'scratch') return [use];
  const writing = defines ? 'defines' : alsoReads ? 'updates' : creates ? 'creates' : 'writes';
  const action = ({ read: 'reads', write: writing, delete: 'deletes', unknown: 'uses' } as const)[use];
  return thenDeletes ? [action, 'deletes'] : [action];
}

/** A temporary dataset, and a name that holds a symbol, are none of the catalog's. */
export const isInCatalog = <Item extends Pick<Dd, 'dataset' | 'unresolved'>>(
  item: Item,
): item is Item & { dataset: string } =>
  item.dataset !== null && !item.unresolved && !item.dataset.startsWith('&&');

export const jclStepOf = ({ steps }: Jcl, { evidence }: Access): JclStep | undefined =>
  steps[evidence.jclStep ?? -1];

/** The DD or the control statement that is the evidence. */
export function statementOf(
  jcl: Jcl,
  access: Access,
): Partial<Omit<Dd & NamedDataset, 'dataset'>> & Direction {
  const { dds, named } = jclStepOf(jcl, access) ?? { dds: jcl.dds };
  return (access.evidence.in === 'dds' ? dds : named)?.[access.evidence.index] as Direction;
}

function needsExisting(jcl: Jcl, access: Access): boolean {
  const { action, generation } = access;
  if (action === 'deletes' || action === 'defines') return false;
  const { disposition = '', evidence } = statementOf(jcl, access);
  return (
    generation !== undefined ||
    isReading(action) ||
    DISPOSITION_OF_EXISTING.test(disposition) ||
    FILLS_EXISTING.test(evidence?.statement ?? '')
  );
}

/** Marks the inputs and outputs among a job's accesses to one dataset. `isSure` tells whether a step really runs. */
function markRoles(accesses: Access[], isSure: (access: Access) => boolean): void {
  const made: Access[] = [];
  const unknown: Access[] = [];
  for (const access of accesses) {
    const { action, generation, evidence, notDone } = access;
    // A step's DDs are open together, where its control statements run one after another.
    const own = made.find(
      (one) =>
        one.generation === generation &&
        (one.evidence.jclStep !== evidence.jclStep || one.evidence.in === 'named'),
    );
    if (isReading(action) && !own && !notDone) access.isInput = true;
    if (action === 'uses' && !own) unknown.push(access);
    // A job that defines a cluster and then hands it to a program does not leave it empty.
    if (action === 'uses' && own?.action === 'defines')
      Object.assign(own, { action: 'creates' }, !own.notDone && !notDone && { isOutput: true });
    if (isWriting(action) || action === 'defines') made.push(access);
    if (isWriting(action) && !notDone) access.isOutput = true;
    if (action === 'deletes' && !notDone && isSure(access))
      for (const one of made) if (one.generation === generation) delete one.isOutput;
  }
  if (!accesses.some(({ isInput }) => isInput)) for (const access of unknown) access.isUnsettled = true;
}

/** A step that failed still needed what it reads, and what it updates. */
function deedsOf(item: Direction, state: StepState): Pick<Access, 'action' | 'notDone'>[] {
  const actions = actionsOf(item);
  if (state === 'ran' || state === 'assumed') return actions.map((action) => ({ action }));
  if (state === 'not run') return actions.map((action) => ({ action, notDone: state }));
  if (item.alsoReads) actions.unshift('reads');
  return actions.map((action) =>
    action === 'reads' || action === 'uses' ? { action } : { action, notDone: state },
  );
}

/** `clusters` gives each path's cluster. */
export function accessesIn(
  jcl: Jcl,
  { states, listings, replaced }: Pick<Run, 'states' | 'listings' | 'replaced'>,
  clusters: ReadonlyMap<string, string>,
): Access[] {
  const notCatalogued = notCataloguedIn(listings);
  const accesses: Access[] = [];
  const add = (item: Dd | NamedDataset, evidence: Access['evidence'], state?: StepState): void => {
    if (!state || !isInCatalog(item) || replaced?.has(item.dataset)) return;
    const { dataset, generation } = item;
    for (const deed of deedsOf(item, state)) {
      const cluster =
        deed.action === 'defines' || deed.action === 'deletes' ? undefined : clusters.get(dataset);
      if (deed.action === 'creates' && notCatalogued.includes(dataset)) deed.notDone ??= 'not catalogued';
      accesses.push({ dataset, cluster, generation, ...deed, evidence });
    }
  };
  for (const [index, dd] of jcl.dds?.entries() ?? []) add(dd, { in: 'dds', index }, 'assumed');
  for (const [jclStep, step] of jcl.steps.entries())
    for (const list of ['dds', 'named'] as const)
      for (const [index, item] of step[list]?.entries() ?? [])
        add(item, { in: list, index, jclStep }, states[jclStep]);

  // Unless a listing tells, a step under a condition may be a clean-up that a good run skips.
  const isSure = (access: Access): boolean => {
    const { condition, cond = '' } = jclStepOf(jcl, access) ?? {};
    return states[access.evidence.jclStep ?? -1] === 'ran' || (!condition && !RUNS_AFTER_FAILURE.test(cond));
  };
  const tried = accesses.filter(({ action, notDone }) => isAction(action) && notDone !== 'not run');
  for (const same of groupBy(tried, fullNameOf).values()) markRoles(same, isSure);
  for (const [first] of groupBy(tried, ({ dataset }) => dataset).values())
    if (first && needsExisting(jcl, first)) first.mustExist = true;
  return accesses;
}
