/** Makes a seeded archive that is shaped like real run logs. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LAYOUTS, type LayoutName, type WrittenLog } from './layouts.ts';

const HEADER = ['RUN', 'JCL NAME', 'JOB NO', 'INPUT(S)', 'OUTPUT(S)', 'NOTES'];
const LEGEND = [
  'NOTES:',
  '*dataset included with this release',
  '**report, kept in the REPORTS library',
  'Each listing is named after its JCL member.',
];

/** Most real logs are tab-separated; the rest are spread over the other text layouts. */
const LAYOUT_MIX = [...Array<LayoutName>(8).fill('tabs'), ...(Object.keys(LAYOUTS) as LayoutName[])];
const VERBS = [
  'Create',
  'Update',
  'Produce',
  'Compare',
  'Extract',
  'Report on',
  'Reconcile',
  'Purge',
  'Merge',
  'Verify',
];
const TOPICS = [
  'union deduction',
  'leave accrual',
  'tax withholding',
  'retirement',
  'expense transfer',
  'direct deposit',
  'benefits',
  'overtime',
  'year-end',
  'merit increase',
  'garnishment',
  'time roster',
];
const THINGS = [
  'file',
  'tables',
  'interface file',
  'balances',
  'transactions',
  'history',
  'totals for the monthly cycle',
  'records after the compute',
];
const STEMS = [
  'ECF',
  'PAR',
  'TIME',
  'WORK',
  'COM',
  'ERR',
  'CARD',
  'EDBC',
  'NACH',
  'SORT',
  'XCHG',
  'UCRS',
  'CPA',
  'PIA',
  'TRAN',
  'HIST',
];
const CYCLES = ['', 'B1', 'B2', 'MO', 'A', 'B', 'S', 'E'];

/** Mulberry32: numbers from 0 up to 1. */
export function seeded(seed: number): () => number {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Returns a function that makes the next log. The pools of names grow with the archive's size. */
export function logMaker(size: number, seed = 1): (id: number, steps?: number) => WrittenLog {
  const random = seeded(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  const pick = (items: string[]): string => items[below(items.length)] ?? '';
  const pool = (count: number, make: () => string): string[] => {
    const names = new Set<string>();
    while (names.size < count) names.add(make().slice(0, 8));
    return [...names];
  };
  const digits = size > 5000 ? 10_000 : 1000;
  const members = pool(
    size * 1.05,
    () => `${pick(['RUN', 'RUN', 'PPOT', 'COM', 'EXP', 'UPD'])}${String(below(digits))}${pick(CYCLES)}`,
  );
  const files = pool(size * 3.5, () => `${pick(STEMS)}${String(below(digits))}${pick(CYCLES)}`);
  const reports = pool(size * 1.15, () => `PPP${String(1000 + below(9000))}${pick(['', '', 'A', 'B', 'C'])}`);
  /** A few names are in many logs, and most are in few. */
  const popular = (names: string[]): string => names[Math.floor(random() ** 1.5 * names.length)] ?? '';
  const several = (count: number, make: () => string): string[] => [
    ...new Set(Array.from({ length: count }, make)),
  ];

  return (id, steps = 2 + below(5)) => {
    const prefix = random() < 0.3 ? 'DB2 ' : '';
    const rows = [
      ['LOADCTL', 'UDB2CTL*', `${prefix}CTL`, 'Load the control tables'],
      ['LOADEDDB', 'UDB2EDB*', `${prefix}EDB`, 'Load the employee database for batch testing'],
    ].filter(() => random() < 0.97);
    let written: string[] = [];
    for (let step = 0; step < steps; step++) {
      const inputs = [
        ...[`${prefix}EDB`, `${prefix}CTL`].filter(() => random() < 0.55),
        ...written.slice(0, below(2)),
        ...several(below(3), () => `${popular(files)}*`),
      ];
      if (random() < 0.03) inputs.push(`CARDLIB(${pick(files.slice(0, 80))})*`);
      written = several(random() < 0.09 ? 16 + below(7) : 1 + below(3), () => `${popular(files)}*`);
      const outputs = [
        ...written,
        ...several(below(3), () => `${popular(reports)}**`),
        ...(random() < 0.15 ? [`${prefix}EDB`] : []),
      ];
      const program = random() < 0.1 ? ` with PPP${String(100 + below(800))}` : '';
      rows.push([
        popular(members),
        [...new Set(inputs)].join(', '),
        outputs.join(', '),
        `${pick(VERBS)} ${pick(TOPICS)} ${pick(THINGS)}${program}`,
      ]);
    }
    let job = below(90_000);
    const numbered = rows.map(([jcl = '', ...rest], index) => [
      String(index + 1),
      jcl,
      random() < 0.01 ? '' : String((job += 1 + below(60))).padStart(4, '0'),
      ...rest,
    ]);
    const date =
      random() < 0.3 ? [`${String(1 + below(12))}/${String(1 + below(28))}/${String(1998 + below(20))}`] : [];
    return { title: [`RUN LOG RELEASE ${String(id)}`, ...date], rows: [HEADER, ...numbered], legend: LEGEND };
  };
}

export function writeArchive(folder: string, size: number): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'runlog.yaml'), "dateOrder: mdy\nprograms: 'PPP\\d{3}'\n");
  const nextLog = logMaker(size);
  for (let index = 0; index < size; index++) {
    const layout = LAYOUT_MIX[index % LAYOUT_MIX.length] ?? 'tabs';
    writeFileSync(join(folder, `log-${String(1000 + index)}.txt`), LAYOUTS[layout](nextLog(1000 + index)));
  }
}
