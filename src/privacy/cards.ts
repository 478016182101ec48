/** Control statements that are written as cards: those of sort, the IEB and IEH utilities, and the binder. */
import { CARD_TEXT, scanOperands } from '../jcl/statements.ts';
import type { CutStatements } from './commands.ts';
import type { CardLanguage } from './languages.ts';
import type { Piece } from './masked-text.ts';
import { withFieldsAsNames } from './names.ts';
import { after, inMatches, MASK_ALL, type Mark, type MaskRule } from './rules.ts';

/** `C'SMITH'` and `X'F1'` have their text in such a string. */
const STRING = /'(?:[^']|'')*'?|"[^"]*"?/g;
/** `EQ,123456789)`, `GT,&LIMIT,AND`: compared with a number, and not with the field at `10,9`. */
const COMPARED_NUMBER = /(?<=[(,](?:EQ|NE|[GL][TE]), *)(?:\d+\b(?!, *\d)|&[\w#$@]+\.?)/gi;
/** `+5000`: a number with a sign is a constant wherever it stands. */
const SIGNED_NUMBER = /(?<=[(,:=] *)[+-]\d+/g;
const WORD = /[^\s,;()=']+/g;
/** A keyword, a name or a number. Slashes stand only for new lines, or in an edit mask such as `TT/TT`. */
const PLAIN_WORD = /^(?:[\p{L}\w#$@&%*.:+?{}<>-]+|\d*\/+|[TI/]+)$/u;
/** `LABEL SORT `, with the verb as its group. A label starts in column 1, where many people start the verb. */
const LABEL_AND_VERB = /^[A-Z#$@][\w#$@]{0,7} +([A-Z]+)(?: +|$)/i;
const VERB = /^\s*([A-Z#$@][\w#$@]{0,11})(?: +|$)/i;
/** `EMP-NO,` before a field's position and length, or before a constant. */
const SORT_SYMBOL = /^\s*[\w#$@*-]{1,50},/;
/** `123456789`, but not `1,9,CH`. */
const LONE_NUMBER = /^(?:[+-]?\d+|&[\w#$@]+\.?)$/;

const maskString: MaskRule = (text) => [
  { from: 1, to: text.length - Number(text.length > 1 && text.endsWith(text.charAt(0))), masks: 'literals' },
];

export const maskSortConstants: MaskRule = (text) => [
  ...inMatches(text, COMPARED_NUMBER, MASK_ALL.literals),
  ...inMatches(text, SIGNED_NUMBER, MASK_ALL.literals),
];

function maskOperands(text: string): Mark[] {
  const withoutStrings = text.replace(STRING, (string) => "'".repeat(string.length));
  return [
    ...inMatches(text, STRING, maskString),
    ...maskSortConstants(withoutStrings),
    ...inMatches(withoutStrings, WORD, (word) => (PLAIN_WORD.test(word) ? [] : MASK_ALL.literals(word))),
  ];
}

/** Where a card's operands start, if its verb is known. */
export function operandsStart(card: string, { verbs }: CardLanguage): number | undefined {
  return [VERB, LABEL_AND_VERB]
    .map((pattern) => pattern.exec(card))
    .find((match) => verbs.has(match?.[1]?.toUpperCase() ?? ''))?.[0].length;
}

/** Of a card whose verb is not known, only the verb is published. */
export function maskCard(written: string, language: CardLanguage): Mark[] {
  const text = withFieldsAsNames(written);
  const start = operandsStart(text, language);
  return start === undefined
    ? after(text, VERB.exec(text)?.[0].length ?? 0, MASK_ALL.literals)
    : after(text, start, maskOperands);
}

export function maskSortSymbol(text: string): Mark[] {
  const name = SORT_SYMBOL.exec(text)?.[0];
  if (name === undefined) return MASK_ALL.literals(text);
  return after(text, name.length, (value) =>
    LONE_NUMBER.test(value) ? MASK_ALL.literals(value) : maskOperands(value),
  );
}

/** Cuts the lines from `first` up to `end` into statements. With no language, they are a sort's symbols. */
export function cutCards(
  lines: string[],
  first: number,
  end: number,
  language?: CardLanguage,
): CutStatements {
  const cut: CutStatements = { statements: [], comments: [] };
  let open: Piece[] | undefined;
  let inString = false;
  for (let index = first; index < end; index++) {
    const whole = lines[index] ?? '';
    // A sign in column 72 continues the statement, and is no part of it.
    const isMarked = whole.length === CARD_TEXT;
    const line = isMarked ? whole.slice(0, -1) : whole;
    if (!line.trim()) continue;
    if (line.startsWith('*')) {
      cut.comments.push({ index, from: 1, to: whole.length });
      continue;
    }
    const indent = line.length - line.trimStart().length;
    const start = open || !language ? indent : operandsStart(line, language);
    const isUnknown = start === undefined || (!language && !SORT_SYMBOL.test(line));
    const scan = scanOperands(line, start ?? 0, open !== undefined && inString);
    const to = isUnknown || scan.inString ? line.length : scan.to;
    const piece = { index, from: open ? indent : 0, to: isUnknown ? whole.length : to };
    if (open) open.push(piece);
    else cut.statements.push([piece]);
    if (line.slice(to).trim()) cut.comments.push({ index, from: to, to: line.length });
    inString = scan.inString;
    const goesOn = language && !isUnknown && (inString || isMarked || /[,;:]/.test(line.charAt(to - 1)));
    open = goesOn ? cut.statements.at(-1) : undefined;
  }
  return cut;
}
