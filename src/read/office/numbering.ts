/** Automatic list numbers, as Word and LibreOffice display them. */

export interface ListLevel {
  start: number;
  /** Word's name for it: `decimal`, `lowerLetter`, `bullet` */
  format: string;
  /** `%1.%2)`, where `%2` is the number at the second level */
  template: string;
}

const NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(value: number): string {
  let text = '';
  let rest = value % 4000;
  for (const [numeral, worth] of NUMERALS) for (; rest >= worth; rest -= worth) text += numeral;
  return text;
}

function formatNumber(value: number, format: string): string {
  if (format === 'none') return '';
  if (format === 'decimalZero') return String(value).padStart(2, '0');
  if (!/Letter|Roman/.test(format) || value < 1 || value > 4000) return String(value);
  const text = format.endsWith('Roman')
    ? roman(value)
    : String.fromCharCode(97 + ((value - 1) % 26)).repeat(Math.ceil(value / 26));
  return format.startsWith('upper') ? text.toUpperCase() : text;
}

/** Counts the items of one list. */
export class ListCounter {
  readonly #counts: (number | undefined)[] = [];

  /** The label of the next item at a depth from 0. `restartAt` gives it a number of its own. */
  next(levels: (ListLevel | undefined)[], depth: number, restartAt?: number): string {
    const counts = this.#counts;
    for (let above = 0; above < depth; above++) counts[above] ??= levels[above]?.start ?? 1;
    const { start = 1, format = 'none', template = '' } = levels[depth] ?? {};
    counts[depth] = restartAt ?? (counts[depth] ?? start - 1) + 1;
    counts.length = depth + 1;
    if (format === 'bullet') return '•';
    return template.replace(/%(\d)/g, (_, level: string) =>
      formatNumber(counts[Number(level) - 1] ?? 1, levels[Number(level) - 1]?.format ?? 'decimal'),
    );
  }
}
