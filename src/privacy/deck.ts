/** Masks JCL line by line, whether it is a member or the JCL in a listing. */
import type { Memory } from '../common/memory.ts';
import { national } from '../common/national.ts';
import type { Piece } from '../jcl/control-cutter.ts';
import {
  CARD_WIDTH,
  cardText,
  scanOperands,
  STATEMENT_HEAD,
  statementText,
  withoutSequenceNumber,
  type Deck,
  type Span,
  type Statement,
} from '../jcl/statements.ts';
import { findLoginLines, findOpenData, readCommentRun } from './commented-out.ts';
import { maskComments } from './comments.ts';
import { maskControlStatements, type ControlBlock } from './control-statements.ts';
import { maskControlLine, operandsRule, type StatementContext } from './jcl-operands.ts';
import { describeOmitted, MaskedText } from './masked-text.ts';
import { maskUnlessName } from './names.ts';
import type { ParameterRules } from './parameters.ts';
import type { PrivacySettings } from './policy.ts';
import type { SourceLine } from './published.ts';
import { MASK_ALL, MASK_NOTHING, type Mark, type MaskRule } from './rules.ts';
import { SymbolTable } from './symbols.ts';

export interface Policy {
  settings: PrivacySettings;
  parameters: ParameterRules;
  memory: Memory;
}

/** What only the expansion of a member can tell. Lines count from 1. */
export interface DeckFacts {
  /** The program that the EXEC on a line runs, or that a step of its procedure does. */
  programAt: (line: number, procStep: string | undefined) => string | undefined;
  /** The control statements that start on a line. Any other in-stream data is left out. */
  controlAt: (line: number) => ControlBlock | undefined;
  /** Whether the symbols that a statement sets may be used in a procedure or an include that the archive lacks. */
  reachesMissingJcl: (statement: Statement) => boolean;
}

