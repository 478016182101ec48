/** The archive's other texts. Only its use tells whether one is a copybook or a utility's control statements. */
import { groupBy } from '../common/group.ts';
import { lazily } from '../common/lazily.ts';
import {
  isInOtherLibrary,
  sameInAll,
  watchedFinder,
  type Location,
  type MemberFinder,
} from '../common/member-finder.ts';
import type { Memory } from '../common/memory.ts';
import type { Unopened } from '../common/unopened.ts';
import { cicsFilesDefinedIn, type CicsDefinition } from './cics-definitions.ts';
import { codeOf } from './code.ts';
import type { FindCopybook } from './preprocess.ts';
import { statementsIn } from './find-statements.ts';
import type { Statement } from './statement.ts';
import { cutWords, type Word } from './words.ts';

export interface LibraryText {
  file: string;
  name: string;
  /** Empty for the two kinds below. */
  lines: string[];
  isTooLong?: true;
  isInOtherLanguage?: true;
}

export type UnopenedText = Unopened<LibraryText> & Omit<LibraryText, 'lines'>;

type Text = UnopenedText & Location;

/** `PAYCALC CSECT`, `PROC OPTIONS(MAIN)`, or the comment that starts a REXX exec. */
const SIGN_OF_OTHER_LANGUAGE = /^[^\s*]* +CSECT\b|\bPROC(?:EDURE)?\b.*\bOPTIONS *\(|^\s*\/\*.*\bREXX\b/i;
/** Control statements, definitions and data, which may have the name of their copybook. */
const NEVER_A_COPYBOOK = /\.(?:ctl|ddl|dbd|psb|csd|dat)(?:\.txt)?$/i;
/** All that a copybook can say of files, tables and calls. Its data items may differ from another's without harm. */
const TELLING_STATEMENTS = new Set<Statement['kind']>(['select', 'open', 'call', 'sql', 'cics']);

export class LibraryTexts {
  /** The files that were taken as copybooks, control statements or definitions. */
  readonly read = new Set<string>();
  /** Those of them that were too long to be read. */
  readonly tooLong = new Set<string>();
  readonly #findCards: MemberFinder<Text>;
  readonly #findCopybook: MemberFinder<Text>;
  readonly #findAny: MemberFinder<Text>;
  readonly #words = new Map<Text, Word[]>();
  readonly #behaviours = new Map<Text, string>();
  readonly #memory: Memory;
  readonly #cicsFiles: () => Map<string | null, (Location & CicsDefinition)[]>;

  /** `definedInJobs` gives the files that the jobs which run DFHCSDUP define in-stream. */
  constructor(
    texts: Text[],
    surroundings: { untitled: ReadonlySet<string | null>; memory: Memory },
    definedInJobs: () => (Location & CicsDefinition)[],
  ) {
    const { untitled, memory } = surroundings;
    const members = texts.filter(({ isInOtherLanguage }) => !isInOtherLanguage);
    const copybooks = members.filter(({ file }) => !NEVER_A_COPYBOOK.test(file));
    this.#memory = memory;
    this.#findAny = watchedFinder('text', texts, surroundings);
    this.#findCards = watchedFinder('cards', members, surroundings);
    this.#findCopybook = watchedFinder('copybook', copybooks, surroundings);
    this.#cicsFiles = lazily(() => {
      const inTexts = members.flatMap(({ file, release, open }) =>
        memory
          .recall('cics-in-texts', file, () => cicsFilesDefinedIn(open().lines))
          .value()
          .map((one) => ({ ...one, file, release })),
      );
      const defined = [...inTexts, ...definedInJobs()].map((one) =>
        untitled.has(one.release) ? { ...one, release: null } : one,
      );
      return groupBy(defined, ({ name }) => name);
    });
  }

  /** The member of a library that a DD names. Undefined if there are several that differ. */
  find(library: string, member: string, job: Location): LibraryText | undefined {
    return sameInAll(
      this.#findCards(member, job, [library]).filter(({ file }) => !isInOtherLibrary(file, library)),
      ({ open }) => open().lines.map((line) => line.trimEnd()),
    )?.open();
  }

  /** Each file that it looks at is added to `read`. */
  copybooksFor(program: Location, read: Set<string>): FindCopybook {
    return (name, library) => {
      const candidates = this.#findCopybook(name, program, library ? [library] : []);
      for (const { file } of candidates) read.add(file);
      const copybook = sameInAll(candidates, (one) => this.#behaviourOf(one));
      if (!copybook) return candidates.length > 0 ? 'differs' : 'missing';
      return copybook.isTooLong ? 'too long' : this.#wordsOf(copybook);
    };
  }

  isInOtherLanguage(program: string, from: Location): boolean {
    const hasSign = ({ file, open }: Text): boolean =>
      this.#memory
        .recall('languages', file, () => open().lines.some((line) => SIGN_OF_OTHER_LANGUAGE.test(line)))
        .value();
    return this.#findAny(program, from).some((text) => text.isInOtherLanguage ?? hasSign(text));
  }

  /** A release's own definitions outrank the shared ones. */
  datasetsOfCicsFile(name: string | null, { release }: Location): string[] {
    const byRelease = groupBy(this.#cicsFiles().get(name) ?? [], (definition) => definition.release);
    const definitions = byRelease.get(release) ?? byRelease.get(null) ?? [];
    for (const { file } of definitions) this.read.add(file);
    return [...new Set(definitions.map(({ dataset }) => dataset))];
  }

  #wordsOf(text: Text): Word[] {
    // If the cutter's own words lived long, V8 would put every program's in its old space, which takes 200 MB more.
    if (!this.#words.has(text))
      this.#words.set(
        text,
        cutWords(codeOf(text.open().lines), text.name).map((word) => ({ ...word })),
      );
    return this.#words.get(text) as Word[];
  }

  #behaviourOf(text: Text): string {
    if (!this.#behaviours.has(text)) {
      const words = this.#wordsOf(text);
      const copied = words.filter((_, at) => /^(?:COPY|INCLUDE)$/.test(words[at - 1]?.text ?? ''));
      const telling = statementsIn(words).filter(({ kind }) => TELLING_STATEMENTS.has(kind));
      const withoutLines = (key: string, value: unknown): unknown => (key === 'line' ? undefined : value);
      this.#behaviours.set(text, JSON.stringify([text.isTooLong, copied, telling], withoutLines));
    }
    return this.#behaviours.get(text) as string;
  }
}
