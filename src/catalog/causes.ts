/** Why a job failed, from the published lines of its listing. */
import { isAbend, JCL_ERROR, NOT_RUN } from '../listing/results.ts';
import type { ListedStep, Listing } from '../listing/schema.ts';
import { MASK, type PublishedJob } from '../privacy/published.ts';

interface Message {
  line: number;
  /** From its id on, and then its continuation lines. */
  lines: string[];
}

const anyOf = (ids: string[]): RegExp => new RegExp(`^(?:\\d+ )?(?:${ids.join('|')})\\b`);

/** The messages that say what went wrong while a step ran. */
const EXPLAINS_FAILURE = anyOf([
  'IEC(?:0[23]\\d|070|1[3-6]\\d|2[01]\\d|33\\d)I', // open, close, and out of space
  'ICH408I|CSV0\\d\\dI|IGD17(?:04[05]|2\\d\\d)I', // access refused, a module not found, no volume with space
  'CEE\\d{4}[SC]|IGZ\\d{4}S|ICE\\d{3}A', // Language Environment, COBOL and sort
]);
const EXPLAINS_JCL_ERROR = anyOf([
  'IEF(?:21\\d|24[0-5]|25[1-7]|286|344)I|IEFA107I|IGD17\\d{3}I|ICH408I', // a dataset that could not be allocated
  'IEFC?6(?!48|53|77|86)\\d\\dI|IEFC0(?!0[12])\\d\\dI', // errors in the statements, but not warnings or notes
]);
/** These say only how the job ended. The first that a listing has will do. */
const ENDINGS = [/^IEF450I\b/, /^IEF472I\b/, /^IEFC?45[23]I\b/];
/** `10.01.05 JOB00412  `, or the number before a continuation line. */
const LOG_PREFIX = /^\s*(?:\d\d?[.:]\d\d[.:]\d\d\S*\s+(?:(?:JOB|STC|TSU|[JST])\s*\d+\s+)?[+*@]?)?/;
const CONTINUATION_NUMBER = /^\d{3}\s+|\s+\d{3}$/;
const MOST_MESSAGES = 6;

function messagesOf({ text }: PublishedJob): Message[] {
  const messages: Message[] = [];
  for (const [index, { number, section, text: written, continues }] of text.entries()) {
    if (section === 'omitted' || section === 'output') continue;
    const isNumbered = section === 'log' && (continues ?? text[index + 1]?.continues);
    const bare = written.replace(LOG_PREFIX, '');
    const line = (isNumbered ? bare.replace(CONTINUATION_NUMBER, '') : bare).replace(/\s+/g, ' ');
    if (continues) messages.at(-1)?.lines.push(line);
    else messages.push({ line: number, lines: [line] });
  }
  return messages;
}

/** `IEF212I job procstep step dd`, or `IEC030I B37-04,module,job,step,dd`, which has one name of the two. */
const isNamedIn = ({ lines: [first = ''] }: Message, { name, procStep }: ListedStep): boolean =>
  [name, procStep].every((word) => !word || first.split(/[ ,]/).includes(word)) ||
  [name, procStep].some((word) => word && first.includes(`,${word},`));

/** `result` is what the job failed with. */
export function causeOf(
  job: PublishedJob,
  result: string,
): Pick<Listing, 'cause' | 'causeLine' | 'failedStep'> {
  const { steps } = job;
  const messages = messagesOf(job);
  const failed = steps.findIndex((step) => step.result === result);
  // A step that passed may have had a message of its own.
  const isOfAnotherStep = (message: Message): boolean => {
    const named = steps.filter((step) => isNamedIn(message, step));
    return failed >= 0 && named.length > 0 && !named.includes(steps[failed] as ListedStep);
  };
  const explains = result === JCL_ERROR ? EXPLAINS_JCL_ERROR : EXPLAINS_FAILURE;
  // The job log and the system messages often have the same message.
  const distinct = new Map<string, Message>();
  for (const message of messages) {
    const [first = ''] = message.lines;
    const key = first.replace(/\W+$/, '');
    const isTelling = explains.test(first) && !first.endsWith(` ${MASK}`) && !isOfAnotherStep(message);
    if (isTelling && message.lines.length > (distinct.get(key)?.lines.length ?? 0))
      distinct.set(key, message);
  }
  const explaining = [...distinct.values()].slice(0, MOST_MESSAGES);
  const needsEnding = isAbend(result) || (result === JCL_ERROR && explaining.length === 0);
  const endings = ENDINGS.flatMap(
    (ending) => messages.find(({ lines }) => ending.test(lines[0] ?? '')) ?? [],
  );
  const all = [...explaining, ...endings.slice(0, Number(needsEnding))];
  const isBlamed = (step: ListedStep): boolean =>
    step.result === NOT_RUN && explaining.some((message) => isNamedIn(message, step));
  const failedStep = failed >= 0 ? failed : steps.findIndex(isBlamed);
  return {
    cause: all.flatMap(({ lines }) => lines).join('\n') || null,
    causeLine: all[0]?.line,
    failedStep: failedStep >= 0 ? failedStep : undefined,
  };
}
