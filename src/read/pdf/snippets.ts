/** A page's text as its writer drew it, before anything is made of where it stands. */
import { groupBy } from '../../common/group.ts';
import { boxAround, boxOfPoints, type Box } from './geometry.ts';
import type { Letter } from './marks.ts';

/** Letters that are drawn one after another along a line: at most one line of one cell. */
export interface Snippet extends Box {
  letters: Letter[];
  text: string;
  size: number;
  angle: number;
  /** Only typed spaces part it from the snippet before, as in a printout of plain text. */
  followsSpaces: boolean;
}

/** Distances as shares of the font's size. */
export const GAP = {
  /** The least that is a space. */
  space: 0.15,
  /** The most that is one space, and less than the padding of two cells. */
  usual: 0.36,
  /** More than one space, unless the line is justified. */
  wide: 0.85,
  /** More than justifying makes of one. */
  widest: 2.5,
};

/** Some writers embolden or shade text by drawing it twice. */
const isSamePlace = (a: Letter, b: Letter): boolean =>
  Math.abs(a.left - b.left) < a.size / 12 && Math.abs(a.y - b.y) < a.size / 12;

/** In any other font, a space is far narrower. */
const isFixedWidth = ({ left, right, size }: Letter): boolean => right - left > 0.45 * size;

/** Its place among the page's commands. */
export const orderOf = ({ letters }: Snippet): number => letters[0]?.paint.order ?? 0;

export const isBold = (snippet: Snippet | undefined): boolean =>
  snippet?.letters.every(({ bold }) => bold) ?? false;

/** `spaces` are those that are drawn between the two letters. */
function goesOn(last: Letter, spaces: Letter[], next: Letter, drawsSpaces: boolean): boolean {
  const size = Math.max(last.size, next.size);
  const isOtherType = size > 2.5 * Math.min(last.size, next.size);
  if (isOtherType || last.angle !== next.angle || Math.abs(last.y - next.y) > 0.55 * size) return false;
  const gap = (next.left - last.right) / size;
  if (gap < -0.5 || (spaces.length > 1 && gap > GAP.wide)) return false;
  if (!drawsSpaces) return gap < 0.6;
  const jump = (next.left - (spaces.at(-1) ?? last).right) / size;
  if (last.textObject !== next.textObject)
    return jump < (spaces.length === 0 && /^\p{Ll}/u.test(next.text) ? GAP.usual : GAP.space);
  return (
    jump < (spaces.length > 0 ? GAP.wide : 0.45) ||
    (spaces.length > 0 && last.paint === next.paint && jump < GAP.widest)
  );
}

function toSnippet(letters: Letter[], followsSpaces: boolean): Snippet {
  const first = letters[0] as Letter;
  const size = letters.reduce((largest, letter) => Math.max(largest, letter.size), 0);
  const text = letters
    .map(({ text: own, left }, index) =>
      left - (letters[index - 1]?.right ?? left) > GAP.space * size ? ` ${own}` : own,
    )
    .join('');
  const { left, top, right, bottom } = first.angle === 0 ? uprightBox(letters) : turnedBox(letters, size);
  return { left, top, right, bottom, letters, text, size, angle: first.angle, followsSpaces };
}

const uprightBox = (letters: Letter[]): Box =>
  boxAround(
    letters.map(({ left, right, y, size }) => ({
      left,
      right,
      top: y - 0.75 * size,
      bottom: y + 0.15 * size,
    })),
  );

function turnedBox(letters: Letter[], size: number): Box {
  const { left, top, right, bottom } = boxOfPoints(letters.map(({ centre }) => centre));
  const margin = 0.4 * size;
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function snippetsOf(drawn: Letter[]): Snippet[] {
  const isSpace = ({ text }: Letter): boolean => text.trim() === '';
  const drawsSpaces = drawn.filter(isSpace).length > drawn.length / 50;
  const groups: { letters: Letter[]; followsSpaces: boolean }[] = [];
  let spaces: Letter[] = [];
  for (const letter of drawn) {
    const letters = groups.at(-1)?.letters;
    const last = letters?.at(-1);
    if (isSpace(letter)) {
      spaces.push(letter);
      if (last && Math.abs(letter.left - last.right) < last.size / 2) last.endsWord = true;
      continue;
    }
    if (last?.text === letter.text && isSamePlace(last, letter)) continue;
    if (last && goesOn(last, spaces, letter, drawsSpaces)) letters?.push(letter);
    else groups.push({ letters: [letter], followsSpaces: spaces.length > 1 && spaces.every(isFixedWidth) });
    spaces = [];
  }
  return withoutOverprints(groups.map(({ letters, followsSpaces }) => toSnippet(letters, followsSpaces)));
}

export function withoutLetters(snippet: Snippet, unwanted: Set<Letter>): Snippet[] {
  const letters = snippet.letters.filter((letter) => !unwanted.has(letter));
  return letters.length > 0 ? [toSnippet(letters, snippet.followsSpaces)] : [];
}

/** Of the same text in the same place, the last is on top. */
function withoutOverprints(snippets: Snippet[]): Snippet[] {
  const byText = groupBy(snippets, ({ text, top }) => `${String(Math.round(top / 50))} ${text}`);
  const under = new Set(
    [...byText.values()].flatMap((same) =>
      same.filter((one, index) =>
        same
          .slice(index + 1)
          .some((other) => isSamePlace(one.letters[0] as Letter, other.letters[0] as Letter)),
      ),
    ),
  );
  return snippets.filter((snippet) => !under.has(snippet));
}

/** The size that half of the letters have at most. */
export function usualSizeOf(snippets: Snippet[]): number {
  const sizes = Float64Array.from(snippets.flatMap(({ letters }) => letters.map(({ size }) => size))).sort();
  return sizes[Math.floor(sizes.length / 2)] ?? 0;
}
