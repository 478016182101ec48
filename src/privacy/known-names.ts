/** The names that the catalog publishes in any case, so that a PARM gives nothing away by holding one. */
import { digest } from '../common/digest.ts';
import { groupBy } from '../common/group.ts';
import { lazily } from '../common/lazily.ts';
import type { Memory } from '../common/memory.ts';
import type { LibraryMember } from '../jcl/library.ts';
import { isDatasetName, splitGeneration } from '../jcl/names.ts';
import { readOperands, unquote } from '../jcl/operands.ts';
import type { Deck } from '../jcl/statements.ts';
import type { KnownNames } from './parameters.ts';

interface Sources {
  members: LibraryMember[];
  /** The JCL in listings. */
  listed: { id: string; deck: () => Deck }[];
  namesInLogs: () => string[];
  /** Those that runlog.yaml sets. */
  symbols: Iterable<string>;
}

/** `PAY.TEST.LIB(RUN1)` gives itself, `RUN1`, `PAY.TEST.LIB`, `PAY.TEST` and each qualifier, since a symbol often holds such a part. */
function partsOf(name: string): string[] {
  const [library = '', member = []] = name.split(/[()]/);
  const qualifiers = library.split('.');
  return [
    name,
    member,
    qualifiers,
    qualifiers.map((_, index) => qualifiers.slice(0, index + 1).join('.')),
  ].flat();
}

function namesIn(member: LibraryMember): string[] {
  const { steps, loose } = member.expanded().expansion;
  const datasets = [...loose, ...steps.flatMap(({ groups }) => groups)]
    .flatMap(({ parts }) => parts)
    .map(({ keywords }) => splitGeneration(unquote(keywords.get('DSN') ?? '').toUpperCase()).dataset);
  return [member.name, ...steps.flatMap(({ program }) => program ?? []), ...datasets].filter((name) =>
    isDatasetName(name),
  );
}

const symbolsSetIn = ({ statements }: Deck): string[] =>
  statements
    .filter(({ operation }) => /^(?:SET|PROC|EXEC)$/.test(operation))
    .flatMap(({ operands }) => [...readOperands(operands).keywords.keys()]);

/** A stored result keeps only so much of the hash of a word that it asked about, since the word may be a password. */
const STORED_LENGTH = 3;

/** Returns a function that says whether a word is among some. Those are hashed, and are gathered on first use. */
function watchedSet(topic: string, memory: Memory, gather: () => string[]): (word: string) => boolean {
  const byStart = lazily(() => groupBy(new Set(gather()), (hash) => hash.slice(0, STORED_LENGTH)));
  const dependOn = memory.watch(topic, (start) => byStart().get(start)?.toSorted().join() ?? '');
  return (word) => {
    const hash = digest(word);
    const start = hash.slice(0, STORED_LENGTH);
    dependOn(start);
    return memory.unwatched(byStart).get(start)?.includes(hash) ?? false;
  };
}

const hashed = (words: Iterable<string>): string[] => Array.from(new Set(words), digest);
const hashedParts = (names: string[]): string[] => hashed([...new Set(names)].flatMap(partsOf));

export function findKnownNames(
  { members, listed, namesInLogs, symbols }: Sources,
  memory: Memory,
): KnownNames {
  const names = (): string[] => [
    ...hashedParts(namesInLogs()),
    ...members.flatMap((one) => memory.recall('names', one.file, () => hashedParts(namesIn(one))).value()),
  ];
  const decks = [...members.map(({ file, open }) => ({ id: `member ${file}`, deck: open })), ...listed];
  const symbolNames = (): string[] => [
    ...hashed(symbols),
    ...decks.flatMap(({ id, deck }) =>
      memory.recall('symbols', id, () => hashed(symbolsSetIn(deck()))).value(),
    ),
  ];
  return { has: watchedSet('name', memory, names), hasSymbol: watchedSet('symbol', memory, symbolNames) };
}