const SLASHES = '//'.length;
/** `//   DISP=SHR,`: a continuation that has lost its statement. */
const STRAY_OPERANDS = national(/^\/\/\s+(?=[\w#$@.]+=)/);

export class MaskedDeck {
  readonly text: MaskedText;
  readonly symbols: SymbolTable;
  readonly #deck: Deck;
  readonly #parameters: ParameterRules;
  readonly #facts: DeckFacts;
  /** By the index of a statement's line, where its remark starts. */
  readonly #remarks = new Map<number, number>();
  readonly #controlLines = new Set<number>();
  /** The indexes of the lines whose remark says that a secret follows. */
  readonly #announcements = new Set<number>();
  readonly #loginLines: Set<number>;
  readonly #openData: Set<number>;

  /** Masks all but the values of symbols, which wait until the uses in every member are known. */
  constructor(written: string[], deck: Deck, facts: DeckFacts, { settings, parameters }: Policy) {
    const lines = written.map((line, index) => {
      const isStatement = typeof deck.kinds[index] === 'object' && line.length <= CARD_WIDTH;
      return withoutSequenceNumber(isStatement ? statementText(line) : line);
    });
    this.text = new MaskedText(lines, settings);
    this.symbols = new SymbolTable(parameters);
    this.#deck = deck;
    this.#parameters = parameters;
    this.#facts = facts;
    this.#openData = findOpenData(deck.statements);
    this.#loginLines = findLoginLines(deck.statements, lines.length);

    for (const statement of deck.statements) {
      this.#maskStatement(statement, written);
      if (statement.data) this.#maskData(statement.data, written);
    }
    for (let index = 0; index < lines.length; index++) {
      const kind = deck.kinds[index];
      if (kind === 'comment') index = this.#maskCommentRun(index) - 1;
      else if (kind === 'control') this.#judge([this.text.wholeLine(index)], maskControlLine);
      else if (kind !== 'data' && !this.#remarks.has(index)) this.#maskUnknownStatement(index);
    }
  }

  sourceLines(): SourceLine[] {
    const lines: SourceLine[] = [];
    for (let index = 0, kind; (kind = this.#deck.kinds[index]); index++) {
      const number = index + 1;
      const omitted = this.text.omittedAt(index);
      if (omitted) {
        lines.push({ number, kind: 'omitted', text: describeOmitted(omitted.count, omitted.reason) });
        index += omitted.count - 1;
      } else if (typeof kind === 'string') lines.push({ number, kind, text: this.text.render(index) });
      else {
        const remark = this.#remarks.get(index) ?? Infinity;
        const text = this.text.render(index, 0, remark);
        const headEnd = STATEMENT_HEAD.exec(this.text.lines[index] ?? '')?.[0].trimEnd().length ?? Infinity;
        lines.push({
          number,
          kind: headEnd <= kind.from && this.#remarks.has(index) ? 'statement' : 'continuation',
          text,
          remark: this.text.render(index, remark) || undefined,
        });
      }
    }
    return lines;
  }

  readonly #judge = (pieces: Piece[], rule: MaskRule, statement?: Statement): Mark[] => {
    const passage = this.text.passage(pieces);
    const marks = this.text.judge(passage, rule);
    this.symbols.record(passage, marks, statement && this.#facts.reachesMissingJcl(statement));
    return marks;
  };

  #maskStatement(statement: Statement, written: string[]): void {
    const { operation, name, first, last } = statement;
    const operands: Piece[] = [];
    const remarks: Piece[] = [];
    for (let index = first - 1; index < last; index++) {
      const kind = this.#deck.kinds[index];
      if (typeof kind !== 'object') continue;
      const { length } = this.text.lines[index] ?? '';
      const to = Math.min(kind.to, length);
      operands.push({ index, from: Math.min(kind.from, to), to });
      this.#remarks.set(index, to);
      if (to === length) continue;
      // Operands that run past the card's end were cut there, and their tail is no remark.
      const isCut = to >= statementText(written[index] ?? '').trimEnd().length;
      if (isCut) this.#judge([{ index, from: to, to: length }], MASK_ALL.parameters);
      else remarks.push({ index, from: to, to: length });
    }
    if (operands.length === 0) return;
    if (name) this.#judge([{ index: first - 1, from: SLASHES, to: SLASHES + name.length }], maskUnlessName);
    const programOf: StatementContext['programOf'] = (procStep) => this.#facts.programAt(first, procStep);
    const rule = operandsRule(operation, { parameters: this.#parameters, programOf });
    // The lines of a condition are not joined into one word, as those of other operands are.
    const passages = operation === 'IF' ? operands.map((piece) => [piece]) : [operands];
    const marks = passages.flatMap((pieces) => this.#judge(pieces, rule, statement));
    if (remarks.length > 0) this.#maskRemarks(remarks, operands, marks);
  }

  #maskRemarks(remarks: Piece[], operands: Piece[], marks: Mark[]): void {
    // In `PARM=USER SECRET`, what JCL takes for a remark was meant as a part of the value.
    const hasFreeText =
      marks.some(({ masks }) => masks) || /\bPARM\b/i.test(this.text.passage(operands).text);
    for (const piece of hasFreeText ? remarks : [])
      if (/^ \S/.test(this.text.passage([piece]).text)) this.#judge([piece], MASK_ALL.parameters);
    const announcesSecret = maskComments(remarks, this.text, this.#parameters);
    if (announcesSecret) this.#announcements.add(remarks.at(-1)?.index ?? -1);
  }

  #maskUnknownStatement(index: number): void {
    const line = this.text.lines[index] ?? '';
    const from = STRAY_OPERANDS.exec(line)?.[0].length;
    const to = from === undefined ? SLASHES : scanOperands(line, from, false).to;
    if (from !== undefined)
      this.#judge([{ index, from, to }], operandsRule(undefined, { parameters: this.#parameters }));
    this.#judge([{ index, from: to, to: line.length }], MASK_ALL.parameters);
  }

  #maskData({ first, last }: Span, written: string[]): void {
    const control = this.#facts.controlAt(first);
    const end = control?.last ?? first - 1;
    for (let index = first - 1; index < end; index++) {
      this.text.lines[index] = cardText(written[index] ?? '');
      this.#controlLines.add(index);
    }
    const tools = { text: this.text, parameters: this.#parameters, judge: this.#judge };
    if (control) maskControlStatements(control, tools);
    this.#omitData(Array.from({ length: last - end }, (_, offset) => end + offset));
  }

  #omitData(indexes: number[]): void {
    for (const index of indexes) this.text.omit(index, 'in-stream-data');
    const pieces = indexes.map((index) => this.text.wholeLine(index));
    if (!this.text.withholds('in-stream-data')) this.#judge(pieces, MASK_NOTHING);
    else this.symbols.record(this.text.passage(pieces), [{ from: 0, to: Infinity, masks: 'in-stream-data' }]);
  }

  /** Returns the index of the first line after the run. */
  #maskCommentRun(first: number): number {
    const { kinds } = this.#deck;
    let end = first;
    while (kinds[end] === 'comment') end++;
    const run = readCommentRun(this.text.lines, first, end, {
      followsOpenData: this.#openData.has(first - 1),
      isInLoginStep: this.#loginLines.has(first),
      isControl: this.#controlLines.has(first - 1),
      dataGoesOn: kinds[end] === 'data' || this.text.lines[end] === '/*',
    });
    for (const { operation, operands } of run.statements)
      this.#judge(operands, operandsRule(operation, { parameters: this.#parameters }));
    this.#omitData(run.data);
    maskComments(run.prose, this.text, this.#parameters, this.#announcements.has(first - 1));
    for (let index = first; index < end; index++) this.text.omit(index, 'comments');
    return end;
  }
}
