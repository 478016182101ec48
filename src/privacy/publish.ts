/** The one way from JCL and listings as they were read to what may be published of them. */
import type { CallGraph } from '../cobol/calls.ts';
import { cicsFilesDefinedIn, type CicsDefinition } from '../cobol/cics-definitions.ts';
import { LibraryTexts, type UnopenedText } from '../cobol/library-texts.ts';
import { ProgramLibrary, type UnopenedProgram } from '../cobol/programs.ts';
import type { ProgramSource } from '../cobol/schema.ts';
import { lazily } from '../common/lazily.ts';
import type { Location } from '../common/member-finder.ts';
import type { Memory } from '../common/memory.ts';
import { compareText } from '../common/text.ts';
import type { Unopened } from '../common/unopened.ts';
import { cardsOf, controlData } from '../jcl/control-data.ts';
import { expandLibrary, type LibraryMember, type Placement, type UnopenedMember } from '../jcl/library.ts';
import type { Symbols } from '../jcl/operands.ts';
import type { JobReading } from '../listing/listing.ts';
import { excludedJclFinder, type ExcludedMember } from './excluded.ts';
import { findKnownNames } from './known-names.ts';
import { publishJob, readListedJcl } from './listings.ts';
import { textsOf, type MemberText } from './member-texts.ts';
import { publishMembers } from './members.ts';
import { outlineFinder, type FindOutlines } from './outlines.ts';
import { ParameterRules } from './parameters.ts';
import type { PrivacySettings } from './policy.ts';
import { countWords, type Masking, type PublishedJob, type PublishedMember } from './published.ts';

declare const CONTENTS: unique symbol;
/** A raw reading. Code that carries one cannot look into it: only this file can. */
export interface Sealed<Value> {
  readonly [CONTENTS]: Value;
}

export const seal = <Value>(value: Value): Sealed<Value> => value as Sealed<Value>;
const unseal = <Value>(sealed: Sealed<Value>): Value => sealed as Value;

/** `number` tells the jobs of one file apart. */
export type UnopenedJob = Unopened<JobReading> & Pick<JobReading, 'member' | 'jobName'> & { number: number };

export interface PrivateInput {
  members?: Sealed<UnopenedMember>[];
  jobs?: Sealed<UnopenedJob>[];
  excluded?: Sealed<ExcludedMember>[];
  programSources?: Sealed<UnopenedProgram>[];
  texts?: Sealed<UnopenedText>[];
}

export interface Surroundings extends Placement {
  /** The members, programs and datasets that the logs name. */
  namesInLogs: () => string[];
  /** A file is opened only if this lacks something that is made from it. */
  memory: Memory;
}

export interface PublishedRecord {
  /** In order of name. A member's versions start with the shared one, and go on in order of release. */
  members: PublishedMember[];
  outlinesOf: FindOutlines;
  /** Those that have procedures, includes or control statements of their own. */
  releasesWithLibraries: ReadonlySet<string | null>;
  jobs: PublishedJob[];
  masking: () => Masking;
  cobol: PublishedCobol;
  /** The files that were read as copybooks, control statements or CICS's definitions. */
  textsRead: Set<string>;
  /** The members of control statements that a job names, and that are too long to be read. */
  textsTooLong: Set<string>;
}

/** Each source has only its own facts, which hold only names and fixed words. */
export interface PublishedCobol {
  sources: ProgramSource[];
  calls: CallGraph;
  named: (program: string) => ProgramSource[];
}

function cicsFilesOf(
  { file, release, expanded }: LibraryMember,
  memory: Memory,
): (Location & CicsDefinition)[] {
  const definedInStream = (): CicsDefinition[] =>
    expanded()
      .expansion.steps.filter(({ program }) => program === 'DFHCSDUP')
      .flatMap((step) => controlData(step).flatMap((data) => cicsFilesDefinedIn(cardsOf(data))));
  const defined = memory.recall('cics-in-jobs', file, definedInStream).value();
  return defined.map((one) => ({ ...one, file, release }));
}

