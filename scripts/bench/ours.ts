import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import type { Work } from '../../src/publish/build.ts';
import { logMaker } from '../generate/archive.ts';
import { LAYOUTS } from '../generate/layouts.ts';
import { writeRelease } from '../generate/mixed.ts';
import { measure, type Measurement } from './measure.ts';

export interface MeasuredBuild extends Measurement {
  work: Work;
}

export const RUNLOG = join(PACKAGE_ROOT, 'bin/runlog.js');

/** An emptied folder for an archive, and this project's commands on it. */
export class OurArchive {
  readonly logs: string;
  readonly site: string;
  readonly #folder: string;
  readonly #cache: string;
  #edits = 0;

  constructor(folder: string) {
    this.#folder = folder;
    this.logs = join(folder, 'logs');
    this.site = join(folder, 'site');
    this.#cache = join(folder, 'cache');
    rmSync(folder, { recursive: true, force: true });
  }

  /** With no site and no cache. */
  coldBuild(): Promise<MeasuredBuild> {
    for (const folder of [this.site, this.#cache]) rmSync(folder, { recursive: true, force: true });
    return this.build();
  }

  async build(): Promise<MeasuredBuild> {
    const timings = join(this.#folder, 'timings.json');
    const measurement = await measure([process.execPath, RUNLOG, 'build', this.logs, '--out', this.site], {
      env: { RUNLOG_TIMINGS: timings, RUNLOG_CACHE: this.#cache },
    });
    // A large site that was replaced whole is deleted in the background.
    while (readdirSync(this.#folder).some((name) => name.startsWith('.site'))) await sleep(20);
    const { work } = JSON.parse(readFileSync(timings, 'utf8')) as { work: Work };
    return { ...measurement, work };
  }

  check(): Promise<Measurement> {
    return measure([process.execPath, RUNLOG, 'check', this.logs], { env: { RUNLOG_CACHE: this.#cache } });
  }

  coldCheck(): Promise<Measurement> {
    rmSync(this.#cache, { recursive: true, force: true });
    return this.check();
  }

  /** Gives a log from the middle of the archive other steps, with other members and datasets. */
  changeLog(size: number): void {
    const index = size / 2 + ++this.#edits;
    const id = 1000 + index;
    const file = join(this.logs, `log-${String(id)}.txt`);
    if (existsSync(file)) writeFileSync(file, LAYOUTS.tabs(logMaker(size, id)(id)));
    else writeRelease(this.logs, index, size, -index);
  }

  /** Has a job read another dataset. */
  changeMember(): void {
    const number = 100 + ++this.#edits;
    const file = join(this.logs, 'JCL0', `J${String(number)}`);
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace(`..F${String(number - 1)},`, `..F${String(number + 200)},`),
    );
  }
}
