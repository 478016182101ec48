import { groupBy } from '../common/group.ts';
import type { Heading, Paragraph } from '../read/document.ts';
import { isLegendHeading } from '../read/text/lines.ts';
import { quote, type Report } from './findings.ts';
import type { TextLine } from './title.ts';

type LegendLine = TextLine & { written: string; block?: Heading | Paragraph };

export type Meaning = 'included' | 'report' | 'other';

export type Marks = ReadonlyMap<string, Meaning>;

export interface Legend {
  legend: string[];
  marks: Marks;
  /** Those of the marks that the log itself explains. */
  legendMarks?: Record<string, Meaning>;
}

const USUAL_MARKS: Marks = new Map([
  ['*', 'included'],
  ['**', 'report'],
]);

/** `*included`, `Note: ** = report`, `(†) on tape` */
const DEFINITION =
  /^(?:notes?: ?|legend: ?|[-•] )?\(?(\*(?: ?\*){0,3}|[†‡§+^~!]{1,2})\)?[ =:–—-]*(\p{L}.*)/iu;

/** `An asterisk (*) marks a report`, `Names marked ** are reports`. */
const SENTENCE_DEFINITION =
  /^[\w ]{0,40}\b(?:asterisks?|stars?|marked|marked with|with an?) ["'(]?(\*{1,3})["')]? (\p{L}.*)/iu;

/** `*Prepared by the night shift*, in May`: a star that a later one closes is no mark. */
const ITALICS = /^(\*{1,3})(?![\s*])[^*]+(?<![\s(])\1(?![\w*])/;

/** Whether a line says what a mark means, as against being a bullet. */
export function definesMark(text: string): boolean {
  const [, , definition] = DEFINITION.exec(text) ?? [];
  return (
    definition !== undefined &&
    (!/^[*+] /.test(text) || meaningOf(definition) !== 'other') &&
    !ITALICS.test(text)
  );
}

function meaningOf(definition: string): Meaning {
  const text = definition.toLowerCase();
  const report = text.search(/\breports?\b|\blistings?\b|\bprintouts?\b/);
  const included = text.search(
    /\b(?:included|shipped|ships|supplied|delivered|provided|distributed)\b|\b(?:part of|with|in|on) th(?:e|is) release/,
  );
  if (/\b(?:not|no longer|never|isn't)\b/.test(text.slice(0, Math.max(report, included)))) return 'other';
  if (report >= 0 && (included < 0 || report < included)) return 'report';
  // "Supplied by the vendor" is not included with the release.
  return included >= 0 && !/\bby (?!th\w+ release)/.test(text.slice(included)) ? 'included' : 'other';
}

/** Whether a line opens italics that a later line of its paragraph closes. */
function isInItalics({ runs = [] }: Paragraph, line: string): boolean {
  const opening = line.slice(1, 20);
  return runs.some(({ style, text }) => style === 'em' && text.startsWith(opening));
}

function readMarks(lines: LegendLine[], report: Report): Marks {
  const definitions = lines.flatMap(({ text, line, written, block }) => {
    if (block?.kind === 'paragraph' && isInItalics(block, text)) return [];
    const [, stars, definition] = DEFINITION.exec(text) ?? SENTENCE_DEFINITION.exec(text) ?? [];
    if (!stars || !definition || isLegendHeading(text.replace(/^notes?:.+/i, ''))) return [];
    // "* All JCL is in …" is a bullet, and "*Prepared by …*" is in italics.
    const isProse = /^\s*[*+] +(?:all|the|see|jobs?|every|each)\b/i.test(written) || ITALICS.test(text);
    return isProse
      ? []
      : [{ mark: stars.replaceAll(' ', ''), meaning: meaningOf(definition), definition, line }];
  });
  const marks = new Map<string, Meaning>();
  for (const [mark, rivals] of groupBy(definitions, (entry) => entry.mark)) {
    const [first] = rivals;
    const bulleted = rivals.length > 1 && rivals.every(({ meaning }) => meaning === 'other');
    if (!first || bulleted) continue;
    const usual = rivals.find(({ meaning }) => meaning === USUAL_MARKS.get(mark));
    marks.set(mark, (usual ?? first).meaning);
    if (usual) continue;
    const meaning = {
      included: 'included with the release',
      report: 'a report',
      other: 'neither included nor a report',
    }[first.meaning];
    if (USUAL_MARKS.has(mark))
      report(
        'legend-mark',
        { line: first.line, column: 1 },
        `In this log, ${mark} does not have its usual meaning. The legend says ${quote(first.definition)}, so a name with that mark is read as ${meaning}.`,
      );
  }
  return marks;
}

/** Rejoins sentences that were wrapped, and parts definitions that a converter ran together. */
function toSentences(lines: LegendLine[]): LegendLine[] {
  const joined: LegendLine[] = [];
  let lastLine = 0;
  for (const line of lines) {
    const before = joined.at(-1);
    const continues =
      before &&
      line.line === lastLine + 1 &&
      before.text.length > 40 &&
      /^(?:\p{Ll}|\w+\.$)/u.test(line.text) &&
      !/[.:]/.test(before.text.slice(-1));
    if (continues && before.text.length < 2000) before.text += ` ${line.text}`;
    else joined.push({ ...line });
    lastLine = line.line;
  }
  return joined.flatMap((line) =>
    line.text.split(/(?<=[\w.:]) (?=\*{1,3}\p{L}{3}[^*]+$)/u).map((text) => ({ ...line, text })),
  );
}

/** Reads the text under a table. `above` is the text above it, where a legend may stand too. */
export function readLegend(lines: LegendLine[], above: LegendLine[], report: Report): Legend {
  const sentences = toSentences(lines);
  const explained = readMarks(
    [...above.filter(({ text }) => /^\*{1,2} ?=? ?\p{Ll}/u.test(text)), ...sentences],
    report,
  );
  return {
    legend: [...new Set(sentences.map(({ text }) => text))],
    marks: new Map([...USUAL_MARKS, ...explained]),
    legendMarks: explained.size > 0 ? Object.fromEntries(explained) : undefined,
  };
}
