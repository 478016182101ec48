/** Turns a member's statements into the steps that would run: procedures expanded, overrides and symbols applied. */
import type { Branch } from './conditions.ts';
import {
  LONGEST_VALUE,
  readOperands,
  splitList,
  substitute,
  unquote,
  type Operands,
  type Symbols,
  withoutParentheses,
} from './operands.ts';
import { addDd, overrideSteps, type Cursor, type DdGroup, type Draft } from './overrides.ts';
import type { JclSource } from './schema.ts';
import { END_OF_JOB, type Statement } from './statements.ts';

export interface Member {
  /** Absent for the member that is being expanded, and for its in-stream procedures. */
  name?: string;
  lines: string[];
  statements: Statement[];
}

export interface Environment {
  /** The procedure or include of that name. `libraries` are those of the job's JCLLIB statement. */
  find: (name: string, libraries: string[]) => Member | undefined;
  /** The symbols that runlog.yaml sets. A member's own outrank them. */
  symbols: Symbols;
}

export interface Expansion extends Pick<JclSource, 'calls' | 'cutShort'> {
  steps: Draft[];
  /** DD statements before any step, such as JOBLIB. */
  loose: DdGroup[];
}

/** z/OS stops at 15 levels too, and far below this many statements. */
const JCL_LIMITS = { nesting: 15, statements: 20_000 } as const;

/** On an EXEC that calls a procedure, every other keyword sets a symbol. */
export const EXEC_KEYWORD =
  /^(?:PROC|PARM|PARMDD|COND|REGION|REGIONX|TIME|ACCT|ADDRSPC|DYNAMNBR|MEMLIMIT|PERFORM|RD|DPRTY)(?:\.|$)/;

/** Where statements are being read: in the member itself, or in a procedure that it calls. */
interface Scope {
  member: Member;
  /** A procedure's own symbols. */
  symbols: Map<string, string> | undefined;
  /** The members that led here. */
  path: string[];
  /** The member's own line that led here. */
  line?: number;
  /** The step of the job that called the procedure. */
  caller?: { name: string; procedure: string };
  open: Cursor;
}

const nothingOpen = (): Cursor => ({ steps: [], areCalled: false, at: 0, part: 0 });

