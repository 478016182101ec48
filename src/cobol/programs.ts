/** The archive's programs: each is read once, and joined to its copybooks and to the sources that it calls. */
import { groupBy } from '../common/group.ts';
import { memberFinder, sameInAll, type Location, type MemberFinder } from '../common/member-finder.ts';
import type { Memory } from '../common/memory.ts';
import type { Unopened } from '../common/unopened.ts';
import { groupUnseen, type Unseen } from '../common/unseen.ts';
import { CallGraph } from './calls.ts';
import { codeOf } from './code.ts';
import type { LibraryTexts } from './library-texts.ts';
import { loadModuleOf, type LoadModule } from './load-module.ts';
import { ownFactsOf, SYSTEM_ROUTINE, type OwnFacts } from './own-facts.ts';
import { preprocess, type Preprocessed } from './preprocess.ts';
import type { ProgramSource } from './schema.ts';
import { statementsIn } from './find-statements.ts';
import { cutWords } from './words.ts';

export interface CobolProgram {
  file: string;
  name: string;
  /** What `codeOf` gives. It is cut into words when its copybooks are known. */
  code: string;
}

export type UnopenedProgram = Unopened<CobolProgram> & Pick<CobolProgram, 'name'>;

interface Program extends Location, Omit<Preprocessed, 'words' | 'copybooks'> {
  name: string;
  programId: string | undefined;
  facts: OwnFacts;
  /** Each with the reason why it is not put in, if it is not. */
  copybooks: { name: string; lack?: 'missing' | 'differs' }[];
  textsRead: string[];
}

/** `SQLCA`, `DFHAID`, `CMQV`: IBM's own copybooks, which no archive has. */
const SYSTEM_COPYBOOK = /^(?:SQLCA$|SQLDA$|DFH|CMQ|CEE|DSN|IGZ)/;

export const readProgram = (lines: string[], file: string, name: string): CobolProgram => ({
  file,
  name,
  code: codeOf(lines),
});

function compile({ file, release, name, open }: UnopenedProgram & Location, texts: LibraryTexts): Program {
  const read = new Set<string>();
  const findCopybook = texts.copybooksFor({ file, release }, read);
  const { words, copybooks, ...rest } = preprocess(cutWords(open().code, name), findCopybook);
  const statements = statementsIn(words);
  // A piece of a long string keeps all of it in memory, and a copy does not.
  return structuredClone({
    ...{ file, release, name, ...rest },
    programId: statements.find((statement) => statement.kind === 'program')?.name,
    facts: ownFactsOf(statements, name),
    copybooks: Array.from(copybooks, ([copybook, lack]) => ({ name: copybook, lack })),
    textsRead: [...read],
  });
}

/** What a source does, wherever it says so. */
const behaviourOf = ({ facts }: Program): string =>
  JSON.stringify(facts, (key, value: unknown) => (key === 'line' || key === 'copybooks' ? undefined : value));

export class ProgramLibrary {
  /** By file, each with only its own facts. */
  readonly sources: Map<string, ProgramSource>;
  readonly calls: CallGraph;
  readonly #texts: LibraryTexts;
  readonly #modules = new Map<string, LoadModule>();
  readonly #dependOnModules: (subject: string) => void;
  readonly #findByName: MemberFinder<Program>;
  readonly #findById: MemberFinder<Program>;
  readonly #byName: Map<string | undefined, Program[]>;
  readonly #byId: Map<string | undefined, Program[]>;

