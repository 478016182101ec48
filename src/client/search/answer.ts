/** Decides what a query is, and answers it from everything but the full text. */
import { releaseLabel } from '../../common/labels.ts';
import { compareUrl } from '../../common/urls.ts';
import { href } from '../../components/href.ts';
import type { NameIndex } from '../../search/name-index.ts';
import { LONGEST_QUERY, parseQuery, subjectOf } from '../../search/query.ts';
import { parseQuestion } from '../../search/question/parse.ts';
import { phraseAt } from '../../search/question/phrases.ts';
import { LIKELY_YEAR } from '../../search/question/ranges.ts';
import { testsIn, type Question } from '../../search/question/types.ts';
import { wordsIn } from '../../search/words.ts';
import { loadNames, loadRecords } from '../data.ts';
import { answerFlow } from './flow.ts';
import { lookUp, nameResult } from './names.ts';
import { refusal, searchLink, type Answer, type Result } from './results.ts';
import { answerSelection, refuseUnknown } from './selection.ts';
import { findJobs, findPastedRow } from './steps.ts';

/** `CARDLIB (A B)*`, `DB2 CTL DB2 EDB`: a cell of a log, which lists names and asks nothing. */
const PASTED_CELL = /[*(]|\bDB2\b/i;
/** `-LOADPAR`, `RC > 4`: a sign that the words alone would lose. */
const HAS_SIGN = /(?:^| )[-!]\S|[<>|≠≤≥]/;
const ONE_WORD = /^\S+$/;

/** Undefined unless the text is a name, the start or a part of one, or a job number. */
async function findByName(index: NameIndex, text: string, names: Result[]): Promise<Answer | undefined> {
  const { job, name } = parseQuery(text);
  const jobs = job === undefined ? [] : await findJobs(index, job);
  const exact = names.filter(({ match }) => match === 'exact');
  const others = names.filter(({ match }) => match !== 'exact' && (match !== 'typo' || jobs.length === 0));
  const isOneName = jobs.length > 0 || exact.length === 1 || (exact.length > 0 && index.exact.has(name));
  const isYear = LIKELY_YEAR.test(text);
  const isPartOfNames =
    !isYear && others.some(({ match }) => match === 'wildcard' || (match !== 'typo' && ONE_WORD.test(text)));
  if (!isOneName && !isPartOfNames && !(exact.length > 0 && PASTED_CELL.test(text))) return undefined;
  const notes = isYear ? [searchLink(`Show the releases of the year ${text}`, `year ${text}`)] : [];
  return { results: [...exact, ...jobs, ...others], notes, isOneName, wantsText: true };
}

/** A note may read like a question: `Load DB2 CTL`, `compute without errors`. One that parses well must be the whole note. */
async function isPastedNote(text: string, isWellFormed: boolean): Promise<boolean> {
  const typed = wordsIn(text);
  if (
    typed.length < 2 ||
    HAS_SIGN.test(text) ||
    (!isWellFormed && ['asks', 'noun'].includes(phraseAt(text)?.is ?? ''))
  )
    return false;
  const longest = typed.toSorted((a, b) => b.length - a.length)[0] ?? '';
  return (await loadRecords()).some(({ step }) => {
    const note = step?.notes.toLowerCase().includes(longest) ? wordsIn(step.notes) : [];
    return isWellFormed ? note.join() === typed.join() : typed.every((word) => note.includes(word));
  });
}

function answerQuestion(
  question: Question,
  text: string,
  index: NameIndex,
  names: Result[],
): Answer | Promise<Answer> {
  switch (question.asks) {
    case 'selection':
      return answerSelection(question, text, index);
    case 'flow':
      return answerFlow(question, index);
    case 'comparison': {
      const { a, b } = question;
      const title = `${releaseLabel(a)} compared with ${b}`;
      const result: Result = {
        kind: 'release',
        match: 'answer',
        url: href(compareUrl(a, b)),
        title,
        detail: '',
      };
      return { results: [result], verdict: `This is read as a comparison of ${a} with ${b}.` };
    }
    case 'page': {
      const { label, entries } = question.named;
      const results = entries.map((entry) => nameResult(entry, entry.name === label ? 'exact' : 'part'));
      return { results, verdict: `This is read as the name ${label}.` };
    }
    case 'topic': {
      const named = question.names
        .flatMap(({ entries }) => entries)
        .map((entry) => nameResult(entry, 'named'));
      return { results: names.length > 0 ? names : named, wantsText: true, topic: question.words ?? text };
    }
    case 'nothing':
      if (question.unknown) return refuseUnknown(question.unknown, question.reason, text, index);
      return {
        results: [],
        verdict: refusal(question.reason),
        notes: [searchLink('Search the text for these words', text, 'text')],
      };
  }
}

/** `onNames` gets the names as soon as they are known, if a job number may yet be loaded. */
export async function answerQuery(typed: string, onNames?: (results: Result[]) => void): Promise<Answer> {
  const index = await loadNames();
  const text = subjectOf(typed.slice(0, LONGEST_QUERY));
  if (!text) return { results: [] };
  const names = lookUp(index, text);
  if (names[0]?.match === 'exact' && parseQuery(text).job) onNames?.(names);
  const byName = await findByName(index, text, names);
  if (byName) return byName;

  const question = parseQuestion(text, index);
  const isWellFormed =
    question.asks === 'selection'
      ? testsIn(question.condition).every(({ is }) => is !== 'says')
      : !['topic', 'nothing'].includes(question.asks);
  const rows = isWellFormed ? [] : await findPastedRow(text, index);
  if (rows.length > 0) return { results: rows, verdict: 'This is read as a row that was pasted from a log.' };
  const isNote =
    (question.asks === 'selection' || question.asks === 'nothing') &&
    (await isPastedNote(text, isWellFormed));
  return answerQuestion(isNote ? { asks: 'topic', names: [] } : question, text, index, names);
}
