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

/** The ids of the releases that have the job number which follows a member in a row. */
async function releasesOfJobs(words: string[], members: string[], index: NameIndex): Promise<Set<string>> {
  const numbers = members.flatMap((member) =>
    jobNumbers(words[words.indexOf(member.toLowerCase()) + 1] ?? ''),
  );
  const rows = await Promise.all(numbers.map((number) => jobRows(index, number)));
  return new Set(rows.flat().flatMap(([release]) => release ?? []));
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
  const ranIt = ({ members }: Work): boolean => members.some((name) => named.includes(name));
  const mayBeRow = (work: Work): boolean =>
    work.source === 'log' && (work.members.length === 0 || ranIt(work));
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
  const hasItsLabel = ({ step }: Work): boolean => wordsIn(step?.label ?? '')[0] === words[0];

  const reader = await recordReader();
  const names = words.map((word) => word.toUpperCase()).filter((name) => exact.has(name));
  const { works, withWhole } = await reader.having(names);
  const find = async (toFetch: Work[], matches: (work: Work) => boolean): Promise<Result[]> =>
    (await withWhole(toFetch))
      .filter((work) => mayBeRow(work) && matches(work))
      .reverse()
      .map((work) => workResult(work, 'exact', work.step?.notes));

  const releases = reader.hasOutline ? await releasesOfJobs(words, named, index) : undefined;
  const numbered = await find(
    works.filter(({ release }) => release && releases?.has(release.id)),
    hasItsJob,
  );
  if (numbered.length > 0) return numbered;
  if (isLabelled) return find(works.filter(hasItsLabel), hasItsWords);
  // Most such texts are no row, so more of a large archive is fetched only if one step already fits.
  return works.some(hasItsWords) ? find(works.filter(ranIt), hasItsWords) : [];
}

/** A whole note may read like a question: `Load CTL`, `compute without errors`. */
export async function isPastedNote(text: string): Promise<boolean> {
  return wordsIn(text).length > 1 && !HAS_SIGN.test(text) && (await recordReader()).hasNote(text);
}