  constructor(
    written: (UnopenedProgram & Location)[],
    texts: LibraryTexts,
    { untitled, memory }: { untitled: ReadonlySet<string | null>; memory: Memory },
  ) {
    const programs = written.map((program) =>
      memory.recall('programs', program.file, () => compile(program, texts)).value(),
    );
    for (const { textsRead } of programs) for (const file of textsRead) texts.read.add(file);
    this.#dependOnModules = memory.watch('module', (subject) => {
      const [name, file, release] = JSON.parse(subject) as [string, string, string | null];
      const sources = this.#sourcesOf(this.#candidates(name, { file, release }));
      return sources.map((source) => this.calls.stampOf(source)).join();
    });
    this.#texts = texts;
    this.#byName = groupBy(programs, ({ name }) => name);
    this.#byId = groupBy(programs, ({ programId }) => programId);
    this.#findByName = memberFinder(programs, untitled);
    this.#findById = memberFinder(programs, untitled, ({ programId }) => programId ?? '');
    this.sources = new Map(programs.map((program) => [program.file, this.#link(program)]));
    this.calls = new CallGraph([...this.sources.values()]);
  }

  /** What a job may mean by a name. There are several if nothing chooses between them, and they differ. */
  modulesOf(name: string, from: Location): LoadModule[] {
    this.#dependOnModules(JSON.stringify([name, from.file, from.release]));
    return this.#sourcesOf(this.#candidates(name, from)).map((source) => {
      const key = `${name} ${source.file}`;
      if (!this.#modules.has(key))
        this.#modules.set(key, loadModuleOf({ name, source }, this.calls.subprogramsOf(source.file)));
      return this.#modules.get(key) as LoadModule;
    });
  }

  /** By each name that a file or else a PROGRAM-ID has, all of its sources. */
  byName(): Map<string, ProgramSource[]> {
    return new Map(
      [...this.#byId, ...this.#byName].map(([name = '', programs]) => [name, this.#sourcesOf(programs)]),
    );
  }

  /** Why a program has no COBOL source. */
  whyUnread(name: string, from: Location): Unseen {
    return { kind: this.#texts.isInOtherLanguage(name, from) ? 'other language' : 'no source', name };
  }

  #sourcesOf(programs: Program[]): ProgramSource[] {
    return programs.map(({ file }) => this.sources.get(file) as ProgramSource);
  }

  /** A load module has its source member's name more often than its PROGRAM-ID. */
  #candidates(name: string, from: Location): Program[] {
    const found = (this.#byName.has(name) ? this.#findByName : this.#findById)(name, from);
    return sameInAll(found, behaviourOf) ? found.slice(0, 1) : found;
  }

  #link(program: Program): ProgramSource {
    const { file, release, name, programId, copybooks, cutShort, hasOpenChoice } = program;
    const { calls: named, gaps, unseen: own, cicsFiles, ...facts } = program.facts;
    const unseen = [...own];
    const missing: string[] = [];
    const calls = named.flatMap((call): ProgramSource['calls'] => {
      const [called, another] = this.#candidates(call.program, program);
      if (called && !another) return [{ ...call, file: called.file }];
      if (!called && SYSTEM_ROUTINE.test(call.program)) return [];
      unseen.push(
        called ? { kind: 'differing sources', name: call.program } : this.whyUnread(call.program, program),
      );
      if (!called) missing.push(call.program);
      return [call];
    });
    const lacks = new Map(copybooks.map((copybook) => [copybook.name, copybook.lack]));
    for (const copybook of gaps.filter((one) => !SYSTEM_COPYBOOK.test(one)))
      if (lacks.get(copybook) === 'missing') unseen.push({ kind: 'missing copybook', name: copybook });
    for (const [copybook, lack] of lacks)
      if (lack === 'differs') unseen.push({ kind: 'differing sources', name: copybook });
    if (cutShort) unseen.push({ kind: 'limit', name });
    if (hasOpenChoice) unseen.push({ kind: 'compile-time choice', name });
    return {
      file,
      release,
      programId,
      ...facts,
      cicsFiles: cicsFiles.map((one) => ({
        ...one,
        datasets: this.#texts.datasetsOfCicsFile(one.name, program),
      })),
      copybooks: Array.from(lacks, ([copybook, lack]) => ({
        name: copybook,
        ...(lack && {
          notRead: lack === 'missing' && SYSTEM_COPYBOOK.test(copybook) ? ("IBM's own" as const) : lack,
        }),
      })),
      calls,
      missing,
      unseen: groupUnseen(unseen),
      cutShort,
    };
  }
}
