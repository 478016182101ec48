/** Turns a job's listing into its publishable form. */
import { readOperands } from '../jcl/operands.ts';
import { readDeck, type Deck } from '../jcl/statements.ts';
import type { JobReading } from '../listing/listing.ts';
import { JCL_LINE, type ListingLine } from '../listing/lines.ts';
import { COMMENT_SIGN } from './commented-out.ts';
import { MaskedDeck, type DeckFacts, type Policy } from './deck.ts';
import { operandsRule } from './jcl-operands.ts';
import { describeOmitted, MaskedText } from './masked-text.ts';
import { continuationRule, messageRule, SUBSTITUTION } from './messages.ts';
import { maskPasswords } from './passwords.ts';
import type { MaskedPlace, PublishedJob, PublishedListingLine, PublishedReason } from './published.ts';
import { MASK_NOTHING, type Mark } from './rules.ts';

/** A line of a listing's JCL. */
interface Card {
  line: ListingLine;
  /** What stands before the card: blanks, and the statement's number. */
  margin: string;
  /** `//`, `XX`, `***` or the like. */
  sign: string;
  /** As it was in its member. */
  text: string;
}

/** A job with the JCL that its listing repeats. */
export interface ListedJob {
  job: JobReading;
  cards: Card[];
  deck: Deck;
}

function cardsOf(lines: ListingLine[]): Card[] {
  const cards = lines.flatMap((line): Card[] => {
    const [head, margin = '', sign = ''] = (line.section === 'jcl' && JCL_LINE.exec(line.text)) || [];
    const text = (sign === '***' ? COMMENT_SIGN : '//') + line.text.slice(head?.length);
    return head ? [{ line, margin, sign, text }] : [];
  });
  // After the last numbered statement, a report's `*** TOTAL 5,000` would pass for a comment.
  const lastStatement = cards.findLast(({ margin }) => /\d/.test(margin))?.line.number ?? 0;
  const next = lines.find(({ number, text }) => number > lastStatement && !JCL_LINE.test(text));
  const isEndedByMessage = next !== undefined && next.section !== 'output';
  return cards.filter(
    ({ line: { number }, sign }) =>
      number <= lastStatement ||
      (number < (next?.number ?? Infinity) && (isEndedByMessage || sign !== '***')),
  );
}

export function readListedJcl(job: JobReading): ListedJob {
  const cards = cardsOf(job.text);
  const texts = cards.map(({ text }) => text);
  return { job, cards, deck: readDeck(texts, { hasData: false }) };
}

/** The procedures and includes that the JCL names. */
export function namesCalledIn({ statements }: Deck): string[] {
  return statements.flatMap(({ operation, operands }) => {
    if (operation !== 'EXEC' && operation !== 'INCLUDE') return [];
    const { positional, keywords } = readOperands(operands);
    return (keywords.get('MEMBER') ?? keywords.get('PROC') ?? positional[0])?.toUpperCase() ?? [];
  });
}

