/** Seeded random looks for a log's table, as people give it in a word processor or on a web page. */
import type { WrittenLog } from '../generate/layouts.ts';

export const RULE_STYLES = ['grid', 'columns', 'rows', 'header', 'shading', 'none'] as const;
const PAPERS = {
  letter: [612, 792],
  a4: [595, 842],
  legal: [612, 1008],
  wideLetter: [792, 612],
  wideA4: [842, 595],
  wideA5: [595, 420],
} as const;
const FONTS = ['Liberation Serif', 'Liberation Sans', 'Liberation Mono'];
/** How wide a capital is, as a share of the font's size, with a little to spare. */
const CAPITAL_WIDTH = 0.7;

/** All lengths are in points. */
export interface Look {
  paper: readonly [width: number, height: number];
  margin: number;
  /** Blank paper above the table, which moves the page breaks about. */
  spaceAbove: number;
  font: string;
  size: number;
  padding: number;
  widths: number[];
  rules: (typeof RULE_STYLES)[number];
  /** Whether a frame runs around the table. */
  framed: boolean;
  align: 'left' | 'center' | 'right';
  headerAlign: 'left' | 'center';
  verticalAlign: 'top' | 'center' | 'bottom';
  /** `typed` is a second header row inside the table, from which on the columns have `laterWidths`. */
  repeatedHeader: 'none' | 'each-page' | 'typed';
  laterWidths: number[];
  /** The headings are turned by a quarter. */
  turnedHeader: boolean;
  watermark: 'none' | 'slanted' | 'upright';
  footer: boolean;
}

/** Returns a function that gives numbers from 0 to 1. */
export type Random = () => number;

/** Each column has room for its longest word, but for one table in five, where words may have to be cut. */
function randomWidths(
  { rows }: WrittenLog,
  total: number,
  size: number,
  padding: number,
  random: Random,
): number[] {
  const squeeze = random() < 0.2 ? 0.75 : 1;
  const columns = (rows[0] ?? []).map((_, column) => {
    const cells = rows.map((row) => row[column] ?? '');
    const longestWord = Math.max(...cells.flatMap((cell) => cell.split(' ').map((word) => word.length)));
    const longestCell = Math.max(...cells.map((cell) => cell.length));
    return {
      least: squeeze * longestWord * CAPITAL_WIDTH * size + 2 * padding + 2,
      weight: Math.sqrt(longestCell) * random() ** 3,
    };
  });
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const needed = sum(columns.map(({ least }) => least));
  const weights = sum(columns.map(({ weight }) => weight));
  return columns.map(({ least, weight }) =>
    needed > total ? (least * total) / needed : least + ((total - needed) * weight) / weights,
  );
}

export function randomLook(log: WrittenLog, random: Random): Look {
  const pick = <Value>(values: readonly Value[]): Value =>
    values[Math.floor(random() * values.length)] as Value;
  const paper = pick(Object.values(PAPERS));
  const margin = pick([43, 54, 72]);
  const size = pick([8, 9, 10]);
  const padding = pick([2, 4, 5.4]);
  const widths = (): number[] => randomWidths(log, paper[0] - 2 * margin, size, padding, random);
  return {
    paper,
    margin,
    spaceAbove: random() < 0.5 ? 6 : (paper[1] - 2 * margin - 100) * (0.5 + random() / 2),
    font: pick(FONTS),
    size,
    padding,
    widths: widths(),
    rules: pick(RULE_STYLES),
    framed: random() < 0.5,
    align: pick(['left', 'left', 'center', 'right']),
    headerAlign: pick(['left', 'center']),
    verticalAlign: pick(['top', 'top', 'center', 'bottom']),
    repeatedHeader: pick(['none', 'each-page', 'typed']),
    laterWidths: widths(),
    turnedHeader: random() < 0.1,
    watermark: pick(['none', 'slanted', 'upright']),
    footer: random() < 0.5,
  };
}

/** The table's rows in one stretch, or in two where the header is typed again. */
export function stretchesOf({ rows }: WrittenLog, look: Look): { rows: string[][]; widths: number[] }[] {
  const [header = []] = rows;
  const half = Math.ceil((rows.length + 1) / 2);
  if (look.repeatedHeader !== 'typed' || half >= rows.length) return [{ rows, widths: look.widths }];
  return [
    { rows: rows.slice(0, half), widths: look.widths },
    { rows: [header, ...rows.slice(half)], widths: look.laterWidths },
  ];
}
