import type { Headings, Role } from '../../headings.ts';
import { isRule, type Line } from '../lines.ts';
import { expandTabs, wordsOf, type Span } from './spans.ts';

/** `+-- jcl/`, `SELECT JOB, STEP`, `//STEP1 EXEC`: no header has these. */
const TREE_OR_CODE = /[+|`\\]--|\w\/(?: {2}|$)|\w, \w+,|^\s*\/\/|[;={}]/;
/** `is a job to`, `• Save`, a full stop after a word: prose, though it may have a heading's words in it. */
const SENTENCE_WORDS =
  /\b(?:is|are|was|be|an?|the|this|that|you|we|it|will|can|when|if)\b(?! does)|^\s*[•o*-] |[a-z]{5}\.(?: |$)/;
/** `SAY "JOB`, `'DATE' ||`, `Y -- LIST JOBS`, `(IN NUM,`: a program's text, or the legend of a report. */
const PROGRAM_TEXT = /(?:^|\s)["']|\|\||\s--\s|,\s*$/;
/** `---- --- -----`, under a header, or above that of pandoc's and reStructuredText's tables */
export const COLUMN_RULE = /^ *-+(?: +-+)+ *$/;
const MOST_LINES = 4;
const MOST_WORDS_IN_A_HEADING = 4;
const MOST_WORDS_ON_A_LINE = 60;

export interface Column extends Span {
  role: Role | undefined;
}

export interface Header {
  columns: Column[];
  height: number;
  /** A heading is broken inside a word, so the cells under it may be too. */
  cramped: boolean;
}

interface Word extends Span {
  depth: number;
}

/** Words that stand above one another. */
type Stack = Word[];

/** Finds a header that starts at a line and may wrap onto the next ones. */
export function findHeader(lines: Line[], index: number, headings: Headings): Header | undefined {
  const words: Word[] = [];
  let best: Header | undefined;
  for (let depth = 0; depth < MOST_LINES; depth++) {
    const text = expandTabs(lines[index + depth]?.text ?? '');
    if (
      !/\S/.test(text) ||
      /(?<!\S)\d/.test(text) ||
      isRule(text) ||
      TREE_OR_CODE.test(text) ||
      PROGRAM_TEXT.test(text)
    )
      break;
    if (depth === 0 && headings.countWords(text) === 0) break;
    const lineWords = wordsOf(text);
    const gapped = /\S {2,}\S/.test(text);
    const isSentence = !gapped && !text.startsWith('  ') && headings.countWords(text) < lineWords.length / 3;
    const isUnderlined = COLUMN_RULE.test(lines[index + depth + 1]?.text ?? '');
    if (isSentence || (SENTENCE_WORDS.test(text) && !isUnderlined) || lineWords.length > MOST_WORDS_ON_A_LINE)
      break;
    words.push(...lineWords.map((word) => ({ text: word.text, start: word.start, end: word.end, depth })));
    if (words.length < 2) continue;
    const groups = groupHeadings(stackWords(words), headings);
    const columns = groups.map((group) => toColumn(group, headings));
    // A line of prose above the header would be swallowed as unknown headings.
    const onTop = columns.filter((_, order) => groups[order]?.some((word) => word.depth === 0));
    const isMapped = onTop.some(({ text: heading }) => headings.mapsToJcl(heading));
    const topIsHeader = isMapped || onTop.filter((column) => column.role).length >= Math.min(2, onTop.length);
    const spaced = gapped || countKnown(columns) >= 4 || depth > 0;
    const known = countKnown(columns);
    const isMostlyKnown =
      isMapped ||
      known >= 4 ||
      (known >= columns.length / 2 && columns.every((column) => /^\P{Ll}/u.test(column.text))) ||
      known === columns.length;
    if (!isMostlyKnown || !topIsHeader || !spaced || !headings.isHeader(columns.map((column) => column.text)))
      continue;
    if (!best || score(columns) >= score(best.columns)) {
      best = {
        columns,
        height: depth + 1,
        cramped: words.some((word) => /^(?:\(?S?\)|[A-Z])$/i.test(word.text)),
      };
    }
  }
  return best;
}

function countKnown(columns: Column[]): number {
  return new Set(columns.flatMap((column) => column.role ?? [])).size;
}

function score(columns: Column[]): number {
  return 3 * countKnown(columns) - columns.length;
}

function stackWords(words: Word[]): Stack[] {
  const stacks: Stack[] = [];
  let end = -1;
  for (const word of words.toSorted((a, b) => a.start - b.start)) {
    if (word.start >= end) stacks.push([]);
    stacks.at(-1)?.push(word);
    end = Math.max(end, word.end);
  }
  return stacks;
}

function textOf(words: Word[]): string {
  const ordered = words.every((word) => word.depth === words[0]?.depth)
    ? words
    : words.toSorted((a, b) => a.depth - b.depth || a.start - b.start);
  return ordered.map((word) => word.text).join(' ');
}

function toColumn(words: Word[], headings: Headings): Column {
  const text = textOf(words);
  return {
    text,
    start: words[0]?.start ?? 0,
    end: Math.max(...words.map((word) => word.end)),
    role: headings.roleOf(text),
  };
}

/** Wide gaps part headings. Stacks one space apart are parted only where that gives known headings. */
function groupHeadings(stacks: Stack[], headings: Headings): Word[][] {
  const phrases: Stack[][] = [];
  let end = -2;
  for (const stack of stacks) {
    if ((stack[0]?.start ?? 0) > end + 1) phrases.push([]);
    phrases.at(-1)?.push(stack);
    end = Math.max(...stack.map((word) => word.end));
  }
  return phrases.flatMap((phrase) => splitPhrase(phrase, headings));
}

function splitPhrase(phrase: Stack[], headings: Headings): Word[][] {
  interface Split {
    groups: Word[][];
    known: number;
    cost: number;
  }
  if (phrase.length === 1) return phrase;
  const none: Split = { groups: [], known: 0, cost: 0 };
  const splits = [none];
  for (let end = 1; end <= phrase.length; end++) {
    const options: Split[] = [];
    for (let start = Math.max(0, end - MOST_WORDS_IN_A_HEADING); start < end; start++) {
      const group = phrase.slice(start, end).flat();
      const known = headings.roleOf(textOf(group)) ? 1 : 0;
      const before = splits[start] ?? none;
      // "NO" alone is rather the end of "JOB NO" than a column of its own.
      const cost = known
        ? 1 + Number(start > 0 && /^(?:no|#)\W?$/i.test(group[0]?.text ?? ''))
        : 1 + 2 * (end - start);
      options.push({
        groups: [...before.groups, group],
        known: before.known + known,
        cost: before.cost + cost,
      });
    }
    splits.push(options.reduce((a, b) => (b.cost < a.cost ? b : a)));
  }
  const { groups, known } = splits.at(-1) ?? none;
  return known >= 2 ? groups : [phrase.flat()];
}
