import { expect, test } from 'vitest';
import { pagesOf, stampsOfPages } from '../../src/collections/paging.ts';

const rowsUpTo = (count) => Array.from({ length: count }, (_, at) => ({ name: `NAME${at}`, count: 1 }));
const listOf = (rows) => ({ kind: 'tally', path: 'all/', title: 'All', rows });

test('a list that fits is one page, and no page of a longer one is overfull or, but for the last, under 70%', () => {
  const sizes = pagesOf(listOf(rowsUpTo(5000))).map(({ rows }) => rows.length);
  expect(pagesOf(listOf(rowsUpTo(200)))).toHaveLength(1);
  expect([Math.min(...sizes.slice(0, -1)) >= 140, Math.max(...sizes) <= 200]).toEqual([true, true]);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(5000);
});

test.each([2000, 8000])(
  'in a list of %i rows, a new row nearly always changes its own page and the first',
  (count) => {
    const rows = rowsUpTo(count);
    const before = new Set(stampsOfPages(listOf(rows)));
    const changed = Array.from({ length: 40 }, (_, at) => {
      const longer = rows.toSpliced((at * count) / 40, 0, { name: `NEW${at}`, count: 1 });
      return stampsOfPages(listOf(longer)).filter((stamp) => !before.has(stamp)).length;
    });
    expect(changed.filter((pages) => pages <= 2).length).toBeGreaterThanOrEqual(36);
  },
);
