/** Masks the text of the archive's JCL. Each member is masked once. */
import { lazily } from '../common/lazily.ts';
import type { LibraryMember } from '../jcl/library.ts';
import { MaskedDeck, type DeckFacts, type Policy } from './deck.ts';
import { candidatesIn, descriptionsOf } from './description.ts';
import { callsMissingJcl, findTies, type Ties } from './member-ties.ts';
import { countWords, type MaskedPlace, type SourceLine } from './published.ts';
import { mergeUses } from './symbols.ts';

export interface MaskedMember {
  lines: SourceLine[];
  places: MaskedPlace[];
  /** The masked parts of the values that it gives to symbols. They are neither published nor stored. */
  privateValues: string[];
}

export interface MemberText {
  lines: () => SourceLine[];
  description: string | undefined;
  places: MaskedPlace[];
  /** How many of its words are published. */
  words: number;
  /** It changes with the lines. */
  stamp: () => string;
  /** The masking itself, which needs the member's file. */
  masked: () => MaskedMember;
}

function deckFactsOf(member: LibraryMember, ties: Ties): DeckFacts {
  const { file, kind } = member;
  const { steps } = member.expanded().expansion;
  const control = ties.controlIn(file);
  // What an include sets goes on in each job that has it.
  const isAnyMissing = kind === 'include' ? ties.reachesMissingJcl(file) : callsMissingJcl(member);
  return {
    programAt: (line, procStep) =>
      steps.find((step) => step.line === line && (procStep === undefined || step.procStep === procStep))
        ?.program ?? undefined,
    controlAt: (line) => control.get(line),
    reachesMissingJcl({ operation, first }) {
      if (operation === 'EXEC') return isAnyMissing && callsMissingJcl(member, first);
      return isAnyMissing && (operation === 'SET' || kind === 'proc');
    },
  };
}

const wordsIn = (lines: SourceLine[]): number =>
  lines.reduce(
    (sum, { kind, text, remark = '' }) => sum + (kind === 'omitted' ? 0 : countWords(text + remark)),
    0,
  );

function maskTexts(members: LibraryMember[], policy: Policy): Map<string, MemberText> {
  const { memory } = policy;
  const ties = findTies(members, memory);
  // A member's deck waits here from when its symbols are noted until its values are masked.
  const decks = new Map<string, () => MaskedDeck>();
  const deckOf = (member: LibraryMember): MaskedDeck => {
    const make = (): MaskedDeck => {
      const written = member.open();
      return new MaskedDeck(written.lines, written, deckFactsOf(member, ties), policy);
    };
    const deck = decks.get(member.file) ?? memory.once(make);
    decks.set(member.file, deck);
    return deck();
  };
  const uses = new Map(
    members.map((one) => [
      one.file,
      memory.recall('uses', one.file, () => deckOf(one).symbols.uses()).value(),
    ]),
  );
  const usesAround = memory.fact('uses', (file) =>
    mergeUses(ties.relatedTo(file).map((one) => uses.get(one) ?? [])),
  );
  const mask = (member: LibraryMember): MaskedMember => {
    const deck = deckOf(member);
    decks.delete(member.file);
    const { symbols, text } = deck;
    symbols.maskValues(text, usesAround(member.file));
    return {
      lines: deck.sourceLines(),
      places: text.places(member.file),
      privateValues: symbols.privateValues(text),
    };
  };

  const texts = members.map((member) => {
    const masked = memory.once(() => mask(member));
    const { value: lines, stamp } = memory.recall('lines', member.file, () => masked().lines);
    const summary = memory.recall('summaries', member.file, () => {
      const { lines: shown, places } = masked();
      return { places, words: wordsIn(shown), candidates: candidatesIn(shown) };
    });
    return { file: member.file, name: member.name, lines, stamp, masked, ...summary.value() };
  });
  decks.clear();
  const descriptions = descriptionsOf(texts);
  return new Map(texts.map((text, index) => [text.file, { ...text, description: descriptions[index] }]));
}

/** By file. `check` shows no text, so they are masked when the first is asked for. */
export const textsOf = (members: LibraryMember[], policy: Policy): (() => Map<string, MemberText>) =>
  lazily(() => policy.memory.unwatched(() => maskTexts(members, policy)));