/** Returns a function that gives files their release. A result that opens one depends on its content and its release. */
function filePlacer({
  releaseOf,
  memory,
}: Surroundings): <File extends Unopened<unknown>>(files?: Sealed<File>[]) => (File & Location)[] {
  const states = new Map<string, string>();
  const dependOn = memory.watch('file', (file) => states.get(file) ?? '');
  return (files = []) =>
    files.map(unseal).map((unopened) => {
      const { file, hash, open } = unopened;
      const release = releaseOf(file);
      states.set(file, JSON.stringify([hash, release]));
      const openWatched = (): unknown => {
        dependOn(file);
        return open();
      };
      return { ...unopened, release, open: openWatched };
    });
}

const inOrderOfFile = <File extends Location>(files: File[]): File[] =>
  files.sort((a, b) => compareText(a.file, b.file));

const wordsInListing = ({ text }: Pick<PublishedJob, 'text'>): number =>
  text.reduce((sum, line) => sum + (line.section === 'omitted' ? 0 : countWords(line.text)), 0);

// These two are made apart, so that their functions hold on to no raw text.
function cobolOf(programs: ProgramLibrary): PublishedCobol {
  const byName = programs.byName();
  return {
    sources: [...programs.sources.values()],
    calls: programs.calls,
    named: (program) => byName.get(program) ?? [],
  };
}
const maskingOf = (texts: () => Map<string, MemberText>, listings: Masking[]): (() => Masking) =>
  lazily(() => {
    const all = [...texts().values(), ...listings];
    return {
      places: all.flatMap(({ places }) => places),
      words: all.reduce((sum, { words }) => sum + words, 0),
    };
  });

export function publishRecord(
  input: PrivateInput,
  surroundings: Surroundings,
  settings: PrivacySettings & { symbols: Symbols },
): PublishedRecord {
  const { memory, namesInLogs } = surroundings;
  const placed = filePlacer(surroundings);
  const members = expandLibrary(placed(input.members), surroundings, settings.symbols);
  const listed = placed(input.jobs).map(({ file, number, open }) => {
    const read = memory.once(() => readListedJcl(open()));
    return { id: `job ${String(number)} ${file}`, read, deck: () => read().deck };
  });
  const known = findKnownNames({ members, listed, namesInLogs, symbols: settings.symbols.keys() }, memory);
  const policy = { settings, parameters: new ParameterRules(known), memory };
  const isExcluded = excludedJclFinder(input.excluded?.map(unseal) ?? [], members, surroundings);
  const otherFiles = inOrderOfFile(placed(input.texts));
  const texts = new LibraryTexts(otherFiles, surroundings, () =>
    members.flatMap((one) => cicsFilesOf(one, memory)),
  );
  const programs = new ProgramLibrary(inOrderOfFile(placed(input.programSources)), texts, surroundings);
  const maskedTexts = textsOf(members, policy);
  const listings = listed.map(({ id, read }) => {
    const published = memory.once(() => publishJob(read(), policy, isExcluded(read())));
    // These are apart, so that the job's stamp says nothing of how much is masked.
    const { value, stamp } = memory.recall('listings', id, () => published().job);
    const masking = memory.recall('maskings', id, () => ({
      places: published().places,
      words: wordsInListing(published().job),
    }));
    return { ...masking.value(), job: { ...value(), stamp: stamp() } };
  });
  const libraryFiles = [...members.filter(({ hasJobCard }) => !hasJobCard), ...otherFiles];
  return {
    members: publishMembers(members, maskedTexts, { texts, programs }, policy),
    outlinesOf: outlineFinder(members, maskedTexts, texts, policy),
    releasesWithLibraries: new Set(libraryFiles.map(({ release }) => release)),
    jobs: listings.map(({ job }) => job),
    masking: maskingOf(maskedTexts, listings),
    cobol: cobolOf(programs),
    textsRead: texts.read,
    textsTooLong: texts.tooLong,
  };
}
