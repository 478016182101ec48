import type { Role } from '../headings.ts';
import type { TableLine } from './page.ts';

type Roles = (Role | undefined)[];

export interface Grouping {
  rows: TableLine[][];
  /** The first line that may belong to the row above or the row below. */
  unsettled?: TableLine;
}

/** Whether a line holds a row's step label, or else its JCL member or job. */
function isKeyLine(lines: TableLine[], index: number, roles: Roles, labelled: boolean): boolean {
  const text = (role: Role, at = index): string => lines[at]?.cells[roles.indexOf(role)]?.text ?? '';
  if (text('step')) return true;
  const name = text('jcl').replace(/[\\* ]/g, '');
  if (!name) return !labelled && (roles.includes('jcl') ? text('job').length > 2 : Boolean(text('job') || text('program')));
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

function cutAt(lines: TableLine[], firsts: number[]): TableLine[][] {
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

/** Counts cells that start late, skip a line or start in mid-sentence, as top-aligned cells do not. */
function countOddCells(rows: TableLine[][], roles: Roles): number {
  let odd = 0;
  for (const row of rows) {
    for (const [column, role] of roles.entries()) {
      const texts = row.map((line) => line.cells[column]?.text ?? '');
      if (texts.some((text, index) => text && index > 0 && !texts[index - 1])) odd++;
      else if (role === 'notes' && /^[a-z]/.test(texts[0] ?? '') && /[A-Z]/.test(row[0]?.text ?? '')) odd += 0.5;
    }
  }
  return odd;
}

/** Groups a page's lines into rows, whether cells hang from the top of a row or are centred in it. */
export function groupLines(lines: TableLine[], roles: Roles, firstPage: boolean): Grouping {
  const labelled = lines.some((line) => line.cells[roles.indexOf('step')]);
  const keys = lines.flatMap((_, index) => (isKeyLine(lines, index, roles, labelled) ? [index] : []));
  const keyLines = new Set(keys.map((key) => lines[key]));

  const paragraphs = cutAt(lines, lines.flatMap((line, index) => (line.spaced ? [index] : [])));
  if (paragraphs.length > 1 && paragraphs.every((row) => row.filter((line) => keyLines.has(line)).length === 1)) {
    return { rows: paragraphs };
  }

  const hanging = cutAt(lines, keys);
  const startsEarly = firstPage && (keys[0] ?? 0) > 0;
  const odd = countOddCells(hanging, roles);
  if (odd === 0 && !startsEarly) return { rows: hanging };
  const firsts = centredFirsts(keys, lines.length);
  if (firsts && (firsts[0] === 0 || !firstPage)) return { rows: cutAt(lines, firsts) };
  if (odd < 2 && !startsEarly) return { rows: hanging };

  // Centred, but not evenly: each line goes to the nearest key line.
  const nearest = keys.map((key, order) => (order === 0 ? 0 : Math.floor(((keys[order - 1] ?? 0) + key) / 2) + 1));
  return { rows: startsEarly || odd > keys.length / 2 ? cutAt(lines, nearest) : hanging, unsettled: lines.find((line) => !keyLines.has(line)) };
}
