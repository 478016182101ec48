/** Reads a question about one name's place in the data flow. The browser shares this module. */
import type { Action } from '../common/actions.ts';
import type { Side } from '../flow/graph.ts';

/** The verb `uses` asks for any use at all. */
export type FlowQuestion = { name: string } & (
  | { asks: 'neighbours'; side: Side } // what feeds INTCALC
  | { asks: 'jobs'; verb: Action } // who updates ACCTDATA
  | { asks: 'datasets'; verb: Action } // what does POSTTRAN write
);

const DATASET_VERBS: [Action, RegExp][] = [
  ['creates', /^(?:CREATE|DEFINE|ALLOCATE)[SD]?$/],
  ['writes', /^(?:(?:WRITES?|WRITTEN)(?: TO)?|PRODUCE[SD]?)$/],
  ['updates', /^(?:UPDATE[SD]?|MODIFY|MODIFIE[SD])$/],
  ['reads', /^READS?(?: FROM)?$/],
  ['deletes', /^DELETE[SD]?$/],
  ['uses', /^(?:USE[SD]?|TOUCH(?:ES)?)$/],
];
/** `A feeds B`: A comes before B. */
const COMES_BEFORE =
  /^(?:FEEDS?(?: INTO)?|FED|(?:MUST |HAS TO |HAVE TO )?RUNS? BEFORE|(?:IS |ARE )?UPSTREAM OF)$/;
/** `A needs B`: A comes after B. */
const COMES_AFTER =
  /^(?:NEEDS?|NEEDED|DEPENDS? ON|(?:MUST |HAS TO |HAVE TO )?RUNS? AFTER|(?:IS |ARE )?DOWNSTREAM OF)$/;

const ASKING = '(?:WHO|(?:WHAT|WHICH)(?: JOBS?| PROGRAMS?| FILES?| DATASETS?)?|JOBS (?:THAT|WHICH))';
const NAME = '(?:THE )?(?:(?:JOB|DATASET|FILE) )?(?<name>\\S+?)(?:\\([+-]?\\d+\\))?';
const form = (source: string): RegExp => new RegExp(`^${source}$`);
/** Each form, and whether the name in it is what does the verb. */
const FORMS: [pattern: RegExp, isSubject: boolean][] = [
  [form(`${ASKING} DOES ${NAME} (?<verb>.+)`), true], // what does INTCALC need
  [form(`${ASKING} (?:IS|ARE) (?<verb>\\S+) BY ${NAME}`), true], // what is fed by INTCALC
  [form(`(?:${ASKING}|WHERE) IS ${NAME} (?<verb>\\w+)(?: BY)?`), false], // where is ACCTDATA used
  [form(`${ASKING} (?<verb>.+?) ${NAME}`), false], // who updates the file ACCTDATA
];
/** `predecessors of INTCALC`, `INTCALC downstream` */
const SIDE_WORDS = '(?:(?<before>PREDECESSORS?|UPSTREAM)|SUCCESSORS?|DOWNSTREAM)';
const NOUN_FORMS = [form(`${SIDE_WORDS} OF ${NAME}`), form(`${NAME} ${SIDE_WORDS}`)];

function questionIn(text: string, [pattern, isSubject]: (typeof FORMS)[number]): FlowQuestion | undefined {
  const { name = '', verb: written = '' } = pattern.exec(text)?.groups ?? {};
  const verb = DATASET_VERBS.find(([, words]) => words.test(written))?.[0];
  if (verb) return { asks: isSubject ? 'datasets' : 'jobs', verb, name };
  const comesBefore = COMES_BEFORE.test(written);
  if (!comesBefore && !COMES_AFTER.test(written)) return undefined;
  return { asks: 'neighbours', side: comesBefore === isSubject ? 'after' : 'before', name };
}

/** Undefined unless the whole text is such a question, so that no word of it is ever dropped. */
export function readFlowQuestion(typed: string): FlowQuestion | undefined {
  const text = typed
    .toUpperCase()
    .replace(/[?.\s]+$|["'`]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const { name, before } = NOUN_FORMS.map((pattern) => pattern.exec(text)).find(Boolean)?.groups ?? {};
  if (name) return { asks: 'neighbours', side: before ? 'before' : 'after', name };
  return FORMS.map((one) => questionIn(text, one)).find(Boolean);
}
