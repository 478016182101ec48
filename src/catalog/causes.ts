/** Why a job failed, from the published lines of its listing. */
import { groupBy } from '../common/group.ts';
import { ALLOCATION_FAILURE_IDS, isAbend, JCL_ERROR, NOT_RUN } from '../listing/results.ts';
import type { ListedStep, Listing } from '../listing/schema.ts';
import { MASK, type PublishedJob } from '../privacy/published.ts';

interface Message {
  line: number;
  isLogged: boolean;
  /** From its id on. */
  text: string;
  continuation: string[];
}

const anyOf = (...ids: string[]): RegExp => new RegExp(`^(?:\\d+ )?(?:${ids.join('|')})\\b`);

/** Those of Language Environment, COBOL and sort, which may stand in a program's output. */
const PROGRAM_FAILURE = anyOf('CEE\\d{4}[SC]', 'IGZ\\d{4}S', 'ICE\\d{3}A');
const STEP_FAILURE = anyOf(
  'IEC(?:0[23]\\d|070|1[3-6]\\d|2[01]\\d|33\\d)I', // open, close, and out of space
  'ICH408I', // access refused
  'CSV0\\d\\dI', // a module not found
  'IGD17(?:04[05]|2\\d\\d)I', // no volume with space
);
const ALLOCATION_FAILURE = anyOf(ALLOCATION_FAILURE_IDS, 'IGD17\\d{3}I', 'ICH408I');
/** Errors in the statements, without the warnings and notes among them, and a user who was refused. */
const JOB_REFUSED = anyOf('IEFC?6(?!48|53|77|86)\\d\\dI', 'IEFC0(?!0[12])\\d\\dI', 'IEF722I', 'ICH408I');
/** A message that explains a system abend has the code in it, as `IEC030I B37-04` does, or else is one of these. */
const GOES_WITH_ABEND: [abend: RegExp, message: RegExp][] = [
  [/^S913$/, /^ICH408I/],
  [/^S.06$/, /^CSV/],
  [/^S.37$/, /^IGD/],
];
/** These say only how the job ended. The first that a listing has will do. */
const ENDINGS = [/^IEF450I\b/, /^IEF472I\b/, /^IEFC?45[23]I\b/, /^\$HASP106\b/];
/** `10.01.05 JOB00412  ` */
const LOG_PREFIX = /^\s*(?:\d\d?[.:]\d\d[.:]\d\d\S*\s+(?:(?:JOB|STC|TSU|[JST])\s*\d+\s+)?[+*@]?)?/;
/** In the job log, the number that ends a message's first line and starts its others. */
const CONTINUATION_NUMBER = /^\d{3}\s+|\s+\d{3}$/;
const MOST_MESSAGES = 6;

function messagesOf({ text: lines }: PublishedJob): Message[] {
  const messages: Message[] = [];
  for (const [index, { number, section, text: written, continues }] of lines.entries()) {
    if (section === 'omitted' || section === 'output') continue;
    const isLogged = section === 'log';
    const isNumbered =
      isLogged && (continues ?? lines[index + 1]?.continues ?? written.includes('JCL ERROR'));
    const bare = written.replace(LOG_PREFIX, '');
    const text = (isNumbered ? bare.replace(CONTINUATION_NUMBER, '') : bare).replace(/\s+/g, ' ');
    if (!continues) messages.push({ line: number, isLogged, text, continuation: [] });
    else if (text !== MASK) messages.at(-1)?.continuation.push(text);
  }
  return messages;
}

/** `IEF212I job procstep step dd`, or `IEC030I B37-04,module,job,step,dd`, which has one name of the two. */
function isNamedIn({ text }: Message, { name, procStep }: ListedStep): boolean {
  const names = [name, procStep ?? ''].filter(Boolean);
  return (
    names.every((word) => text.split(/[ ,]/).includes(word)) ||
    names.some((word) => text.includes(`,${word},`))
  );
}

/** A step that passed may have had a message of its own. `copies` are one message, in the log and in the system messages. */
function isOfStep(copies: Message[], steps: ListedStep[], index: number, abendLine = Infinity): boolean {
  const failed = steps[index];
  const [message] = copies;
  if (!failed || !message) return true;
  const named = steps.filter((step) => isNamedIn(message, step));
  if (named.length === 1 || (named.length > 0 && !named.includes(failed))) return named[0] === failed;
  const placed = copies.filter(({ isLogged }) => !isLogged);
  if (placed.length === 0) return message.line < abendLine;
  return placed.some(({ line }) => line > (steps[index - 1]?.line ?? 0) && line < failed.line);
}

function fitsResult({ text }: Message, result: string): boolean {
  if (!result.startsWith('S')) return true;
  return (
    text.includes(result.slice(1)) ||
    GOES_WITH_ABEND.some(([abend, message]) => abend.test(result) && message.test(text))
  );
}

/** `result` is what the job failed with. */
export function causeOf(
  job: PublishedJob,
  result: string,
): Pick<Listing, 'cause' | 'causeLine' | 'failedStep'> {
  const { steps } = job;
  const messages = messagesOf(job).filter(({ text }) => !text.endsWith(` ${MASK}`));
  const isRefused = result === JCL_ERROR || result === NOT_RUN;
  const failed = isRefused ? -1 : steps.findIndex((step) => step.result === result);
  const [ending] = ENDINGS.flatMap((id) => messages.find(({ text }) => id.test(text)) ?? []);
  const explains = (copies: Message[]): boolean => {
    const [message] = copies as [Message];
    // A job whose statements have errors starts no step.
    if (isRefused) return (steps.length > 0 ? ALLOCATION_FAILURE : JOB_REFUSED).test(message.text);
    if (PROGRAM_FAILURE.test(message.text)) return true;
    const abendLine = ending?.isLogged ? ending.line : undefined;
    return (
      STEP_FAILURE.test(message.text) &&
      fitsResult(message, result) &&
      isOfStep(copies, steps, failed, abendLine)
    );
  };
  const explaining = [...groupBy(messages, ({ text }) => text.replace(/\W+$/, '')).values()]
    .filter(explains)
    .map((copies) =>
      copies.reduce((best, copy) => (copy.continuation.length > best.continuation.length ? copy : best)),
    )
    .slice(0, MOST_MESSAGES);
  const all =
    ending && (isAbend(result) || (isRefused && explaining.length === 0))
      ? [...explaining, ending]
      : explaining;
  const isBlamed = (step: ListedStep): boolean =>
    step.result === NOT_RUN && explaining.some((message) => isNamedIn(message, step));
  const failedStep = isRefused ? steps.findIndex(isBlamed) : failed;
  return {
    cause: all.flatMap(({ text, continuation }) => [text, ...continuation]).join('\n') || null,
    causeLine: all[0]?.line,
    failedStep: failedStep >= 0 ? failedStep : undefined,
  };
}
