/** Masks the in-stream data of a known utility, statement by statement. */
import type { Span } from '../jcl/statements.ts';
import { cutCards, maskCard, maskSortSymbol, operandsStart } from './cards.ts';
import { cutCommands, isKnownCommand, maskCommand, type CutStatements } from './commands.ts';
import { maskComments } from './comments.ts';
import type { Language } from './languages.ts';
import type { MaskedText, Piece } from './masked-text.ts';
import type { ParameterRules } from './parameters.ts';
import { MASK_ALL, type MaskRule } from './rules.ts';

export interface ControlBlock extends Span {
  language: Language;
  /** The step's PARM has a command, which may read these lines. */
  followsCommand: boolean;
}

interface Tools {
  text: MaskedText;
  parameters: ParameterRules;
  judge: (pieces: Piece[], rule: MaskRule) => unknown;
}

interface Reader extends CutStatements {
  rule: MaskRule;
  isKnown: (statement: string) => boolean;
}

/** `%MYEXEC`: the sign says that it is a command. */
const CALLS_EXEC = /^\s*%[A-Z#$@]/i;

/** `CALL 'PAY.LOAD(X)'`, `RUN PROGRAM(X)` */
const RUNS_PROGRAM = /^\s*(?:CALL|RUN|EXEC|EX|ISPSTART)\b/i;

function readerOf({ first, last, language }: ControlBlock, { text: { lines }, parameters }: Tools): Reader {
  switch (language.syntax) {
    case 'commands':
      return {
        ...cutCommands(lines, first - 1, last),
        rule: (statement) => maskCommand(statement, language, parameters),
        isKnown: (statement) => isKnownCommand(statement, language),
      };
    case 'cards':
      return {
        ...cutCards(lines, first - 1, last, language),
        rule: (statement) => maskCard(statement, language),
        isKnown: (statement) => operandsStart(statement, language) !== undefined,
      };
    case 'sort symbols':
      return { ...cutCards(lines, first - 1, last), rule: maskSortSymbol, isKnown: () => true };
  }
}

export function maskControlStatements(block: ControlBlock, tools: Tools): void {
  const { text, parameters, judge } = tools;
  const { statements, comments, rule, isKnown } = readerOf(block, tools);
  // A program, or a command that we do not know, may read the lines after it. Their first word may be a password.
  let mayBeInput = block.followsCommand;
  for (const pieces of statements.filter(({ length }) => length > 0)) {
    const statement = text.passage(pieces).text;
    const known = isKnown(statement);
    judge(pieces, mayBeInput && !known && !CALLS_EXEC.test(statement) ? MASK_ALL.literals : rule);
    mayBeInput = !known || RUNS_PROGRAM.test(statement);
  }
  maskComments(comments, text, parameters);
}
