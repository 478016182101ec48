/** Turns the archive's JCL into its publishable form. */
import type { LibraryTexts } from '../cobol/library-texts.ts';
import type { ProgramLibrary } from '../cobol/programs.ts';
import type { FindCards } from '../jcl/control-data.ts';
import type { LibraryMember } from '../jcl/library.ts';
import { schedulerVariablesOf } from '../jcl/member.ts';
import { findMissingSymbols } from '../jcl/missing-symbols.ts';
import { finishSteps } from '../jcl/steps.ts';
import { ControlMasker } from './control-data.ts';
import type { Policy } from './deck.ts';
import type { MemberText } from './member-texts.ts';
import type { MemberFacts, PublishedMember, SourceLine } from './published.ts';
import { maskExpansion } from './steps.ts';

/** What a job draws on besides JCL. */
interface Libraries {
  texts: LibraryTexts;
  programs: ProgramLibrary;
}

interface Reading {
  facts: Omit<MemberFacts, 'text' | 'stamps'>;
  /** The files of the control statements that it names. */
  cards: { file: string; isTooLong?: true }[];
}

function readMember(
  member: LibraryMember,
  { texts, programs }: Libraries,
  masker: ControlMasker,
  policy: Policy,
): Reading {
  const { name, file, release, kind } = member;
  const { expansion, guessed } = member.expanded();
  const cards = new Map<string, true | undefined>();
  const findCards: FindCards = (library, cardsName) => {
    const found = texts.find(library, cardsName, member);
    if (found) cards.set(found.file, found.isTooLong);
    return found?.isTooLong ? undefined : found;
  };
  const { steps, loose, calls, cutShort } = maskExpansion(expansion, masker, findCards, policy);
  const finished = finishSteps(steps, loose, {
    modulesOf: (program) => programs.modulesOf(program, member),
    whyUnread: (program) => programs.whyUnread(program, member),
    variables: schedulerVariablesOf(member.open()),
  });
  const missing = findMissingSymbols({ ...finished, calls });
  const facts = {
    ...{ name, release, file, kind },
    ...finished,
    calls: calls.map((call) => {
      const taken = guessed.find((one) => one.name === call.name);
      return taken ? { ...call, guessed: taken.file } : call;
    }),
    missingSymbols: missing.map((symbol) => symbol.name),
    missingSymbolLines: missing.map(({ line }) => line),
    cutShort,
  };
  return { facts, cards: Array.from(cards, ([path, isTooLong]) => ({ file: path, isTooLong })) };
}

/** Made apart from the masking, so that its functions hold on to nothing else. */
function withText(
  facts: Reading['facts'],
  stampOfFacts: () => string,
  texts: () => Map<string, MemberText>,
): PublishedMember {
  const own = (): MemberText => texts().get(facts.file) as MemberText;
  const text = (): SourceLine[] => own().lines();
  const stamps = { facts: stampOfFacts, text: (): string => own().stamp() };
  const description = { enumerable: true, get: () => own().description };
  return Object.defineProperty({ ...facts, text, stamps }, 'description', description) as PublishedMember;
}

export function publishMembers(
  members: LibraryMember[],
  maskedTexts: () => Map<string, MemberText>,
  libraries: Libraries,
  policy: Policy,
): PublishedMember[] {
  const masker = new ControlMasker(policy);
  return members.map((member) => {
    const reading = policy.memory.recall('members', member.file, () =>
      readMember(member, libraries, masker, policy),
    );
    const { facts, cards } = reading.value();
    for (const { file, isTooLong } of cards) {
      libraries.texts.read.add(file);
      if (isTooLong) libraries.texts.tooLong.add(file);
    }
    return withText(facts, reading.stamp, maskedTexts);
  });
}
