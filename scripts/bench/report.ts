/** The tables that the benchmark prints. */
import { formatNumber } from '../../src/common/text.ts';
import { printTable } from '../table.ts';
import { median, sizeOf, type Measurement } from './measure.ts';
import type { MeasuredBuild } from './ours.ts';

export class Report {
  readonly #runs: Record<string, string>[] = [];
  readonly #ratios: Record<string, string>[] = [];
  readonly #work: Record<string, string>[] = [];
  readonly #results: Record<string, string>[] = [];

  /** Adds the medians of some runs. */
  record(name: string, runs: Measurement[], site?: string): void {
    const size = site ? sizeOf(site) : undefined;
    const middle = (field: keyof Measurement): number => median(runs.map((run) => run[field]));
    this.#runs.push({
      Run: name,
      'Wall time': `${middle('seconds').toFixed(1)} s`,
      'Processor time': `${middle('processorSeconds').toFixed(1)} s`,
      'Peak memory': `${formatNumber(Math.round(middle('megabytes')))} MB`,
      Output: size ? `${formatNumber(size.pages)} pages, ${formatNumber(Math.round(size.megabytes))} MB` : '',
    });
  }

  /** Each of `runs` is set against the one of `others` that it took turns with. */
  ratio(
    measure: string,
    runs: Measurement[],
    others: Measurement[],
    field: keyof Measurement = 'seconds',
  ): void {
    const ratios = runs.map((run, turn) => run[field] / (others[turn]?.[field] ?? NaN));
    this.#ratios.push({
      Ratio: measure,
      Median: `${median(ratios).toFixed(2)}×`,
      Range: `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`,
      Pairs: String(ratios.length),
    });
  }

  work(name: string, builds: MeasuredBuild[]): void {
    const middle = (count: keyof MeasuredBuild['work']): string =>
      formatNumber(median(builds.map(({ work }) => work[count])));
    this.#work.push({
      Rebuild: name,
      'Files read': middle('filesRead'),
      'Entries made': middle('entriesMade'),
      'Pages rendered': middle('pagesRendered'),
      'Files written': middle('filesWritten'),
    });
  }

  result(measure: string, value: string): void {
    this.#results.push({ Measure: measure, Result: value });
  }

  print(): void {
    for (const rows of [this.#runs, this.#ratios, this.#work, this.#results])
      if (rows.length > 0) printTable(rows);
  }
}
