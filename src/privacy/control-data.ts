/** Masks a step's control statements before anything is read from them. */
import { cutStatements, type Piece, type Syntax } from '../jcl/control-cutter.ts';
import {
  cardsOf,
  controlData,
  inputOf,
  type SqlInput,
  type Command,
  type ControlData,
  type ControlStatements,
  type FindCards,
} from '../jcl/control-data.ts';
import { unquote } from '../jcl/operands.ts';
import type { Draft } from '../jcl/overrides.ts';
import { CARD_TEXT } from '../jcl/statements.ts';
import { TSO, utilityOf, type Dialect } from '../jcl/utilities.ts';
import { maskControlStatements } from './control-statements.ts';
import type { Policy } from './deck.ts';
import { maskKeywordValue } from './jcl-operands.ts';
import { languageOf } from './languages.ts';
import { MaskedText, maskValue } from './masked-text.ts';

/** No line of these is ever published. Their readers give only fixed words and whole names. */
const UNPUBLISHED: Partial<Record<Dialect, Syntax>> = {
  ftp: { syntax: 'lines' },
  iebupdte: { syntax: 'lines' },
  db2: { syntax: 'db2' },
};

/** With this PARM, ADRDSSU only says what it would do. */
const ONLY_SCANS = /\bTYPRUN=(?:NORUN|SCAN)\b/;

/** `firstLine` is the number of the line that has the index 0. */
function commandsOf(statements: Piece[][], textOf: (piece: Piece) => string, firstLine: number): Command[] {
  return statements.map((pieces) => ({
    text: pieces.map(textOf).join('').replace(/\s+/g, ' ').trim().toUpperCase(),
    line: firstLine + (pieces[0]?.index ?? 0),
  }));
}

function asWritten(
  cards: string[],
  syntax: Syntax,
  firstLine: number,
  rewrite = (text: string) => text,
): Command[] {
  const { statements } = cutStatements(cards, 0, cards.length, syntax);
  // Db2's statements have no sign of continuation, so the end of a line parts two words.
  const lineEnd = syntax.syntax === 'db2' ? ' ' : '';
  return commandsOf(
    statements,
    ({ index, from, to }) => rewrite((cards[index] ?? '').slice(from, to)) + lineEnd,
    firstLine,
  );
}

export class ControlMasker {
  readonly #policy: Policy;
  /** Many jobs share a procedure or a library's member. By its lines, and then by the place and the language of the cards. */
  readonly #masked = new Map<string[], Map<string, () => Command[]>>();

  constructor(policy: Policy) {
    this.#policy = policy;
  }

  /** `maskedParm` is the step's PARM, which TSO takes as its first command. */
  controlOf(draft: Draft, maskedParm: string | undefined, findCards: FindCards): ControlStatements[] {
    if (ONLY_SCANS.test(maskedParm ?? '')) return [];
    const blocks = controlData(draft, findCards).flatMap((data): ControlStatements[] => {
      const { dialect, member } = data;
      if (!dialect) return [];
      if (data.unread) return [{ dialect, member, commands: [], unread: this.#maskedName(data.unread) }];
      const syntax = UNPUBLISHED[dialect];
      if (syntax)
        return [
          { dialect, member, commands: asWritten(cardsOf(data), syntax, data.first), isOffPage: !member },
        ];
      const followsCommand = dialect === 'tso' && maskedParm !== undefined;
      return [{ dialect, member, commands: this.#commandsIn(data, draft.program ?? '', followsCommand) }];
    });
    if (!maskedParm || utilityOf(draft.program) !== TSO) return blocks;
    const commands = asWritten([unquote(maskedParm)], { syntax: 'commands' }, 1);
    return [{ dialect: 'tso', member: 'PARM', commands, isOffPage: true }, ...blocks];
  }

  /** For SQL and the like, whose readers give only verbs and names. */
  unpublishedInputOf(draft: Draft, dd: string, findCards: FindCards): SqlInput[] {
    return inputOf(draft, new RegExp(`^${dd}$`), findCards).map((data) => ({
      member: data.member,
      unread: data.unread && this.#maskedName(data.unread),
      // Column 72 runs on into column 1.
      lines: cardsOf(data).map((text, index) => ({
        text,
        line: data.first + index,
        runsOn: text.length === CARD_TEXT && !text.includes('--'),
      })),
    }));
  }

  /** Each statement of some data as it is published, and as it is written. Undefined if none of it is published. */
  statementsOf(data: ControlData, draft: Draft): { shown: string; written: string }[] | undefined {
    const language = languageOf(draft.program ?? '', data.dd);
    if (!language || (data.dialect && UNPUBLISHED[data.dialect])) return undefined;
    // A statement's blanks and letter case count only in its literals.
    const spellOut = (literal: string): string =>
      `'${Array.from(literal, (one) => one.codePointAt(0)).join()}'`;
    const written = asWritten(cardsOf(data), language, data.first, (text) =>
      text.replace(/'[^']*'/g, spellOut),
    );
    const followsCommand = data.dialect === 'tso' && draft.parm !== undefined;
    return this.#commandsIn(data, draft.program ?? '', followsCommand).map(({ text }, index) => ({
      shown: text,
      written: written[index]?.text ?? '',
    }));
  }

  #maskedName(dataset: string): string {
    return maskValue(dataset, maskKeywordValue('DSN'), this.#policy.settings);
  }

  #commandsIn(data: ControlData, program: string, followsCommand: boolean): Command[] {
    if (data.symbols || !data.member) return this.#mask(data, program, followsCommand);
    const known = this.#masked.get(data.lines) ?? new Map<string, () => Command[]>();
    const key = [data.first, program, data.dd, followsCommand].join();
    const commands =
      known.get(key) ?? this.#policy.memory.once(() => this.#mask(data, program, followsCommand));
    this.#masked.set(data.lines, known.set(key, commands));
    return commands();
  }

  #mask(data: ControlData, program: string, followsCommand: boolean): Command[] {
    const language = languageOf(program, data.dd);
    if (!language) return [];
    const { settings, parameters } = this.#policy;
    const text = new MaskedText(cardsOf(data), settings);
    const statements = maskControlStatements(
      { first: 1, last: text.lines.length, language, followsCommand },
      { text, parameters, judge: (pieces, rule) => text.judge(text.passage(pieces), rule) },
    );
    return commandsOf(statements, ({ index, from, to }) => text.render(index, from, to), data.first);
  }
}