/** Marks the passwords that the JCL sets, wherever a text repeats them. */
function repeatedPasswordsRule({ statements }: Deck): (text: string) => Mark[] {
  const passwords = statements.flatMap(({ operands }) =>
    maskPasswords(operands).flatMap(
      ({ from, to }) => operands.slice(from, to).match(/[^\s'"(),]{2,}/g) ?? [],
    ),
  );
  return (text) =>
    passwords
      .filter((password) => text.includes(password))
      .map((password) => ({
        from: text.indexOf(password),
        to: text.lastIndexOf(password) + password.length,
        masks: 'passwords',
      }));
}

function maskJcl({ cards, deck }: ListedJob, policy: Policy, isExcluded: boolean): MaskedDeck {
  const texts = cards.map(({ text }) => text);
  // With MSGLEVEL=2, or after an error, a listing lacks the procedures in which symbols are used.
  const lacksProcedures =
    namesCalledIn(deck).length > 0 && cards.every(({ sign }) => sign === '//' || sign === '***');
  const facts: DeckFacts = {
    programAt: () => undefined,
    controlAt: () => undefined,
    reachesMissingJcl: () => lacksProcedures,
  };
  const masked = new MaskedDeck(texts, deck, facts, policy);
  masked.symbols.maskValues(masked.text, masked.symbols.uses());
  if (isExcluded) for (const index of cards.keys()) masked.text.omit(index, 'excluded');
  return masked;
}

/** Masks the lines that are not JCL. */
function maskOthers(
  lines: ListingLine[],
  deck: Deck,
  shownJcl: string[],
  policy: Policy,
  isExcluded: boolean,
): MaskedText {
  const text = new MaskedText(
    lines.map((line) => line.text),
    policy.settings,
  );
  const maskRepeatedPasswords = repeatedPasswordsRule(deck);
  const maskOperands = operandsRule(undefined, policy);
  const output: number[] = [];
  let repeatsJcl = false;
  let first: ListingLine | undefined;
  const isInJcl = (keyword: string): boolean =>
    shownJcl.some((card) => card.split(/[\s,(]/).some((operand) => operand.startsWith(`${keyword}=`)));
  for (const [index, written] of lines.entries()) {
    const { section, text: line, continues } = written;
    if (!continues || !first) first = written;
    const substitution = SUBSTITUTION.exec(line)?.[0];
    const isOutput = section === 'output' || JCL_LINE.test(line);
    // A long substitution goes on in lines that pass for output, and a utility prints its control statements.
    repeatsJcl = substitution !== undefined || (repeatsJcl && isOutput);
    if (isExcluded && (repeatsJcl || isOutput)) text.omit(index, 'excluded');
    else if (isOutput) output.push(index);
    else if (substitution === undefined)
      text.judge(
        text.passage([{ index, from: 0, to: line.length }]),
        continues ? continuationRule(written, first) : messageRule(written, isInJcl),
      );
    else text.judge(text.passage([{ index, from: substitution.length, to: line.length }]), maskOperands);
    if (repeatsJcl) text.judge(text.passage([text.wholeLine(index)]), maskRepeatedPasswords);
  }
  for (const index of output) text.omit(index, 'program-output');
  if (!text.withholds('program-output'))
    text.judge(text.passage(output.map((index) => text.wholeLine(index))), MASK_NOTHING);
  return text;
}

/** In the job log, the number that ends the first of a message's lines. A JCL error's has one even if no more follow. */
const MESSAGE_NUMBER = /\s+\d{3}$/;
/** `==000041==> `, which a compiler writes as `41` where it repeats the message. */
const SOURCE_LINE_MARK = /^==0*(\d+)==>/;

/** `masked` has the text of `lines`. */
function reasonsOf({ reasons }: JobReading, lines: ListingLine[], masked: MaskedText): PublishedReason[] {
  const indexes = new Map(reasons.length > 0 ? lines.map(({ number }, index) => [number, index]) : []);
  return reasons.map((reason) => {
    const first = indexes.get(reason.line) ?? 0;
    let end = first + 1;
    while (lines[end]?.continues) end++;
    const [head = '', ...rest] = lines
      .slice(first, end)
      .map(({ start }, at) => masked.render(first + at, start).replace(/\s+/g, ' '));
    const isNumbered = lines[first + 1]?.continues === 'by its number' || head.includes('JCL ERROR');
    const shown = (isNumbered ? head.replace(MESSAGE_NUMBER, '') : head).replace(SOURCE_LINE_MARK, '$1');
    return { ...reason, lines: [shown, ...rest] };
  });
}

/** With `isExcluded`, the job's JCL and output are left out, whatever the settings publish. */
export function publishJob(
  listed: ListedJob,
  policy: Policy,
  isExcluded: boolean,
): { job: Omit<PublishedJob, 'stamp'>; places: MaskedPlace[] } {
  const { job, cards, deck } = listed;
  const jcl = maskJcl(listed, policy, isExcluded);
  const cardLines = new Set(cards.map(({ line }) => line));
  const others = job.text.filter((line) => !cardLines.has(line));

  const text: PublishedListingLine[] = jcl
    .sourceLines()
    .flatMap(({ number, kind, text: shown, remark = '' }) => {
      const card = cards[number - 1];
      if (!card) return [];
      const { line, margin, sign } = card;
      return kind === 'omitted'
        ? { number: line.number, section: 'omitted', text: shown }
        : { number: line.number, section: 'jcl', text: margin + sign + (shown + remark).slice(sign.length) };
    });
  const shownJcl = text.map((line) => line.text);
  const rest = maskOthers(others, deck, shownJcl, policy, isExcluded);
  const places = jcl.text.places(job.file).map((place) => {
    const card = cards[place.line - 1];
    return { ...place, line: card?.line.number ?? 1, column: place.column + (card?.margin.length ?? 0) };
  });
  for (const [index, { number, section, continues, omitted = 1 }] of others.entries()) {
    const reason = rest.reasonForOmitting(index);
    if (!reason) {
      text.push({ number, section, text: rest.render(index), ...(continues && { continues: true }) });
      continue;
    }
    text.push({ number, section: 'omitted', text: describeOmitted(omitted, reason) });
    places.push({ file: job.file, line: number, column: 1, reason, unit: 'line', count: omitted });
  }
  for (const place of rest.places(job.file))
    if (place.unit === 'word') places.push({ ...place, line: others[place.line - 1]?.number ?? 1 });
  return {
    job: {
      ...job,
      text: text.sort((a, b) => a.number - b.number),
      reasons: reasonsOf(job, others, rest),
    } as Omit<PublishedJob, 'stamp'>,
    places: places.sort((a, b) => a.line - b.line),
  };
}
