import { isCommonWord } from '../read/words.ts';
import { findDates, withoutDates } from './dates.ts';
import { quote, type Report } from './findings.ts';
import type { DateOrder } from './options.ts';

export interface TextLine {
  text: string;
  line: number;
}

export interface Title {
  id: string;
  /** It says both RUN LOG and RELEASE, so it cannot be a passing mention of a release. */
  certain: boolean;
  /** Nothing but dates follows the number. */
  bare: boolean;
  /** Indexes of its first and last line. */
  first: number;
  last: number;
}

const LONGEST_TITLE = 300;
const MOST_LINES_TO_A_DATE = 20;
const SECTION_NUMBER = /^\d{1,2}\.\d{1,2}\.\d\d +\p{L}+ \p{L}/u; // 6.1.10 Create the entries
const RUN_LOG = /\brun[ _-]?log\b/i;
const RELEASE = /\b(?:release|rel\b\.?)(?: (?:no|number|id)\b\.?)?[ :#–—-]*([^\s,;()*]+)/i;
/** `needs JES2`, `Requires`, `z/OS`: before the word RELEASE, these speak of some product's release. */
const MENTIONS_A_RELEASE =
  /\b(?:needs?|requires?|required|uses|using|supports?|supported|assumes|runs|works|tested|since|until|under|upgraded?|install(?:ed)?|jes[23]?|mvs|z\/os|os\/390|cics|db2|ims|racf|vtam|ispf|tso|cobol)\b/i;
const REVISED = /\b(?:rev(?:ised|ision)?|updated|amended)\b/i;
const DATE_WORDS =
  /\b(?:(?:release|run|test) date|dated?|released|last|on|rev(?:ised|ision)?|updated|amended|cont(?:inued|'d)?|page \d+(?: of \d+)?)\b/gi;

/** Whether a text holds nothing but dates, the words that label them, and punctuation. */
function isOnlyDates(text: string): boolean {
  return !/[\p{L}\p{N}]/u.test(withoutDates(text).replace(DATE_WORDS, ''));
}

/** A few words such as a system's name may stand before a title; a sentence may not. */
function isLeadIn(text: string): boolean {
  const words = text.match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.length <= 4 && !words.some(isCommonWord);
}

function isRunLogLine(text: string | undefined): boolean {
  const match = text && text.length < LONGEST_TITLE ? RUN_LOG.exec(text) : null;
  return (
    match !== null &&
    isLeadIn(match.input.slice(0, match.index)) &&
    isOnlyDates(match.input.slice(match.index + match[0].length).replace(/\bfor\b/i, ''))
  );
}

/** `::` is kept free for the keys of superseded logs. */
function toId(text: string): string {
  return text.normalize('NFC').trim().replace(/^_+/, '').replace(/::+/g, ':').toUpperCase();
}

/** The title whose release number is on line `index`, if there is one. */
export function titleAt(texts: string[], index: number): Title | undefined {
  const own = texts[index] ?? '';
  if (own.length > LONGEST_TITLE || !/rel|log/i.test(own)) return undefined;
  const wraps = /\brelease:?$/i.test(own) && /^\S*\d/.test(texts[index + 1] ?? '');
  const text = wraps ? `${own} ${texts[index + 1] ?? ''}` : own;
  const match = RELEASE.exec(text) ?? /\brun[ _-]?log[ :#–—-]+(\d{2,6})(?![\w/.-])/i.exec(text);
  const id = toId(match?.[1]?.replace(/[.:_]+$/, '') ?? '');
  if (!match || !id) return undefined;

  const before = text.slice(0, match.index);
  const after = text.slice(match.index + match[0].length);
  if (!isLeadIn(withoutDates(before).replace(/\brun[ _-]?log\b(?: for| of)?/i, ''))) return undefined;
  const above = [1, 2].find(
    (distance) =>
      isRunLogLine(texts[index - distance]) && (distance === 1 || isOnlyDates(texts[index - 1] ?? '')),
  );
  const below = above === undefined && isRunLogLine(texts[index + 1]);
  const certain = RUN_LOG.test(text) || above !== undefined || below;
  if (!certain && MENTIONS_A_RELEASE.test(before)) return undefined;
  const bare = isOnlyDates(after.replace(RUN_LOG, ''));
  const plausible = /\d/.test(id)
    ? bare || /^ ?[-–—:(|]/.test(after) || (certain && !below && !/\.$/.test(after))
    : certain && bare && !/^(?:DATE|NOTES?)$/.test(id);
  return plausible
    ? { id, certain, bare, first: index - (above ?? 0), last: index + Number(wraps || below) }
    : undefined;
}

export interface Heading {
  date: string | null;
  revised: string | null;
  heading: string[];
  preface: string[];
  /** The indexes of the lines that `heading` has. */
  titleLines: Set<number>;
}

/** Reads the text above a table: the title's lines and the dates beside them, and the rest as preface. */
export function readHeading(
  lines: TextLine[],
  title: Title | undefined,
  order: DateOrder | undefined,
  report: Report,
): Heading {
  const result: Heading = { date: null, revised: null, heading: [], preface: [], titleLines: new Set() };
  const isDateLine = ({ text }: TextLine): boolean => {
    const [date] = text.length < LONGEST_TITLE ? findDates(text) : [];
    // What follows may be a name or another field, but not the rest of a sentence.
    return (
      date !== undefined &&
      !SECTION_NUMBER.test(text) &&
      isOnlyDates(text.slice(0, date.index)) &&
      !withoutDates(text).replace(DATE_WORDS, '').split(' ').some(isCommonWord)
    );
  };
  const first = title?.first ?? 0;
  const dateAbove = !lines
    .slice(first)
    .some((line) => findDates(line.text.slice(0, LONGEST_TITLE)).length > 0);
  let revision = false;
  for (const [index, line] of lines.entries()) {
    const inTitle = title ? index >= first && index <= title.last : isRunLogLine(line.text);
    const touches = dateAbove && index === first - 1 && lines[first]?.line === line.line + 1;
    const beside = (index >= first || touches) && index <= first + MOST_LINES_TO_A_DATE && isDateLine(line);
    if (line.text) (inTitle || beside ? result.heading : result.preface).push(line.text);
    if (!inTitle && !beside) continue;
    result.titleLines.add(index);

    let from = 0;
    for (const date of findDates(line.text, order)) {
      // A release may be numbered like a date.
      if (date.text.toUpperCase() === title?.id) continue;
      revision ||= REVISED.test(line.text.slice(from, date.index));
      from = date.index + date.text.length;
      const place = { line: line.line, column: date.index + 1 };
      if (!date.iso) report('bad-date', place, `${quote(date.text)} is not a real date.`);
      else if (revision)
        result.revised = result.revised && result.revised > date.iso ? result.revised : date.iso;
      else result.date ??= date.iso;
      if (date.iso && date.otherwise) {
        report(
          'ambiguous-date',
          place,
          `${quote(date.text)} is read month first, as ${date.iso}, but could be ${date.otherwise}.`,
        );
      }
      revision = false;
    }
    revision = REVISED.test(line.text.slice(from));
  }
  return result;
}

/** The id of a log with no title: `runlog-1547.txt` is 1547, `nightly.md` is NIGHTLY. */
export function idFromName(name: string): string {
  const id = name.replace(/^(?:(?:run[ _-]?log|release|rel)[ _-]*)+(?=\d)/i, '');
  return toId(id) || 'UNTITLED';
}
