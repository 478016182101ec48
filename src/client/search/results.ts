/** A search's results, and the groups that they are shown in. */
import type { Content } from '../../common/html.ts';
import type { PageKind } from '../../common/urls.ts';
import type { Match } from '../../search/match.ts';

export type ResultKind = PageKind | 'job' | 'text';

export interface Result {
  kind: ResultKind;
  match: Match | 'answer' | 'writer' | 'unsettled' | 'step' | 'together' | 'date' | 'job' | 'named' | 'text';
  url: string;
  title: Content;
  detail: Content;
}

/** What was found, and the words that had to be left out to find it. */
export interface Answer {
  results: Result[];
  leftOut: string[];
  remark?: string;
}

/** The results that a query names outright. A name outranks a job of the same number. */
export function outright(results: Result[]): Result[] {
  const exact = results.filter(({ match }) => match === 'exact');
  return exact.length > 0 ? exact : results.filter(({ match }) => match === 'job');
}
