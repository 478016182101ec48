/** Letters as words and lines. */
import { raise } from '../raised.ts';
import { plainCharacters } from '../text/lines.ts';
import type { Letter, RuledLine } from './marks.ts';
import { GAP } from './snippets.ts';

/** Words that stand one space apart. */
export interface Phrase {
  text: string;
  left: number;
  right: number;
}

export interface TextLine {
  y: number;
  size: number;
  letters: Letter[];
  phrases: Phrase[];
  bold: boolean;
  struck: boolean;
}

/** Groups letters into lines. `across` may strike some through. */
export function toLines(letters: Letter[], across: RuledLine[]): TextLine[] {
  const groups: Letter[][] = [];
  for (const letter of letters.toSorted((a, b) => b.angle - a.angle || b.y - a.y)) {
    const base = groups.at(-1)?.[0];
    // Small letters a little above a line are its superscripts.
    const reach = base ? base.size * (letter.size < 0.9 * base.size ? 0.55 : 0.25) : 0;
    if (base?.angle === letter.angle && base.y - letter.y < reach) groups.at(-1)?.push(letter);
    else groups.push([letter]);
  }
  return groups.reverse().map((group) => {
    const { y, size } = group.reduce((largest, letter) => (letter.size > largest.size ? letter : largest));
    const inOrder = group.sort((a, b) => a.left - b.left);
    const left = inOrder[0]?.left ?? 0;
    const right = inOrder.at(-1)?.right ?? 0;
    const struck = across.some(
      ({ at, from, to }) =>
        at < y - 0.15 * size && at > y - 0.5 * size && from > left - size && to < right + size,
    );
    return {
      y,
      size,
      letters: inOrder,
      phrases: toPhrases(inOrder, y, size),
      bold: group.every(({ bold }) => bold),
      struck,
    };
  });
}

function toPhrases(letters: Letter[], y: number, size: number): Phrase[] {
  const phrases: Phrase[] = [];
  let raised = '';
  for (const [index, letter] of letters.entries()) {
    let phrase = phrases.at(-1);
    const gap = (letter.left - (phrase?.right ?? -Infinity)) / size;
    if (!phrase || gap > GAP.wide) phrases.push((phrase = { text: '', left: letter.left, right: 0 }));
    else if (gap > GAP.space) phrase.text += ' ';
    phrase.right = letter.right;
    const isRaised = (some?: Letter): boolean =>
      some !== undefined && some.size < 0.9 * size && y - some.y > 0.15 * size;
    if (!isRaised(letter)) phrase.text += letter.text;
    else if (
      isRaised(letters[index + 1]) &&
      (letters[index + 1]?.left ?? 0) - letter.right < GAP.space * size
    )
      raised += letter.text;
    else {
      phrase.text += raise(raised + letter.text);
      raised = '';
    }
  }
  return phrases.map((phrase) => ({ ...phrase, text: plainCharacters(phrase.text) }));
}

export const textOf = ({ phrases }: TextLine): string => phrases.map(({ text }) => text).join(' ');

/** A short line in bold type that is larger than the page's usual type is a heading. The larger it is, the higher its level. */
export function headingLevelOf(line: TextLine, usualSize: number): number | undefined {
  const scale = line.size / usualSize;
  const isHeading = scale > (line.bold ? 1.12 : 1.4) && line.phrases.length <= 2 && line.letters.length < 80;
  return isHeading ? Math.max(1, Math.round(8 - 3.5 * scale)) : undefined;
}

/**
 * Sets a page's lines in characters, so that phrases which start under one another on paper do so
 * in the text, and those that stand apart on paper are at least two spaces apart.
 */
export function typeset(lines: TextLine[]): string[] {
  const phrases = lines.flatMap((line) =>
    line.phrases.map((phrase, order) => ({ phrase, before: line.phrases[order - 1] })),
  );
  const total = (measure: (phrase: Phrase) => number): number =>
    phrases.reduce((sum, { phrase }) => sum + measure(phrase), 0);
  const pitch = Math.max(1, total(({ left, right }) => right - left) / total(({ text }) => text.length));
  const starts: (typeof phrases)[] = [];
  for (const item of phrases.sort((a, b) => a.phrase.left - b.phrase.left)) {
    if (item.phrase.left - (starts.at(-1)?.[0]?.phrase.left ?? -Infinity) > pitch / 3) starts.push([]);
    starts.at(-1)?.push(item);
  }
  const columns = new Map<Phrase, number>();
  const margin = phrases[0]?.phrase.left ?? 0;
  let pushed = 0;
  for (const start of starts) {
    const natural = Math.round(((start[0]?.phrase.left ?? 0) - margin) / pitch);
    for (const { before } of start)
      if (before) pushed = Math.max(pushed, (columns.get(before) ?? 0) + before.text.length + 2 - natural);
    for (const { phrase } of start) columns.set(phrase, natural + pushed);
  }
  return lines.map((line) =>
    line.phrases.reduce((text, phrase) => text.padEnd(columns.get(phrase) ?? 0) + phrase.text, ''),
  );
}
