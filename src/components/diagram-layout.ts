/**
 * Lays out a release's data flow: a column of steps, each with the datasets that it passes on under
 * it, and lanes on the left that carry those down to the steps that read them.
 */
import { append } from '../common/group.ts';
import { shorten } from '../common/text.ts';
import type { Step, Use } from '../runlog/schema.ts';

export const BOX_HEIGHT = 26;
export const LONGEST_NAME = 54;
const LINE_HEIGHT = 19;
const CHARACTER_WIDTH = 7.4;
const LANE_WIDTH = 13;
const STEP_GAP = 12;
const ARROW_GAP = 20;
const INDENT = 14;
/** The arrow before a line of names, and its room in characters. Names past that are counted. */
const LINE_KINDS = {
  outside: { before: '← ', room: 85 },
  passed: { before: '', room: 0 },
  final: { before: '→ ', room: 105 },
};

/** Datasets that no earlier step wrote, one that a later step reads, or those that none reads. `x` counts from the column of steps. */
interface NameLine {
  kind: keyof typeof LINE_KINDS;
  x: number;
  y: number;
  before: string;
  names: string[];
  after: string;
  width: number;
}

interface Diagram {
  nodes: { step: Step; caption: string; y: number; lines: NameLine[] }[];
  arrows: { from: string; to: string; path: string }[];
  /** Where the column of steps starts. */
  left: number;
  boxWidth: number;
  width: number;
  height: number;
}

/** Datasets that go from one step to the same readers share a lane. `starts` are the heights of their names. */
interface Bundle {
  from: string;
  readers: string[];
  starts: number[];
  lane: number;
}

const distinct = (uses: Use[]): Map<string, Use> =>
  new Map(uses.flatMap((use) => (use.name ? [[use.name, use]] : [])));

const captionOf = ({ label, jcl, program, manual }: Step): string =>
  shorten(`${label} ${jcl ?? program ?? (manual ? 'manual step' : '')}`, 24);

function nameLine(kind: NameLine['kind'], x: number, y: number, all: string[]): NameLine {
  const { before, room } = LINE_KINDS[kind];
  const names: string[] = [];
  let length = 0;
  for (const name of all) {
    if (names.length > 0 && length + name.length > room) break;
    length += shorten(name, LONGEST_NAME).length + 2;
    names.push(name);
  }
  const after = names.length < all.length ? ` and ${String(all.length - names.length)} more` : '';
  const characters = length + after.length + (before ? 1 : -2);
  return { kind, x, y, before, names, after, width: characters * CHARACTER_WIDTH };
}

/** Rounded turns tell a lane's own branches from lines that only cross it. */
function arrowPath({ starts, lane }: Bundle, left: number, end: number): string {
  const x = left - ARROW_GAP - lane * LANE_WIDTH + 2;
  const intoLane = starts.flatMap((y) => ['M', left + INDENT - 4, ' ', y, 'H', x + 6, 'q-6 0-6 6']);
  const downLane = ['M', x, ' ', (starts[0] ?? 0) + 6, 'V', end - 6];
  return [...intoLane, ...downLane, 'q0 6 6 6H', left - 1, 'm-5-4 5 4-5 4'].join('');
}

export function layOut(steps: Step[]): Diagram {
  const readersOf = new Map<string, string[]>();
  for (const { anchor, inputs } of steps)
    for (const [name, { from }] of distinct(inputs)) if (from) append(readersOf, `${from} ${name}`, anchor);
  const longestCaption = steps.reduce((longest, step) => Math.max(longest, captionOf(step).length), 10);
  const boxWidth = Math.ceil(longestCaption * CHARACTER_WIDTH) + 16;

  const bundles = new Map<string, Bundle>();
  const middles = new Map<string, number>();
  const lanesEndingAt = new Map<string | undefined, number[]>();
  const freeLanes: number[] = [];
  let laneCount = 0;
  let y = 2;
  const nodes = steps.map((step) => {
    const node = { step, caption: captionOf(step), y, lines: [] as NameLine[] };
    const outside = [...distinct(step.inputs)].flatMap(([name, { from }]) => (from ? [] : [name]));
    if (outside.length > 0) node.lines.push(nameLine('outside', boxWidth + 5, y + BOX_HEIGHT / 2, outside));
    middles.set(step.anchor, y + BOX_HEIGHT / 2);
    y += BOX_HEIGHT + 2;
    freeLanes.push(...(lanesEndingAt.get(step.anchor) ?? []));
    const final: string[] = [];
    for (const name of distinct(step.outputs).keys()) {
      const readers = readersOf.get(`${step.anchor} ${name}`);
      if (!readers) {
        final.push(name);
        continue;
      }
      const key = [step.anchor, ...readers].join(' ');
      if (!bundles.has(key)) {
        const lane = freeLanes.pop() ?? laneCount++;
        bundles.set(key, { from: step.anchor, readers, starts: [], lane });
        append(lanesEndingAt, readers.at(-1), lane);
      }
      bundles.get(key)?.starts.push(y + LINE_HEIGHT / 2);
      node.lines.push(nameLine('passed', INDENT, y + LINE_HEIGHT / 2, [name]));
      y += LINE_HEIGHT;
    }
    if (final.length > 0) node.lines.push(nameLine('final', INDENT, y + LINE_HEIGHT / 2, final));
    y += (final.length > 0 ? LINE_HEIGHT : 0) + STEP_GAP;
    return node;
  });

  const left = laneCount > 0 ? laneCount * LANE_WIDTH + ARROW_GAP - 6 : 2;
  const arrows = [...bundles.values()].flatMap((bundle) =>
    bundle.readers.map((to) => ({
      from: bundle.from,
      to,
      path: arrowPath(bundle, left, middles.get(to) ?? 0),
    })),
  );
  const allLines = nodes.flatMap(({ lines }) => lines);
  const widest = allLines.reduce((most, line) => Math.max(most, line.x + line.width), boxWidth + 2);
  return { nodes, arrows, left, boxWidth, width: Math.ceil(left + widest), height: y - STEP_GAP + 4 };
}
