/** Answers a query from the indexes of names, dates and jobs. */
import { markup } from '../../common/html.ts';
import { releaseLabel } from '../../common/labels.ts';
import { compareUrl, pageUrl } from '../../common/urls.ts';
import { readFlowQuestion } from '../../search/flow-question.ts';
import { findNames } from '../../search/match.ts';
import type { NameEntry, NameIndex } from '../../search/name-index.ts';
import { LONGEST_QUERY, parseQuery, subjectOf } from '../../search/query.ts';
import { readQuestion, type Question } from '../../search/question.ts';
import { href } from '../../components/href.ts';
import { loadNames, releasesWithAll } from '../data.ts';
import { answerFlowQuestion } from './flow.ts';
import type { Answer, Result } from './results.ts';
import { findJobs, findSteps } from './steps.ts';

export interface NameAnswer extends Answer {
  /** The query asks for nothing that the text could add to. */
  isWhole: boolean;
}

/** `typed` is the part of the name to mark. */
function nameResult(entry: NameEntry, match: Result['match'], typed = ''): Result {
  const { kind, name, what, description, about } = entry;
  return {
    kind,
    match,
    // Most results are never shown, so their links and markup are made on demand.
    get url() {
      return href(pageUrl(kind, name));
    },
    get title() {
      const at = typed && match !== 'exact' ? name.indexOf(typed) : -1;
      return markup`<code>${at < 0 ? name : [name.slice(0, at), markup`<mark>${typed}</mark>`, name.slice(at + typed.length)]}</code>`;
    },
    get detail() {
      return (description ?? about) ? `${what}: ${description ?? about ?? ''}` : what;
    },
  };
}

function lookUp(index: NameIndex, text: string): Result[] {
  const query = parseQuery(text);
  return findNames(index, query).map(({ entry, match }) => nameResult(entry, match, query.name));
}

const releaseEntries = ({ exact }: NameIndex, ids: string[]): NameEntry[] =>
  ids.flatMap((id) => exact.get(id)?.find(({ kind }) => kind === 'release') ?? []);

/** The releases of a date, those that have several names, or the comparison of two. */
async function findReleases(
  index: NameIndex,
  { names, without, dates, releases: [a, b, c] }: Question,
): Promise<Result[]> {
  if (a && b && !c && names.length === 0) {
    const title = `${releaseLabel(a)} compared with ${b}`;
    return [{ kind: 'release', match: 'together', url: href(compareUrl(a, b)), title, detail: '' }];
  }
  const dated = dates.flatMap((start) =>
    index.dates.flatMap(([id, day]) => (day.startsWith(start) ? id : [])).reverse(),
  );
  if (names.length === 0)
    return releaseEntries(index, [...new Set(dated)]).map((entry) => nameResult(entry, 'date'));
  if (a !== undefined || (names.length + without.length < 2 && dates.length === 0)) return [];
  const unwanted = without.length > 0 ? await releasesWithAll([without.flat()]) : [];
  const ids = (await releasesWithAll(names)).filter(
    (id) => (dates.length === 0 || dated.includes(id)) && !unwanted.includes(id),
  );
  return releaseEntries(index, ids).map((entry) => nameResult(entry, 'together'));
}

/** What a question asks for that is not there. */
function absenceOf({ releases: [release], names, step, words }: Question): string | undefined {
  const all = names.map(([entry]) => entry?.name).join(' and ');
  if (release && step) return `Release ${release} has no step ${step}.`;
  if (words.length > 0) return undefined;
  if (release && all) return `No step of release ${release} has ${all}.`;
  return names.length > 1 ? `No release has ${all}.` : undefined;
}

/** Names, steps, releases and jobs, best first. `onNames` gets the names as soon as they are known. */
export async function findInIndex(typed: string, onNames?: (results: Result[]) => void): Promise<NameAnswer> {
  const index = await loadNames();
  const text = subjectOf(typed.slice(0, LONGEST_QUERY));
  const flowQuestion = readFlowQuestion(text);
  const flow = flowQuestion && (await answerFlowQuestion(index, flowQuestion));
  if (flow) {
    const subjects = flow.subjects.map((entry) => nameResult(entry, 'named'));
    return { results: [...flow.results, ...subjects], isWhole: true, remark: flow.remark, leftOut: [] };
  }
  const whole = lookUp(index, text);
  const question = readQuestion(text, index);
  const { releases, names, idle, words } = question;
  const exact = whole.filter(({ match }) => match === 'exact');
  const others = whole.filter(({ match }) => match !== 'exact');
  // One name, one word, or a phrase in quotes.
  const isOneThing =
    exact.length === 1 ||
    (exact.length > 0 && releases.length + names.length <= 1) ||
    /^["“].*\s.*["”]$/.test(text) ||
    whole[0]?.match === 'wildcard';
  const isPlain = words.length === 0;
  const jobs = [...question.jobs, parseQuery(text).job ?? []].flat();
  if (exact.length > 0 && (jobs.length > 0 || !isOneThing)) onNames?.(whole);

  const [steps, jobResults, together] = await Promise.all([
    isOneThing ? [] : findSteps(text, question),
    findJobs(index, jobs),
    isOneThing || !(isPlain || (names.length === 0 && question.dates.length > 0))
      ? []
      : findReleases(index, question),
  ]);
  const isSettled = steps.some(({ match }) => match === 'exact');
  const named = isOneThing
    ? []
    : [...names.flat(), ...releaseEntries(index, releases)].map((entry) =>
        nameResult(entry, isPlain && !isSettled ? 'exact' : 'named'),
      );
  // `who writes EMPDAT?` is looked up as EMPDAT.
  const rest =
    isOneThing || isPlain || idle.length + named.length === 0
      ? []
      : lookUp(index, words.join(' ')).filter(({ match }) => named.length === 0 || match === 'typo');
  const sure = [...steps, ...together, ...(isSettled ? named : [...exact, ...named, ...jobResults])];
  const seen = new Set(sure.map(({ url }) => url));
  const guessed = [...others, ...rest].filter(
    (result) =>
      (result.match !== 'typo' || steps.length + together.length + jobResults.length === 0) &&
      (seen.size === 0 || !seen.has(result.url)),
  );
  const results = [...sure.filter(({ url }) => seen.delete(url)), ...guessed];
  const isWhole =
    isSettled || (isPlain && steps.length + together.length > 0 && question.dates[0]?.length !== 4);
  return {
    results,
    isWhole,
    remark: isOneThing || steps.length + together.length > 0 ? undefined : absenceOf(question),
    leftOut:
      isOneThing || isSettled || others.length > 0 || results.length === 0
        ? []
        : [...idle, ...(rest.length > 0 ? [] : words)],
  };
}
