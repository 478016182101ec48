/** What a member's published comments say. */
import { groupBy } from '../common/group.ts';
import { commentText, MASK, type SourceLine } from './published.ts';

/** The lines of a licence or of a change log, which say nothing about the job. */
const BOILERPLATE =
  /copyright|licen[sc]e|rights reserved|\(c\)|^(?:ver|version|author|date|written by|job ?name|member|module)\b\s*:/i;
const LABEL = /^(?:desc(?:ription)?|function|purpose|title)\s*[:=-]\s*/i;
const LINES_IN_A_DESCRIPTION = 3;
/** Later comments are on single steps. */
const MOST_CANDIDATES = 3;
/** Two members with one comment may well do the same. */
const FEWEST_SHARING = 3;

function firstParagraphOf(block: string[]): string {
  const [paragraph = ''] = block
    .join('\n')
    .replace(LABEL, '')
    .trim()
    .split(/\n\n|\n(?=[\w ]{1,20}:)/);
  return paragraph.split('\n').slice(0, LINES_IN_A_DESCRIPTION).join(' ');
}

/** What a member's comments may say that it does: first those labelled so, and then any that is no licence. */
export function candidatesIn(lines: SourceLine[]): string[] {
  const blocks: string[][] = [[]];
  for (const line of lines) {
    // A masked line still takes its place, or a later comment on some step would pass for the description.
    const text = line.kind === 'comment' ? commentText(line) || (line.text.includes(MASK) ? MASK : '') : '';
    // A bare `//*` stays inside a block. A rule or a statement ends it.
    if (line.kind !== 'comment' || (!text && /[*=-]{9}/.test(line.text))) blocks.push([]);
    else blocks.at(-1)?.push(text);
  }
  const labelled = blocks.flatMap((block) => {
    const start = block.findIndex((text) => LABEL.test(text));
    return start < 0 ? [] : [block.slice(start)];
  });
  const isProse = (block: string[]): boolean =>
    block.some((text) => text === MASK || /\p{L}{2} \p{L}/u.test(text)) &&
    !block.some((text) => BOILERPLATE.test(text) || /\b(?:DD|EXEC) +\S*[=*]/.test(text));
  return [...labelled, ...blocks.filter(isProse)].slice(0, MOST_CANDIDATES).map(firstParagraphOf);
}

/** One for each file. A comment that most members share, such as a shop's notice, is passed over. */
export function descriptionsOf(files: { name: string; candidates: string[] }[]): (string | undefined)[] {
  const having = groupBy(
    files.flatMap(({ name, candidates }) => candidates.map((text) => ({ name, text }))),
    ({ text }) => text,
  );
  const countNames = (some: { name: string }[]): number => new Set(some.map(({ name }) => name)).size;
  const least = Math.max(FEWEST_SHARING, Math.floor(countNames(files) / 2) + 1);
  const shared = new Set(
    [...having].flatMap(([text, some]) => (text !== MASK && countNames(some) >= least ? text : [])),
  );
  return files.map(({ candidates }) => {
    const first = candidates.find((text) => !shared.has(text));
    return first && /\p{L}/u.test(first) ? first : undefined;
  });
}
