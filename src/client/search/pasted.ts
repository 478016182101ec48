/** Recognises a row or a note that was pasted from a log, whose words may look like a question. */
import { jobNumbers } from '../../runlog/step-names.ts';
import type { NameIndex } from '../../search/name-index.ts';
import { phraseAt } from '../../search/question/phrases.ts';
import type { Work } from '../../search/records.ts';
import { wordsIn } from '../../search/words.ts';
import { recordReader } from '../records.ts';
import type { Result } from './results.ts';
import { jobRows, workResult } from './steps.ts';

/** Fewer words than this are a phrase, and no row. */
const SHORTEST_ROW = 3;
/** A row has nearly all its words in its step, and most of its step's words. */
const LEAST_SHARE = { ofRow: 0.9, ofStep: 0.7 };
/** `6. Install…`, `| 6 |` */
const STARTS_WITH_LABEL = /^\W*\d+\W/;
/** What a cell may hold beside its names. */
const CELL_WORDS = ['db2', 'report', 'reports'];
/** `-LOADPAR`, `RC > 4`: a sign that the words alone would lose. */
const HAS_SIGN = /(?:^| )[-!]\S|[<>|≠≤≥]/;

export const isAsked = (text: string): boolean =>
  ['asks', 'noun', 'auxiliary', 'that'].includes(phraseAt(text)?.is ?? '');

/** In a large archive, a row is found by a name that few steps have, or by the job number after its member. */
async function recordsOfRow(words: string[], members: string[], index: NameIndex): Promise<Work[]> {
  const reader = await recordReader();
  const names = words.map((word) => word.toUpperCase()).filter((name) => index.exact.has(name));
  const { works, withWhole } = await reader.having(names);
  if (!reader.hasOutline) return works;
  const numbers = members.flatMap((member) =>
    jobNumbers(words[words.indexOf(member.toLowerCase()) + 1] ?? ''),
  );
  const rows = await Promise.all(numbers.map((number) => jobRows(index, number)));
  const releases = new Set(rows.flat().map(([release]) => release));
  return withWhole(works.filter(({ release }) => release && releases.has(release.id)));
}

/** The steps that have a text's member and its job number, or else nearly all of its words. */
export async function findPastedRow(text: string, index: NameIndex): Promise<Result[]> {
  const { exact } = index;
  const words = wordsIn(text).filter((word) => !CELL_WORDS.includes(word));
  const named = words
    .map((word) => word.toUpperCase())
    .filter((name) => exact.get(name)?.some(({ kind }) => kind === 'jcl'));

  const isLabelled = STARTS_WITH_LABEL.test(text);
  if (words.length < SHORTEST_ROW || (named.length === 0 && !isLabelled) || isAsked(text)) return [];
  const works = (await recordsOfRow(words, named, index)).filter(
    ({ source, members }) =>
      source === 'log' && (members.length === 0 || members.some((name) => named.includes(name))),
  );
  const wordsOf = ({ step, members, deeds }: Work): string[] =>
    wordsIn(
      [step?.label, ...members, step?.job, ...deeds.map(({ names }) => names[0]), step?.notes].join(' '),
    );
  // A row has its job number right after its member.
  const hasItsJob = ({ step, members: [member = ''] }: Work): boolean => {
    const at = words.indexOf(member.toLowerCase());
    const [number] = at < 0 ? [] : jobNumbers(words[at + 1] ?? '');
    return number !== undefined && jobNumbers(step?.job ?? '').includes(number);
  };
  const hasItsWords = (work: Work): boolean => {
    const own = wordsOf(work);
    const shared = words.filter((word) => own.includes(word)).length;

    return (
      shared >= LEAST_SHARE.ofRow * words.length &&
      shared >= LEAST_SHARE.ofStep * (own.length - 1) &&
      (!isLabelled || words[0] === own[0])
    );
  };
  const numbered = works.filter(hasItsJob);
  return (numbered.length > 0 ? numbered : works.filter(hasItsWords))
    .reverse()
    .map((work) => workResult(work, 'exact', work.step?.notes));
}

/** A whole note may read like a question: `Load CTL`, `compute without errors`. */
export async function isPastedNote(text: string): Promise<boolean> {
  return wordsIn(text).length > 1 && !HAS_SIGN.test(text) && (await recordReader()).hasNote(text);
}
