/** Puts COND and IF into plain words, where they are simple. */
import { AFTER_END_OF_JOB } from './names.ts';
import { splitList } from './operands.ts';
import type { JclStep } from './schema.ts';

/** An IF statement that a step stands under. */
export interface Branch {
  test: string;
  isElse: boolean;
}

/** All that decides whether a step runs. */
export interface Guards {
  branches: Branch[];
  cond?: string;
  /** The COND of its JOB statement. */
  jobCond?: string;
  isAfterEndOfJob: boolean;
}

type Operator = 'EQ' | 'NE' | 'GT' | 'GE' | 'LT' | 'LE';

const OPERATORS: Record<string, Operator | undefined> = {
  ...{ EQ: 'EQ', NE: 'NE', GT: 'GT', GE: 'GE', LT: 'LT', LE: 'LE', NG: 'LE', NL: 'GE' },
  ...{ '=': 'EQ', '¬=': 'NE', '>': 'GT', '>=': 'GE', '<': 'LT', '<=': 'LE', '¬>': 'LE', '¬<': 'GE' },
};
/** COND has the number on the left: `(4,LT)` is true of a code above 4. */
const MIRRORED: Record<Operator, Operator> = { EQ: 'EQ', NE: 'NE', GT: 'LT', GE: 'LE', LT: 'GT', LE: 'GE' };
const AFTER_ABEND: Record<string, string | undefined> = {
  EVEN: 'Runs even after an abend.',
  ONLY: 'Runs only after an abend.',
};

const STEP = '(?:([\\w#$@]+(?:\\.[\\w#$@]+)?)\\.)?';
/** `4,LT`, `0,NE,STEP1.COB` */
const COND_TEST = /^(\d+),(\w\w)(?:,([\w#$@.]+))?$/;
/** `RC > 4`, `STEP1.RC EQ 0` */
const CODE_TEST = new RegExp(`^${STEP}RC ?([<>=¬]{1,2}|[A-Z]{2}(?= )) ?(\\d+)$`);
/** `ABEND`, `¬STEP1.RUN`, `STEP1.ABEND = FALSE` */
const EVENT_TEST = new RegExp(`^(¬ ?|NOT )?${STEP}(ABEND|RUN)(?: ?(?:=|EQ) ?(TRUE|FALSE))?$`);
const AND_OR = / (AND|OR|&|\|) /;

const withoutParentheses = (text: string): string => text.replace(/^\( ?(.*?) ?\)$/, '$1');

function codeWords(operator: Operator, written: string): string {
  const code = String(Number(written));
  return {
    EQ: `code ${code}`,
    NE: `a code other than ${code}`,
    GT: `a code above ${code}`,
    GE: `code ${code} or more`,
    LT: `a code below ${code}`,
    LE: code === '0' ? 'code 0' : `code ${code} or less`,
  }[operator];
}

function condTestWords(test: string): string | undefined {
  const [, code = '', written = '', step = 'an earlier step'] =
    COND_TEST.exec(withoutParentheses(test)) ?? [];
  const operator = OPERATORS[written];
  return operator && `${step} ends with ${codeWords(MIRRORED[operator], code)}`;
}

/** `(4,LT)` is "Skipped if an earlier step ends with a code above 4." */
function condWords(cond: string): string | undefined {
  const list = withoutParentheses(cond.toUpperCase());
  const items = COND_TEST.test(list) ? [list] : splitList(list);
  const tests = items.filter((item) => !AFTER_ABEND[item]).map(condTestWords);
  if (tests.includes(undefined)) return undefined;
  const skipped = tests.length > 0 ? [`Skipped if ${tests.join(', or if ')}.`] : [];
  return [...items.flatMap((item) => AFTER_ABEND[item] ?? []), ...skipped].join(' ');
}

function ifTestWords(written: string): string | undefined {
  const test = written.replace(/^\( ?| ?\)$/g, '');
  const [, step, sign = '', code = ''] = CODE_TEST.exec(test) ?? [];
  const operator = OPERATORS[sign];
  // With no step's name, RC is the highest code so far.
  if (operator && step) return `${step} ends with ${codeWords(operator, code)}`;
  if (operator) return `the highest code so far is ${codeWords(operator, code).replace(/^(?:a )?code /, '')}`;
  const [, not, name, event, truth] = EVENT_TEST.exec(test) ?? [];
  const isNegated = (not !== undefined) !== (truth === 'FALSE');
  if (event === 'RUN') return name && `${name} ${isNegated ? 'did not run' : 'ran'}`;
  if (name) return `${name} ${isNegated ? 'did not abend' : 'abended'}`;
  return event && (isNegated ? 'no earlier step abended' : 'an earlier step abended');
}

/** `(STEP1.RC = 0)` is "Runs only if STEP1 ends with code 0." Tests that mix AND with OR stay as they are written. */
function branchWords({ test, isElse }: Branch): string {
  const parts = test.toUpperCase().replace(/[!^]/g, '¬').split(AND_OR);
  const joiners = new Set(
    parts.flatMap((part, index) => (index % 2 ? (/AND|&/.test(part) ? 'and' : 'or') : [])),
  );
  const tests = parts.filter((_, index) => index % 2 === 0).map(ifTestWords);
  const isSimple = joiners.size <= 1 && !tests.includes(undefined);
  return `${isElse ? 'Skipped if' : 'Runs only if'} ${isSimple ? tests.join(` ${[...joiners].join()} `) : test}.`;
}

/** The system does not test COND on a job's first step, since no step has ended yet. */
export function conditionsOf(
  { branches, cond, jobCond, isAfterEndOfJob }: Guards,
  isFirst: boolean,
): Pick<JclStep, 'condition' | 'cond' | 'when'> {
  if (isAfterEndOfJob)
    return { condition: AFTER_END_OF_JOB, when: ['Never runs: it stands after the end of the job.'] };
  const conds = isFirst ? [] : [jobCond, cond].filter((test) => test !== undefined);
  const when = [...branches.map(branchWords), ...conds.map((test) => condWords(test) ?? `COND=${test}`)];
  const condition = branches.map(({ test, isElse }) => (isElse ? `not ${test}` : test)).join(' and ');
  return { condition: condition || undefined, cond, when: when.length > 0 ? [...new Set(when)] : undefined };
}
