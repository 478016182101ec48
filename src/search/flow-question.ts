/** Reads a question about one name's place in the data flow. The browser shares this module. */
import type { Action } from '../common/actions.ts';
import type { Side } from '../flow/graph.ts';

export type DatasetVerb = Exclude<Action, 'uses'>;

export type FlowQuestion = { name: string } & (
  | { asks: 'neighbours'; side: Side } // what feeds INTCALC
  | { asks: 'jobs'; verb: DatasetVerb } // who updates ACCTDATA
  | { asks: 'datasets'; verb: DatasetVerb } // what does POSTTRAN write
);

const DATASET_VERBS: [DatasetVerb, RegExp][] = [
  ['creates', /^(?:CREATES?|DEFINES?|ALLOCATES?)$/],
  ['writes', /^(?:WRITES?(?: TO)?|PRODUCES?)$/],
  ['updates', /^(?:UPDATES?|MODIFY|MODIFIES)$/],
  ['reads', /^READS?(?: FROM)?$/],
  ['deletes', /^DELETES?$/],
];
/** `A feeds B`: A comes before B. */
const COMES_BEFORE =
  /^(?:FEEDS?(?: INTO)?|(?:MUST |HAS TO |HAVE TO )?RUNS? BEFORE|(?:IS |ARE )?UPSTREAM OF)$/;
/** `A needs B`: A comes after B. */
const COMES_AFTER =
  /^(?:NEEDS?|DEPENDS? ON|(?:MUST |HAS TO |HAVE TO )?RUNS? AFTER|(?:IS |ARE )?DOWNSTREAM OF)$/;

const ASKING = '(?:WHO|(?:WHAT|WHICH)(?: JOBS?| FILES?| DATASETS?)?|JOBS (?:THAT|WHICH))';
const NAME = '(?:THE )?(?:(?:JOB|DATASET|FILE) )?(?<name>\\S+)';
/** `what does INTCALC need` */
const NAME_AS_SUBJECT = new RegExp(`^${ASKING} DOES ${NAME} (?<verb>.+)$`);
/** `who updates the file ACCTDATA` */
const NAME_AS_OBJECT = new RegExp(`^(?:${ASKING} )?(?<verb>.+?) ${NAME}$`);

/** Undefined unless the whole text is such a question, so that no word of it is ever dropped. */
export function readFlowQuestion(typed: string): FlowQuestion | undefined {
  const text = typed
    .toUpperCase()
    .replace(/[?.\s]+$|["'`]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const asSubject = NAME_AS_SUBJECT.exec(text);
  const { name = '', verb: written = '' } = (asSubject ?? NAME_AS_OBJECT.exec(text))?.groups ?? {};
  const verb = DATASET_VERBS.find(([, pattern]) => pattern.test(written))?.[0];
  // Without a word that asks, `update master` is a topic.
  if (verb)
    return new RegExp(`^${ASKING} `).test(text)
      ? { asks: asSubject ? 'datasets' : 'jobs', verb, name }
      : undefined;
  const comesBefore = COMES_BEFORE.test(written);
  if (!comesBefore && !COMES_AFTER.test(written)) return undefined;
  const isAsked = new RegExp(`^${ASKING} `).test(text) || written.endsWith('STREAM OF');
  return isAsked
    ? { asks: 'neighbours', side: comesBefore === !asSubject ? 'before' : 'after', name }
    : undefined;
}
