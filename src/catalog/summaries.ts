/** A few words on each release and name, from what the logs and the JCL say themselves. */
import { isReading, isWriting } from '../common/actions.ts';
import { onceEach } from '../common/lazily.ts';
import { sharedOnce } from '../common/shared-once.ts';
import type { Access } from '../runlog/record-schema.ts';
import type { Release, Step } from '../runlog/schema.ts';
import type { Catalog } from './catalog.ts';
import type { DatasetFacts } from './record/types.ts';

export interface Summaries {
  /** The notes that say best what it tested, best first. */
  release: (release: Release) => string[];
  member: (name: string) => string | undefined;
  dataset: (name: string) => string | undefined;
  program: (name: string) => string | undefined;
}

const NOTES_PER_RELEASE = 2;
/** A note with more words than this tells no more. */
const MOST_WORDS_COUNTED = 6;

const LEAST_SHARE_OF_BEST = 0.4;
const SHARE_FOR_SET_UP = 0.25;

/** A step that only fills databases from what came with the release prepares a test, and is none. */
const isSetUp = ({ inputs, outputs }: Step): boolean =>
  outputs.length > 0 && outputs.every(({ database }) => database) && inputs.every(({ from }) => !from);

/** The text that most items have, the latest of equals, and whether there are others. */
function commonest<Item>(
  items: Item[] | undefined,
  textOf: (item: Item) => string | false | null,
): { text: string; isAlone: boolean } | undefined {
  if (!items?.length) return undefined;
  const counts = new Map<string, number>();
  let best = '';
  let most = 0;
  for (const item of items) {
    const text = textOf(item);
    if (!text) continue;
    const count = (counts.get(text) ?? 0) + 1;
    counts.set(text, count);
    if (count >= most) best = text;
    most = Math.max(most, count);
  }
  return best ? { text: best, isAlone: counts.size === 1 } : undefined;
}

function by<Item>(
  verb: string,
  items: Item[] | undefined,
  memberOf: (item: Item) => string | false | null,
): string | undefined {
  const member = commonest(items, memberOf);
  return member && `${verb} by ${member.text}${member.isAlone ? '' : ' and others'}`;
}

/** A note tells much if few steps have its words and its member: nearly every release loads the databases. */
function noteRanker({ releases, record }: Catalog): Summaries['release'] {
  const repeats = new Map<string, number>();
  const frequency = new Map<string, number>();
  for (const { steps } of releases)
    for (const { notes } of steps) repeats.set(notes, (repeats.get(notes) ?? 0) + 1);
  const wordsOf = new Map(
    Array.from(repeats.keys(), (notes) => [
      notes,
      [...new Set(notes.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu))],
    ]),
  );
  for (const [notes, words] of wordsOf)
    for (const word of words) frequency.set(word, (frequency.get(word) ?? 0) + (repeats.get(notes) ?? 0));
  const rarity = (count = 1): number => Math.log(1 + releases.length / count);
  const worth = new Map(
    Array.from(wordsOf, ([notes, words]) => {
      const rarest = words
        .map((word) => rarity(frequency.get(word)))
        .sort((a, b) => b - a)
        .slice(0, MOST_WORDS_COUNTED);
      return [notes, rarest.reduce((sum, value) => sum + value, 0) / MOST_WORDS_COUNTED];
    }),
  );
  return ({ steps }) => {
    const scored = steps
      .map((step) => ({
        notes: step.notes,
        score:
          (worth.get(step.notes) ?? 0) *
          (1 + rarity(record.members.get(step.jcl ?? '')?.length)) *
          (isSetUp(step) ? SHARE_FOR_SET_UP : 1),
      }))
      .sort((a, b) => b.score - a.score);
    const least = LEAST_SHARE_OF_BEST * (scored[0]?.score ?? 0);
    return [...new Set(scored.filter(({ score }) => score > least).map(({ notes }) => notes))].slice(
      0,
      NOTES_PER_RELEASE,
    );
  };
}

export const summariesOf = sharedOnce('summaries', (catalog: Catalog): Summaries => {
  const { members, datasets, programs } = catalog.record;
  const describeDataset = ({ inRuns, inJcl }: DatasetFacts): string | undefined => {
    const doneBy = (verb: string, isMeant: (action: Access['action']) => boolean): string | undefined =>
      by(
        verb,
        inRuns,
        ({ action, notDone, by: run }) => isMeant(action) && !notDone && (run.members[0] ?? null),
      ) ?? by(verb, inJcl, ({ action, by: job }) => isMeant(action) && job.name);
    return (
      doneBy('written', isWriting) ??
      doneBy('read', isReading) ??
      doneBy('defined', (action) => action === 'defines') ??
      by('used', inJcl, ({ by: job }) => job.name)
    );
  };
  return {
    release: onceEach(noteRanker(catalog)),
    member: onceEach(
      (name) =>
        catalog.library.get(name)?.at(-1)?.description ??
        commonest(members.get(name), ({ step }) => step?.notes ?? null)?.text,
    ),
    dataset: (name) => describeDataset(datasets.get(name) as DatasetFacts),
    program: (name) =>
      by('run', programs.get(name)?.inJcl, ({ version }) => version.name) ??
      commonest(programs.get(name)?.namedIn, ({ step }) => step.notes)?.text,
  };
});
