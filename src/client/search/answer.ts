/** Answers a query from everything but the full text. A name needs no parser, so that is loaded only for other queries. */
import type { NameIndex } from '../../search/name-index.ts';
import { LIKELY_YEAR, LONGEST_QUERY, parseQuery, subjectOf } from '../../search/query.ts';
import { loadNames } from '../data.ts';
import { lookUp } from './names.ts';
import { searchLink, type Answer, type Result } from './results.ts';
import { findJobs } from './steps.ts';

/** `CARDLIB (A B)*`, `DB2 CTL DB2 EDB`: a cell of a log, which lists names and asks nothing. */
const PASTED_CELL = /[*(]|\bDB2\b/i;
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

/** `onNames` gets the names as soon as they are known, if a job number may yet be loaded. */
export async function answerQuery(typed: string, onNames?: (results: Result[]) => void): Promise<Answer> {
  const index = await loadNames();
  const text = subjectOf(typed.slice(0, LONGEST_QUERY));
  if (!text) return { results: [] };
  const names = lookUp(index, text);
  if (names[0]?.match === 'exact' && parseQuery(text).job) onNames?.(names);
  return (
    (await findByName(index, text, names)) ??
    (await import('./questions.ts')).answerInWords(text, index, names)
  );
}