class Expander {
  readonly expansion: Expansion = { steps: [], loose: [], calls: [] };
  readonly #environment: Environment;
  #job: { name: string; cond: string | undefined; hasEnded: boolean } | undefined;
  #libraries: string[] = [];
  #symbols: Map<string, string>;
  #inStream = new Map<string, Member>();
  #branches: Branch[] = [];
  #statements = 0;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.#symbols = new Map(environment.symbols);
  }

  run(statements: Statement[], scope: Scope): void {
    for (let index = 0, statement; (statement = statements[index]); index++) {
      if (++this.#statements > JCL_LIMITS.statements) {
        this.expansion.cutShort = `It expands to more than ${JCL_LIMITS.statements.toLocaleString('en-US')} statements.`;
        return;
      }
      const end =
        statement.operation === 'PROC' && !scope.caller
          ? endOfInStreamProcedure(statements, index)
          : undefined;
      if (end === undefined) this.#apply(statement, scope);
      else
        this.#inStream.set(statement.name, {
          ...scope.member,
          statements: statements.slice(index, (index = end)),
        });
    }
  }

  #apply(statement: Statement, scope: Scope): void {
    const { name, operation } = statement;
    if (operation === 'JOB') {
      this.#job = { name, cond: readOperands(statement.operands).keywords.get('COND'), hasEnded: false };
      this.#libraries = [];
      this.#symbols = new Map(this.#environment.symbols);
      this.#inStream = new Map<string, Member>();
      this.#branches = [];
      scope.open = nothingOpen();
    } else if (operation === 'SET') this.#assign(statement, scope, scope.symbols ?? this.#symbols);
    else if (operation === 'PROC')
      this.#assign(statement, scope, (scope.symbols ??= new Map<string, string>()), true);
    else if (operation === 'JCLLIB') this.#libraries = librariesOf(this.#operands(statement, scope));
    else if (operation === 'IF') {
      const test = statement.operands
        .replace(/\bTHEN$/i, '')
        .replace(/\s+/g, ' ')
        .trim();
      this.#branches = [...this.#branches, { test, isElse: false }];
    } else if (operation === 'ELSE')
      this.#branches = [
        ...this.#branches.slice(0, -1),
        { test: this.#branches.at(-1)?.test ?? '', isElse: true },
      ];
    else if (operation === 'ENDIF') this.#branches = this.#branches.slice(0, -1);
    else if (operation === END_OF_JOB && this.#job) this.#job.hasEnded = true;
    else if (operation === 'EXEC') this.#exec(statement, scope);
    else if (operation === 'DD') this.#dd(statement, scope);
    else if (operation === 'INCLUDE') {
      const included = this.#operands(statement, scope).keywords.get('MEMBER')?.toUpperCase() ?? '';
      const member = this.#enter(
        included,
        this.#environment.find(included, this.#libraries),
        statement,
        scope,
      );
      const inner = member && {
        ...scope,
        member,
        path: [...scope.path, included],
        line: scope.line ?? statement.first,
      };
      if (inner) this.run(member.statements, inner);
      scope.open = inner?.open ?? scope.open;
    }
  }

  /** A procedure's symbols outrank the job's SET statements. `called` are those of a procedure that the text changes. */
  #substitute(text: string, { symbols }: Scope, called?: Symbols): string {
    return substitute(text, {
      get: (name) => called?.get(name) ?? symbols?.get(name) ?? this.#symbols.get(name),
    });
  }

  #operands({ operands }: Statement, scope: Scope, called?: Symbols): Operands {
    const read = readOperands(this.#substitute(operands, scope, called));
    const dataset = read.keywords.get('DSNAME');
    if (dataset !== undefined) read.keywords.set('DSN', dataset).delete('DSNAME');
    return read;
  }

  /** A default yields to the value that the procedure was called with. */
  #assign(
    { operands }: Statement,
    scope: Scope,
    symbols: Map<string, string>,
    areDefaults = false,
  ): Map<string, string> {
    for (const [name, written] of readOperands(operands).keywords) {
      if (areDefaults && symbols.has(name)) continue;
      const value = this.#substitute(unquote(written), scope);
      if (value.length <= LONGEST_VALUE) symbols.set(name, value);
      else symbols.delete(name);
    }
    return symbols;
  }

  /** The member, unless it is missing or a limit forbids it. */
  #enter(name: string, member: Member | undefined, { first }: Statement, scope: Scope): Member | undefined {
    const { calls } = this.expansion;
    const line = scope.line ?? first;
    if (
      name &&
      !this.#inStream.has(name) &&
      !calls.findLast((call) => call.line === line && call.name === name)
    )
      calls.push({ name, line, ...(!member && { missing: true }) });
    if (member && scope.path.includes(name)) this.expansion.cutShort = `${name} calls itself.`;
    else if (member && scope.path.length >= JCL_LIMITS.nesting)
      this.expansion.cutShort = `Procedures and includes nest more than ${String(JCL_LIMITS.nesting)} deep.`;
    else return member;
    return undefined;
  }

  #exec(statement: Statement, scope: Scope): void {
    const operands = this.#operands(statement, scope);
    const { positional, keywords } = operands;
    const { steps } = this.expansion;
    const called = keywords.get('PROC')?.toUpperCase() ?? positional[0];
    const found =
      called === undefined
        ? called
        : (this.#inStream.get(called) ?? this.#environment.find(called, this.#libraries));
    // After a procedure's name, PGM is one of its symbols.
    const program = found ? undefined : keywords.get('PGM')?.toUpperCase();
    const procedure = program === undefined ? (called ?? '') : undefined;
    const member = procedure === undefined ? undefined : this.#enter(procedure, found, statement, scope);
    const start = steps.length;
    const line = scope.line ?? statement.first;
    const name = scope.caller?.name ?? statement.name;
    const given = procedure ? [...this.#assign(statement, scope, new Map())] : [];
    const symbols = new Map(given.filter(([keyword]) => !EXEC_KEYWORD.test(keyword)));
    if (member && procedure) {
      const inner: Scope = {
        member,
        symbols,
        path: [...scope.path, procedure],
        line,
        caller: { name, procedure },
        open: nothingOpen(),
      };
      // A nested procedure sees its caller's symbols where it has none of its own.
      const outer = this.#symbols;
      if (scope.symbols) this.#symbols = new Map([...outer, ...scope.symbols]);
      this.run(member.statements, inner);
      this.#symbols = outer;
      overrideSteps(steps.slice(start), operands);
    } else {
      steps.push({
        name,
        procStep: scope.caller ? statement.name : null,
        program: program ?? null,
        procedure: procedure ?? scope.caller?.procedure,
        parm: keywords.get('PARM'),
        cond: keywords.get('COND'),
        job: this.#job?.name,
        jobCond: this.#job?.cond,
        branches: this.#branches,
        isAfterEndOfJob: this.#job?.hasEnded ?? false,
        groups: [],
        line,
      });
    }
    scope.open = { ...nothingOpen(), steps: steps.slice(start), areCalled: member !== undefined, symbols };
  }

  #dd(statement: Statement, scope: Scope): void {
    const { data, first, last } = statement;
    const isUnannounced = last < first;
    if (isUnannounced && scope.open.steps.length === 0) return;
    const part = {
      ...this.#operands(statement, scope, scope.open.symbols),
      line: scope.line ?? first,
      data: data && { ...data, lines: scope.member.lines, member: scope.member.name },
    };

    addDd(statement.name, part, scope.open, this.expansion.loose);
  }
}

/** `ORDER=(PAY.TEST.PROCLIB,'PAY.PROCLIB')` */
function librariesOf({ keywords }: Operands): string[] {
  const order = keywords.get('ORDER')?.toUpperCase() ?? '';
  return splitList(withoutParentheses(order)).map(unquote);
}

/** The PEND of a procedure that is defined inside a job. Undefined if the member is that procedure itself. */
function endOfInStreamProcedure(statements: Statement[], start: number): number | undefined {
  let end = start + 1;
  while (end < statements.length && !/^(?:PEND|PROC|JOB)$/.test(statements[end]?.operation ?? '')) end++;
  if (statements[end]?.operation !== 'PEND') return undefined;
  return statements.some(({ operation }, index) =>
    index < start ? operation === 'JOB' : index > end && operation === 'EXEC',
  )
    ? end
    : undefined;
}

export function expand({ lines, statements }: Member, environment: Environment): Expansion {
  const expander = new Expander(environment);
  expander.run(statements, {
    member: { lines, statements },
    symbols: undefined,
    path: [],
    open: nothingOpen(),
  });
  return expander.expansion;
}
