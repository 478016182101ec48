import { raise } from './raised.ts';
import { decodeHTMLStrict } from 'entities/decode';
import type { Cell, Piece } from './document.ts';
import { plainCharacters } from './text/lines.ts';
import { isCommonWord } from './words.ts';

/** Stand between the pieces of a cell. Logs cannot hold them: control characters become spaces on reading. */
export const GAP = { break: '\n', wrap: '\r', cut: '\v', tag: '\f' } as const;

const LITERAL_STAR = '\0';
/** An escape, code, a tag, an entity, or the start of bold text. The mark of `REPORT1**` is none. */
const MAY_HAVE_MARKUP = /[\\`<&]|(?<![^\s,;("])(?:\*\*|__)/;

/** Takes Markdown off a text and leaves the marks: only `**` on both sides is bold. */
export function stripMarkup(text: string): string {
  if (!MAY_HAVE_MARKUP.test(text)) return text;
  return text
    .replaceAll(`\\${GAP.cut}`, '\\')
    .replace(/<br\s*\/?>|\\(?=[\n\r]|$)/gi, GAP.tag)
    .replaceAll('\\*', LITERAL_STAR)
    .replace(/(?<![\\`])(`{1,2})([^`]+)\1/g, (_, __, code: string) =>
      code.replaceAll('*', LITERAL_STAR).replaceAll('\\|', '|').replaceAll('\\', '\\\\'),
    )
    .replace(/(?<![^\s,;("])\*\*(?=[^\s*,;])([^]{1,2000}?)(?<!\s)\*\*(?!\*)/g, '$1')
    .replace(/(?<![^\s,;("])__(?=[^\s_])([^_]{1,2000})__(?!\w)/g, '$1')
    .replace(
      /\\([!-/:-@[-`{-~ ])|&#?\w{1,31};/g,
      (match, escaped?: string) => escaped ?? plainCharacters(decodeHTMLStrict(match)).replace(/\s/, ' '),
    )
    .replaceAll(LITERAL_STAR, '*');
}

const RAISED_TAG = /<sup>([^<>]{1,20})<\/sup>/gi; // BINS<sup>2</sup>
const STYLING_TAG =
  /<\/?(?:a|b|i|u|s|em|tt|del|sub|kbd|code|font|span|small|strike|strong)(?: [^<>]{0,500})?>/gi;
/** Converters leave some of these behind, escaped: `&lt;/td&gt;` */
const BLOCK_TAG = /(?:<|&lt;)\/?(?:p|ul|ol|li|td|div|blockquote)(?:>|&gt;)/gi;
const INLINE_LINK = /\[([^[\]]{1,80})\]\((?!\s*javascript:)[^()]{1,500}\)/gi; // [LOADCTL](load.html "Loader")
const ITALIC_WORDS = /(?<!\S)\*([A-Za-z][a-z][^*,]{0,200})(?<![\s\\])\*(?![\w*])/g; // *optional*
const NOTE_CALL = /\[\^?(\d{1,2})\]/g; // BINS[2], BINS[^2]

/** A name is never markup, so more can be taken off a cell of names than off a note. */
export function stripNameMarkup(text: string): string {
  if (!/[<[]|&lt;|\*[a-z]|\*[A-Z][a-z]/.test(text)) return stripMarkup(text);
  return stripMarkup(
    text
      .replace(RAISED_TAG, (_, raised: string) => raise(raised))
      .replace(STYLING_TAG, '')
      .replace(ITALIC_WORDS, '$1')
      .replace(BLOCK_TAG, GAP.tag)
      .replace(INLINE_LINK, '$1')
      .replace(NOTE_CALL, (_, number: string) => raise(number)),
  );
}

/** A cell as one text, with a `GAP` character between its pieces. */
export function joinPieces(cell: Cell): string {
  let text = cell[0]?.text ?? '';
  for (let index = 1; index < cell.length; index++) {
    const piece = cell[index] as Piece;
    text += GAP[piece.join ?? 'break'] + piece.text;
  }
  return text;
}

/** Short words of notes, which are not the pieces of a longer one. */
const EVERYDAY =
  /^(?:run|runs|load|loads|put|list|test|tests|data|date|year|month|next|time|pay|end|job|jobs|batch|daily|table|build|print|sort|copy|add|set|use|make|post|read|write|check|leave|union|web|who|plan)$/i;

/** Mends words that a narrow column cut, such as `Mainten` + `ance`. */
export function joinCutWords(text: string): string {
  if (!text.includes(GAP.cut)) return text;
  return text.replace(
    /(?<![\p{L}\p{N}/])([\p{L}\p{N}/]+)\v(?=([\p{Ll}\p{N}/]+|\p{Lu}\b))/gu,
    (match, head: string, tail: string) => {
      const isWord = (part: string): boolean =>
        (isCommonWord(part) && part.length > 1) || EVERYDAY.test(part);
      const stub = Math.min(head.length, tail.length) <= 5 && /[\d/]$/.test(head) === /^[\d/]/.test(tail);
      return stub && !isWord(head) && !isWord(tail) ? head : match;
    },
  );
}

/** Makes one line of prose. A line that wraps at a hyphen or a slash has no space there. */
export function flatten(text: string): string {
  if (!/[\t-\r]| {2}/.test(text)) return text.trim();
  return text
    .replace(/(?<=\w[-/])[\r\v](?=\w)/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A line outside the table as a reader would see it. */
export function plainLine(text: string, markup: boolean): string {
  const line = text
    .trim()
    .replace(/^(?:#{1,6}|h[1-6]\.)\s+(?:\{anchor:[^}]*\})?/, '')
    .replace(/ (?:#+|\{#[^{}]*\})$/, '');
  return flatten(markup ? stripMarkup(line) : line);
}
