/** The one way from JCL and listings as they were read to what may be published of them. */
import { ProgramLibrary, type CobolProgram, type LibraryText } from '../cobol/programs.ts';
import type { ProgramSource } from '../cobol/schema.ts';
import { isInOtherLibrary, memberFinder, sameInAll, type Location } from '../common/member-finder.ts';
import { compareText } from '../common/text.ts';
import { expandLibrary, type Placement } from '../jcl/library.ts';
import type { JclFile } from '../jcl/member.ts';
import type { Symbols } from '../jcl/operands.ts';
import type { JobReading } from '../listing/listing.ts';
import { excludedJclFinder, type ExcludedMember } from './excluded.ts';
import { findKnownNames } from './known-names.ts';
import { publishJob, readListedJcl } from './listings.ts';
import { publishMembers, type Libraries } from './members.ts';
import { ParameterRules } from './parameters.ts';
import type { PrivacySettings } from './policy.ts';
import type { MaskedPlace, PublishedJob, PublishedMember } from './published.ts';

declare const CONTENTS: unique symbol;
/** A raw reading. Code that carries one cannot look into it: only this file can. */
export interface Sealed<Value> {
  readonly [CONTENTS]: Value;
}

export const seal = <Value>(value: Value): Sealed<Value> => value as Sealed<Value>;
const unseal = <Value>(sealed: Sealed<Value>): Value => sealed as Value;

export interface PrivateInput {
  members?: Sealed<JclFile>[];
  jobs?: Sealed<JobReading>[];
  excluded?: Sealed<ExcludedMember>[];
  programSources?: Sealed<CobolProgram>[];
  texts?: Sealed<LibraryText>[];
}

export interface Surroundings extends Placement {
  /** The members, programs and datasets that the logs name. */
  namesInLogs: () => string[];
}

export interface PublishedRecord {
  /** In order of name. A member's versions start with the shared one, and go on in order of release. */
  members: PublishedMember[];
  jobs: PublishedJob[];
  masked: MaskedPlace[];
  /** The file statements of each COBOL source that has a name. They hold only names and fixed words. */
  sourcesOf: (program: string) => ProgramSource[];
  /** The files that were read as copybooks or control statements. */
  textsRead: Set<string>;
}

export function publishRecord(
  { members = [], jobs = [], excluded = [], programSources = [], texts = [] }: PrivateInput,
  surroundings: Surroundings,
  settings: PrivacySettings & { symbols: Symbols },
): PublishedRecord {
  const expanded = expandLibrary(members.map(unseal), surroundings, settings.symbols);
  const listed = jobs.map(unseal).map(readListedJcl);
  const known = findKnownNames({
    members: expanded,
    decks: listed.map(({ deck }) => deck),
    namesInLogs: surroundings.namesInLogs,
    symbols: settings.symbols.keys(),
  });
  const policy = { settings, parameters: new ParameterRules(known) };
  const isExcluded = excludedJclFinder(excluded.map(unseal), expanded, surroundings.releaseOf);
  const placed = <File extends { file: string }>(files: Sealed<File>[]): (File & Location)[] =>
    files
      .map(unseal)
      .map((file) => ({ ...file, release: surroundings.releaseOf(file.file) }))
      .sort((a, b) => compareText(a.file, b.file));
  const findText = memberFinder(placed(texts), surroundings.untitled);
  const textsRead = new Set<string>();
  const programs = new ProgramLibrary(placed(programSources), findText, surroundings.untitled, textsRead);
  const libraries: Libraries = {
    sourcesOf: (program, job) => programs.find(program, job),
    cardsFor: (job) => (dataset, member) => {
      const cards = sameInAll(
        findText(member, job, [dataset]).filter(({ file }) => !isInOtherLibrary(file, dataset)),
        ({ lines }) => lines.map((line) => line.trimEnd()),
      );
      if (cards) textsRead.add(cards.file);
      return cards;
    },
  };
  const library = publishMembers(expanded, libraries, policy);
  const listings = listed.map((job) => publishJob(job, policy, isExcluded(job)));
  return {
    members: library.members,
    jobs: listings.map(({ job }) => job),
    masked: [...library.places, ...listings.flatMap(({ places }) => places)],
    sourcesOf: (program) => programs.all(program),
    textsRead,
  };
}
