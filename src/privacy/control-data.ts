/** Masks a step's control statements before anything is read from them. */
import { controlData, type ControlData, type FindCards } from '../jcl/control-data.ts';
import { unquote } from '../jcl/operands.ts';
import type { Draft } from '../jcl/overrides.ts';
import { cardText, withoutSequenceNumber } from '../jcl/statements.ts';
import { TSO, utilityOf } from '../jcl/utilities.ts';
import { maskControlStatements } from './control-statements.ts';
import type { Policy } from './deck.ts';
import { languageOf, type Language } from './languages.ts';
import { MaskedText } from './masked-text.ts';

/** No line of these is ever published. Their readers give only fixed words, DD names and whole dataset names. */
const UNPUBLISHED_DIALECTS = new Set(['ftp', 'db2']);

/** With this PARM, ADRDSSU only says what it would do. */
const ONLY_SCANS = /\bTYPRUN=(?:NORUN|SCAN)\b/;
// `/* a comment that goes on -`
const OPENS_COMMENT = /\/\*(?:(?!\*\/).)*[-+]$/;

/** Blanks the later lines of a comment, which may look like commands. A mask may hide its signs, so they are looked for as written. */
function withoutContinuedComments(masked: string[], { lines, first, last }: ControlData): string[] {
  let shown = masked;
  let isOpen = false;
  for (let index = first - 1; index < last; index++) {
    const line = cardText(lines[index] ?? '');
    if (isOpen) shown = shown.with(index, '');
    isOpen = OPENS_COMMENT.test(isOpen ? `/*${line}` : line);
  }
  return shown;
}

export class ControlMasker {
  readonly #policy: Policy;
  readonly #maskedLinesOf: (lines: string[]) => string[];
  /** Many jobs share a library's member. */
  readonly #maskedCards = new Map<string[], Map<Language, string[]>>();

  /** `maskedLinesOf` gives a JCL member's lines as they are published, for its lines as they were written. */
  constructor(policy: Policy, maskedLinesOf: (lines: string[]) => string[]) {
    this.#policy = policy;
    this.#maskedLinesOf = maskedLinesOf;
  }

  /** `maskedParm` is the step's PARM, which TSO takes as its first command. */
  controlOf(draft: Draft, maskedParm: string | undefined, findCards: FindCards): ControlData[] {
    if (ONLY_SCANS.test(maskedParm ?? '')) return [];
    const blocks = controlData(draft, findCards).flatMap((data) => {
      if (!data.dialect) return [];
      if (UNPUBLISHED_DIALECTS.has(data.dialect))
        return {
          ...data,
          lines: data.lines.map(withoutSequenceNumber),
          isOffPage: data.member === undefined,
        };
      const language = languageOf(draft.program ?? '', data.dd);
      if (!language) return [];
      const masked = data.isInStream ? this.#maskedLinesOf(data.lines) : this.#maskCards(data, language);
      return { ...data, lines: withoutContinuedComments(masked, data) };
    });
    if (!maskedParm || utilityOf(draft.program) !== TSO) return blocks;
    const command = { lines: [unquote(maskedParm)], first: 1, last: 1, isInStream: true, isOffPage: true };
    return [{ ...command, dd: 'PARM', member: 'PARM', dialect: 'tso' }, ...blocks];
  }

  #maskCards({ lines, first, last }: ControlData, language: Language): string[] {
    const byLanguage = this.#maskedCards.get(lines) ?? new Map<Language, string[]>();
    this.#maskedCards.set(lines, byLanguage);
    if (!byLanguage.has(language)) {
      const { settings, parameters } = this.#policy;
      const text = new MaskedText(lines.slice(0, last).map(cardText), settings);
      maskControlStatements(
        { first, last, language, followsCommand: false },
        { text, parameters, judge: (pieces, rule) => text.judge(text.passage(pieces), rule) },
      );
      byLanguage.set(
        language,
        text.lines.map((_, index) => text.render(index)),
      );
    }
    return byLanguage.get(language) ?? [];
  }
}
