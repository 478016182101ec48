/** The files that a program opens, through its copybooks and the programs that it calls. */
import { groupBy } from '../common/group.ts';
import { memberFinder, sameInAll, type Location, type MemberFinder } from '../common/member-finder.ts';
import { codeOf } from './code.ts';
import type { ProgramFile, ProgramSource } from './schema.ts';
import { programIdIn, statementsIn, type Statement } from './statements.ts';

export interface CobolProgram {
  file: string;
  name: string;
  programId: string | undefined;
  statements: Statement[];
}

/** A text that may be a copybook, or a utility's control statements. Only its use tells which. */
export interface LibraryText {
  file: string;
  name: string;
  lines: string[];
}

type Program = CobolProgram & Location;
type Placed = Statement & { place: string };

const DEEPEST_COPY = 10;
/** Copybooks that each copy the next many times could grow without end. */
const MOST_COPIES = 2000;
/** `ACCT-FILE`, `BINS`: a whole word. `:TAG:` and `(TAG)` replace a part of one. */
const WHOLE_WORD = /^\w(?:[\w-]*\w)?$/;
/** `CEE3ABD`, `CBLTDLI`, `MQGET`: IBM's own routines, which no archive has. */
const SYSTEM_ROUTINE = /^(?:CEE|ILBO|IGZ|DSN|DFH|CBL|AIBTDLI|MQ|CSQ|BPX)/;

export function readProgram(lines: string[], file: string, name: string): CobolProgram {
  const code = codeOf(lines);
  // A piece of a long string keeps all of it in memory, and a copy does not.
  return structuredClone({ file, name, programId: programIdIn(code), statements: statementsIn(code) });
}

function replaced(code: string, [from, to]: [string, string]): string {
  if (!WHOLE_WORD.test(from)) return from ? code.replaceAll(from, () => to) : code;
  return code.replace(new RegExp(`(?<![\\w-])${from}(?![\\w-])`, 'g'), () => to);
}

/** Returns a function that works a value out once for each key. */
function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => values.get(key) ?? (values.set(key, make(key)).get(key) as Value);
}

export class ProgramLibrary {
  readonly #textsRead: Set<string>;
  readonly #findByName: MemberFinder<Program>;
  readonly #findById: MemberFinder<Program>;
  readonly #findText: MemberFinder<LibraryText & Location>;
  readonly #byName: Map<string | undefined, Program[]>;
  readonly #byId: Map<string | undefined, Program[]>;

  /** The file of each copybook that is read is added to `textsRead`. */
  constructor(
    programs: Program[],
    findText: MemberFinder<LibraryText & Location>,
    untitled: ReadonlySet<string | null>,
    textsRead: Set<string>,
  ) {
    this.#textsRead = textsRead;
    this.#byName = groupBy(programs, ({ name }) => name);
    this.#byId = groupBy(programs, ({ programId }) => programId);
    this.#findByName = memberFinder(programs, untitled);
    this.#findById = memberFinder(programs, untitled, ({ programId }) => programId ?? '');
    this.#findText = findText;
  }

  /** The sources that a job or a program may mean by a name. There are several if nothing chooses between them. */
  find(name: string, from: Location): ProgramSource[] {
    return this.#candidates(name, from).map(this.#sourceOf);
  }

  /** Every source of that name. */
  all(name: string): ProgramSource[] {
    return (this.#byName.get(name) ?? this.#byId.get(name) ?? []).map(this.#sourceOf);
  }

  /** A load module has its source member's name more often than its PROGRAM-ID. */
  #candidates(name: string, from: Location): Program[] {
    return (this.#byName.has(name) ? this.#findByName : this.#findById)(name, from);
  }

  readonly #sourceOf = remembered((main: Program): ProgramSource => {
    const files: ProgramFile[] = [];
    const missing = new Set<string>();
    // A set visits what is added to it on the way.
    const reached = new Set([main]);
    for (const program of reached) {
      const own = this.#ownPart(program);
      files.push(
        ...own.files.map((one) => (program === main ? one : { ...one, calledProgram: program.name })),
      );
      for (const name of own.calls) {
        const called = sameInAll(this.#candidates(name, program), ({ statements }) => statements);
        if (called) reached.add(called);
        else if (name && !SYSTEM_ROUTINE.test(name) && name !== program.programId) missing.add(name);
      }
    }
    return { file: main.file, release: main.release, files, missing: [...missing] };
  });

  readonly #ownPart = remembered((program: Program): { files: ProgramFile[]; calls: string[] } => {
    const files: ProgramFile[] = [];
    const calls: string[] = [];
    // A later program in the same source may select a file of the same name.
    const selected = new Map<string, ProgramFile | undefined>();
    for (const statement of this.#withCopybooks(program)) {
      const { kind, place: member } = statement;
      if (kind === 'call') calls.push(statement.program);
      else if (kind === 'open')
        selected
          .get(statement.file)
          ?.opens.push({ statement: statement.statement, member, line: statement.line });
      else if (kind === 'select') {
        const { file: name, dd, hasAlternateKey, line } = statement;
        const alternate = hasAlternateKey ? { hasAlternateKey } : {};
        const file = dd === undefined ? dd : { dd, name, ...alternate, select: { member, line }, opens: [] };
        selected.set(name, file);
        if (file) files.push(file);
      }
    }
    return { files, calls };
  });

  readonly #statementsOfCopybook = remembered(({ lines }: LibraryText) => statementsIn(codeOf(lines)));

  #withCopybooks(program: Program): Placed[] {
    let copies = 0;
    const expand = (statements: Statement[], path: string[]): Placed[] =>
      statements.flatMap((statement) => {
        if (statement.kind !== 'copy') return { ...statement, place: path.at(-1) ?? '' };
        const { member, replacing } = statement;
        const candidates = this.#findText(member, program);
        const copybook = sameInAll(candidates, this.#statementsOfCopybook);
        if (!copybook || path.length > DEEPEST_COPY || ++copies > MOST_COPIES) return [];
        this.#textsRead.add(copybook.file);
        const asWritten = this.#statementsOfCopybook(copybook);
        const needsReplacing = asWritten.length > 0 && replacing.length > 0;
        const own = needsReplacing
          ? statementsIn(replacing.reduce(replaced, codeOf(copybook.lines)))
          : asWritten;
        return expand(own, [...path, member]);
      });
    return expand(program.statements, [program.name]);
  }
}
