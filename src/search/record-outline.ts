/**
 * What lets a question on a large archive fetch few parts of the records: an outline of every step, which has only the
 * commonest names, and an index of the parts that have each other name.
 */
import { append, numberer } from '../common/group.ts';
import { onceEach } from '../common/lazily.ts';
import { spread } from '../common/spread.ts';
import { libraryOf } from '../runlog/step-names.ts';
import {
  BETWEEN_SPELLINGS,
  noteKey,
  type PackedJclStep,
  type PackedRecords,
  type PackedStep,
} from './records.ts';
import type { RecordIndex, RecordOutline } from './records.ts';

/** All by which a question can find a packed name: `A`, `B.LIB(C)` and `B.LIB` for `A=B.LIB(C)*`. */
const namesIn = (packed: string): string[] =>
  packed
    .replace(/\*+$/, '')
    .split(BETWEEN_SPELLINGS)
    .flatMap((name) => [name, libraryOf(name)?.library ?? name]);

function packedNamesIn({ releases, jcl }: PackedRecords): Set<string> {
  const lists = [
    ...releases.flatMap(({ steps }) =>
      steps.flatMap(([, members, , inputs, outputs, , rare]) => [members, inputs, outputs, rare?.programs]),
    ),
    ...jcl.flat().flatMap((step) => Object.values(step)),
  ];
  return new Set(lists.join(' ').split(' ').filter(Boolean));
}

/** A part that has jobs is whole in the outline, and so is a step with a blank cell, which may answer any question. */
function outlineOf(part: PackedRecords, isCommon: (packed: string) => boolean): PackedRecords {
  if (part.jobs.length + part.programs.length > 0) return part;
  const thin = (names = ''): string => names.split(' ').filter(isCommon).join(' ');
  const thinJcl = (step: PackedJclStep): PackedJclStep =>
    Object.fromEntries(
      Object.entries(step).flatMap(([field, names]) => (thin(names) ? [[field, thin(names)]] : [])),
    );
  const wholeJcl = new Set<number | undefined>();
  const thinStep = ([label, members, , inputs, outputs, , rare]: PackedStep): PackedStep => {
    if (!rare?.unrecorded) {
      const usual = [label, thin(members), '', thin(inputs), thin(outputs), 0] as const;
      const rest = { ...rare, programs: thin(rare?.programs) || undefined };
      return Object.values(rest).some((value) => value !== undefined) ? [...usual, rest] : [...usual];
    }
    wholeJcl.add(rare.jcl);
    return [label, members, '', inputs, outputs, 0, rare];
  };
  const releases = part.releases.map((release) => ({ ...release, steps: release.steps.map(thinStep) }));
  const jcl = part.jcl.map((steps, index) => (wholeJcl.has(index) ? steps : steps.map(thinJcl)));
  return { ...part, releases, jcl, notes: [] };
}

function withSharedSteps(parts: PackedRecords[]): RecordOutline {
  const steps: PackedStep[] = [];
  const numberOf = numberer(steps, JSON.stringify);
  const shared = ([label, ...rest]: PackedStep, place: number): number =>
    numberOf([label === String(place + 1) ? '' : label, ...rest]);
  return {
    parts: parts.map((part) => ({
      ...part,
      releases: part.releases.map((one) => ({ ...one, steps: one.steps.map(shared) })),
    })),
    steps,
  };
}

export function outlineRecords(
  parts: PackedRecords[],
  indexFiles: number,
  mostPartsOfRareName: number,
): { outline: RecordOutline; index: RecordIndex[] } {
  const partsByKey = new Map<string, number[]>();
  for (const [number, part] of parts.entries())
    for (const name of new Set([...packedNamesIn(part)].flatMap(namesIn))) append(partsByKey, name, number);
  const isCommonName = (name: string): boolean => (partsByKey.get(name)?.length ?? 0) > mostPartsOfRareName;
  const isCommon = onceEach((packed: string) => namesIn(packed).some(isCommonName));

  const index = Array.from({ length: indexFiles }, (): RecordIndex => []);
  for (const [name, numbers] of partsByKey)
    if (!isCommonName(name)) index[spread(name, indexFiles)]?.push([name, ...numbers]);
  for (const key of new Set(Array.from(new Set(parts.flatMap(({ notes }) => notes)), noteKey)))
    index[spread(key, indexFiles)]?.push([key]);
  return { outline: withSharedSteps(parts.map((part) => outlineOf(part, isCommon))), index };
}
