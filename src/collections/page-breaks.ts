/** Where a long list is cut. A row that comes or goes seldom moves a cut, so a rebuild renders only that row's page. */
import { spread } from '../common/spread.ts';

const ROWS_PER_PAGE = 200;
/** Long rows fill a page sooner. This much data keeps a page under 100 KB. */
const JSON_PER_PAGE = 28_000;
/** A page ends somewhere between this share of what it can hold and all of it. */
const LEAST_SHARE = 0.7;
const LOTS = 65_521;

type Row = Partial<Record<'name' | 'release' | 'member' | 'url', unknown>>;

/** A number that is as good as random, and stays the same while the row is of the same thing. */
const lotOf = ({ name, release, member, url }: Row): number =>
  Math.imul(spread(JSON.stringify([name, release, member, url]), LOTS), 0x9e3779b1) >>> 0;

/** The index of each page's first row. `sizes` has the length of each row's JSON. */
export function pageStarts(rows: Row[], sizes: number[]): number[] {
  const starts = [0];
  for (let start = 0; ; starts.push(start)) {
    let end = start;
    for (let size = 0; end < rows.length && end - start < ROWS_PER_PAGE && size <= JSON_PER_PAGE; end++)
      size += sizes[end] ?? 0;
    if (end === rows.length) return starts;
    const first = start + Math.ceil(LEAST_SHARE * (end - start));
    const lots = rows.slice(first, end + 1).map(lotOf);
    start = first + lots.lastIndexOf(Math.min(...lots));
  }
}
