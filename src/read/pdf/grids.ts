/** The lines of a page that make up tables. */
import type { Box } from './geometry.ts';
import type { Marks, RuledLine } from './marks.ts';

/** The edges of a table's columns and rows, and the lines that draw them. */
export interface Grid extends Box {
  xs: number[];
  ys: number[];
  across: RuledLine[];
  down: RuledLine[];
}

/** Lines nearer than this many points are one: a border may be doubled, or drawn cell by cell. */
export const NEAR = 4;

export function joinRules(rules: RuledLine[]): RuledLine[] {
  let at = -Infinity;
  const snapped = rules
    .toSorted((a, b) => a.at - b.at)
    .map((rule) => ({ ...rule, at: (at = rule.at - at > NEAR ? rule.at : at) }));
  const joined: RuledLine[] = [];
  for (const rule of snapped.sort((a, b) => a.at - b.at || a.from - b.from)) {
    const last = joined.at(-1);
    if (last?.at === rule.at && rule.from <= last.to + NEAR) last.to = Math.max(last.to, rule.to);
    else joined.push(rule);
  }
  return joined;
}

function distinct(values: number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted.filter((value, index) => value - (sorted[index - 1] ?? -Infinity) > NEAR);
}

const spans = ({ from, to }: RuledLine, at: number): boolean => at >= from - NEAR && at <= to + NEAR;
const cross = (upright: RuledLine, level: RuledLine): boolean =>
  spans(upright, level.at) && spans(level, upright.at);

/** A table may have no outer border, and a row that runs over the page has none there. */
function edgesOf(rules: Set<RuledLine>, crossing: Set<RuledLine>): number[] {
  const ends = [...crossing].flatMap(({ from, to }) => [from, to]);
  const outermost = ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [];
  return distinct([...Array.from(rules, ({ at }) => at), ...outermost]);
}

/** Each set of lines that cross one another, from the top of the page down. */
export function findGrids(marks: Marks): Grid[] {
  const free = new Set(joinRules(marks.down));
  const allAcross = joinRules(marks.across);
  const grids: Grid[] = [];
  for (const seed of free) {
    const down = new Set([seed]);
    const across = new Set<RuledLine>();
    for (const upright of down) {
      free.delete(upright);
      for (const level of allAcross) {
        if (across.has(level) || !cross(upright, level)) continue;
        across.add(level);
        for (const other of free) if (cross(other, level)) down.add(other);
      }
    }
    const xs = edgesOf(down, across);
    const ys = edgesOf(across, down);
    const box = { left: xs[0] ?? 0, top: ys[0] ?? 0, right: xs.at(-1) ?? 0, bottom: ys.at(-1) ?? 0 };
    if (xs.length > 2 && ys.length > 1) grids.push({ ...box, xs, ys, across: [...across], down: [...down] });
  }
  return grids.sort((a, b) => a.top - b.top);
}
