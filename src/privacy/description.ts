/** What a member's published comments say. */
import { MASK, type SourceLine } from './published.ts';

/** The words of a comment, without its frame of stars. */
export function commentText({ kind, text, remark }: SourceLine): string {
  const words = (kind === 'comment' ? text : (remark ?? ''))
    .replace(/^[\s/*=#+_-]+/, '')
    .replace(/(?<![\s/*=#+_-])[\s/*=#+_-]+$/, '')
    .replace(/\s+/g, ' ');
  return /\p{L}{2}/u.test(words) ? words : '';
}

/** The lines of a licence or of a change log, which say nothing about the job. */
const BOILERPLATE =
  /copyright|licen[sc]e|rights reserved|\(c\)|^(?:ver|version|author|date|written by|job ?name|member|module)\b\s*:/i;
const LABEL = /^(?:desc(?:ription)?|function|purpose|title)\s*[:=-]\s*/i;
const LINES_IN_A_DESCRIPTION = 3;

/** What a member's comments say that it does: the one labelled so, or else the first that is no licence. */
export function descriptionIn(lines: SourceLine[]): string | undefined {
  const blocks: string[][] = [[]];
  for (const line of lines) {
    // A masked line still takes its place, or a later comment on some step would pass for the description.
    const text = line.kind === 'comment' ? commentText(line) || (line.text.includes(MASK) ? MASK : '') : '';
    // A bare `//*` stays inside a block. A rule or a statement ends it.
    if (line.kind !== 'comment' || (!text && /[*=-]{9}/.test(line.text))) blocks.push([]);
    else blocks.at(-1)?.push(text);
  }
  const labelled = blocks.find((block) => block.some((text) => LABEL.test(text)));
  const isProse = (block: string[]): boolean =>
    block.some((text) => text === MASK || /\p{L}{2} \p{L}/u.test(text)) &&
    !block.some((text) => BOILERPLATE.test(text) || /\b(?:DD|EXEC) +\S*[=*]/.test(text));
  const block = labelled?.slice(labelled.findIndex((text) => LABEL.test(text))) ?? blocks.find(isProse) ?? [];
  const paragraph =
    block
      .join('\n')
      .replace(LABEL, '')
      .trim()
      .split(/\n\n|\n(?=[\w ]{1,20}:)/)[0] ?? '';
  const words = paragraph.split('\n').slice(0, LINES_IN_A_DESCRIPTION).join(' ');
  return /\p{L}/u.test(words) ? words : undefined;
}
