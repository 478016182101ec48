/** The tables that the benchmark prints. */
import { formatNumber } from '../../src/common/text.ts';
import { printTable } from '../table.ts';
import { median, sizeOf, type Measurement } from './measure.ts';

export class Report {
  readonly #runs: Record<string, string>[] = [];
  readonly #results: Record<string, string>[] = [];

  /** Adds the median of some runs, and returns it. */
  record(name: string, measurements: Measurement[], site?: string): Measurement {
    const middle = median(measurements);
    const size = site ? sizeOf(site) : undefined;
    this.#runs.push({
      Run: name,
      'Wall time': `${middle.seconds.toFixed(1)} s`,
      'Peak memory': `${formatNumber(Math.round(middle.megabytes))} MB`,
      Output: size ? `${formatNumber(size.pages)} pages, ${formatNumber(Math.round(size.megabytes))} MB` : '',
    });
    return middle;
  }

  result(measure: string, value: string): void {
    this.#results.push({ Measure: measure, Result: value });
  }

  ratio(measure: string, ours: number, other: number): void {
    this.result(measure, `${(ours / other).toFixed(2)}×`);
  }

  print(): void {
    printTable(this.#runs);
    printTable(this.#results);
  }
}
