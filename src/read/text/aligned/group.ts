import type { Role } from '../../headings.ts';

type Roles = (Role | undefined)[];

/** A line of a table, cut into its columns. */
interface TableLine {
  cells: ({ text: string } | undefined)[];
  /** A blank line or a rule stands above it. */
  spaced: boolean;
}

export interface Grouping<Line> {
  rows: Line[][];
  /** The first line that may belong to the row above or the row below. */
  unsettled?: Line;
}

/** Whether a line holds a row's step label, or else its JCL member or job. */
function isKeyLine(lines: TableLine[], index: number, roles: Roles, labelled: boolean): boolean {
  const text = (role: Role, at = index): string => lines[at]?.cells[roles.indexOf(role)]?.text ?? '';
  if (text('step')) return true;
  const name = text('jcl').replace(/[\\* ]/g, '');
  if (!name)
    return (
      !labelled && (roles.includes('jcl') ? text('job').length > 2 : Boolean(text('job') || text('program')))
    );
  if ([index - 1, index + 1].some((at) => text('step', at) && !text('jcl', at))) return false;
  // The head or tail of a name that wrapped is no row of its own.
  const neighbours = labelled ? [index - 2, index - 1, index + 1, index + 2] : [index - 1];
  return !neighbours.some((at) => {
    const other = text('jcl', at).replace(/[\\* ]/g, '');
    const [head, tail] = at < index ? [other, name] : [name, other];
    const wrapped = head.length >= 5 && tail.length > 0 && (head + tail).replace(/\.jcl$/i, '').length <= 9;
    return wrapped && (labelled || (tail.length <= 3 && text('job').length <= 2) || /^\.?j?c?l$/i.test(tail));
  });
}

function cutAt<Line>(lines: Line[], firsts: number[]): Line[][] {
  const bounds = firsts[0] === 0 ? firsts : [0, ...firsts];
  return bounds.map((first, order) => lines.slice(first, bounds[order + 1])).filter((row) => row.length > 0);
}

/** Where rows start if each has as many lines above its key line as below; undefined if they cannot. */
function centredFirsts(keys: number[], count: number): number[] | undefined {
  const firsts: number[] = [];
  let last = count - 1;
  for (const key of keys.toReversed()) {
    if (last < key) return undefined;
    firsts.push(key - (last - key));
    last = key - (last - key) - 1;
  }
  return last >= -1 ? firsts.reverse() : undefined;
}

/** Counts cells that start late or skip a line, as cells that hang from the top do not. */
function countGappedCells(rows: TableLine[][], roles: Roles): number {
  const isGapped = (row: TableLine[], column: number): boolean =>
    row.some((line, index) => index > 0 && line.cells[column] && !row[index - 1]?.cells[column]);
  return rows.reduce((count, row) => count + roles.filter((_, column) => isGapped(row, column)).length, 0);
}

/** Whether every cell has as many blank lines above it as below, give or take `slack`. */
function isCentred(rows: TableLine[][], roles: Roles, slack: number): boolean {
  return rows.every((row) =>
    roles.every((_, column) => {
      const first = row.findIndex((line) => line.cells[column]);
      const last = row.findLastIndex((line) => line.cells[column]);
      return first < 0 || Math.abs(first + last - (row.length - 1)) <= slack;
    }),
  );
}

/** Groups a page's lines into rows, whether cells hang from the top of a row or are centred in it. */
export function groupLines<Line extends TableLine>(
  lines: Line[],
  roles: Roles,
  firstPage: boolean,
): Grouping<Line> {
  const labelled = lines.some((line) => line.cells[roles.indexOf('step')]);
  const keys = lines.flatMap((_, index) => (isKeyLine(lines, index, roles, labelled) ? [index] : []));
  const keyLines = new Set(keys.map((key) => lines[key]));

  const paragraphs = cutAt(
    lines,
    lines.flatMap((line, index) => (line.spaced ? [index] : [])),
  );
  const keyAt = paragraphs.map((row) =>
    row.filter((line) => keyLines.has(line)).length === 1 ? row.findIndex((line) => keyLines.has(line)) : NaN,
  );
  const inMiddle = (row: TableLine[], order: number): boolean =>
    Math.abs(2 * (keyAt[order] ?? NaN) + 1 - row.length) <= (row.length > 3 ? 1 : 0);
  if (paragraphs.length > 1 && (keyAt.every((at) => at === 0) || paragraphs.every(inMiddle)))
    return { rows: paragraphs };

  const hanging = cutAt(lines, keys);
  const startsEarly = firstPage && (keys[0] ?? 0) > 0;
  const gapped = countGappedCells(hanging, roles);
  const wrapped = lines.find((line) => !keyLines.has(line));
  const firsts = centredFirsts(keys, lines.length);
  const centred = firsts && (firsts[0] === 0 || !firstPage) ? cutAt(lines, firsts) : undefined;
  if (gapped === 0 && !startsEarly) {
    // Only a note that would start in mid-sentence speaks for centred cells here.
    const midSentence = (rows: TableLine[][]): number =>
      rows.filter((row) =>
        /^[a-z]/.test(row.map((line) => line.cells[roles.indexOf('notes')]?.text).join('')),
      ).length;
    const likelier =
      centred && isCentred(centred, roles, 0) && midSentence(centred) === 0 && midSentence(hanging) > 0;
    return likelier ? { rows: centred, unsettled: wrapped } : { rows: hanging };
  }
  if (centred && isCentred(centred, roles, 1)) return { rows: centred };
  if (gapped < 2 && !startsEarly) return { rows: hanging };

  // Centred, but not evenly: each line goes to the nearest key line.
  const nearest = keys.map((key, order) =>
    order === 0 ? 0 : Math.floor(((keys[order - 1] ?? 0) + key) / 2) + 1,
  );
  return {
    rows: startsEarly || gapped > keys.length / 2 ? (centred ?? cutAt(lines, nearest)) : hanging,
    unsettled: wrapped,
  };
}
