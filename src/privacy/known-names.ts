/** The names that the catalog publishes in any case, so that a PARM gives nothing away by holding one. */
import { lazily } from '../common/lazily.ts';
import type { ExpandedMember } from '../jcl/library.ts';
import { isDatasetName, splitGeneration } from '../jcl/names.ts';
import { readOperands, unquote } from '../jcl/operands.ts';
import type { Deck } from '../jcl/statements.ts';
import type { KnownNames } from './parameters.ts';

interface Sources {
  members: ExpandedMember[];
  /** The JCL in listings. */
  decks: Deck[];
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

function namesIn({ file, expansion: { steps, loose } }: ExpandedMember): string[] {
  const datasets = [...loose, ...steps.flatMap(({ groups }) => groups)]
    .flatMap(({ parts }) => parts)
    .map(({ keywords }) => splitGeneration(unquote(keywords.get('DSN') ?? '').toUpperCase()).dataset);
  return [file.name, ...steps.flatMap(({ program }) => program ?? []), ...datasets].filter((name) =>
    isDatasetName(name),
  );
}

const symbolsSetIn = ({ statements }: Deck): string[] =>
  statements
    .filter(({ operation }) => /^(?:SET|PROC|EXEC)$/.test(operation))
    .flatMap(({ operands }) => [...readOperands(operands).keywords.keys()]);

/** Gathered on first use, since many archives have no PARM that needs them. */
export function findKnownNames({ members, decks, namesInLogs, symbols }: Sources): KnownNames {
  const names = lazily(
    () => new Set([...new Set([...namesInLogs(), ...members.flatMap(namesIn)])].flatMap(partsOf)),
  );
  const symbolNames = lazily(
    () => new Set([...symbols, ...[...members.map(({ file }) => file), ...decks].flatMap(symbolsSetIn)]),
  );
  return { has: (name) => names().has(name), hasSymbol: (name) => symbolNames().has(name) };
}
