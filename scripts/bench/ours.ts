import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { logMaker } from '../generate/archive.ts';
import { LAYOUTS } from '../generate/layouts.ts';
import { measure, type Measurement } from './measure.ts';

export interface TimedBuild extends Measurement {
  /** Milliseconds from the start to each milestone. */
  milestones: Record<string, number>;
}

export const RUNLOG = join(PACKAGE_ROOT, 'bin/runlog.js');

/** An emptied folder for an archive, and this project's commands on it. */
export class OurArchive {
  readonly logs: string;
  readonly site: string;
  readonly #folder: string;
  #edits = 0;

  constructor(folder: string) {
    this.#folder = folder;
    this.logs = join(folder, 'logs');
    this.site = join(folder, 'site');
    rmSync(folder, { recursive: true, force: true });
  }

  coldBuild(): Promise<TimedBuild> {
    rmSync(this.site, { recursive: true, force: true });
    return this.#build();
  }

  check(): Promise<Measurement> {
    return measure([process.execPath, RUNLOG, 'check', this.logs]);
  }

  /** Adds a new log, or puts other steps in one from the middle of the archive, and builds again. */
  async rebuild(edit: 'add' | 'change', size: number): Promise<TimedBuild> {
    const id = 1000 + ++this.#edits + (edit === 'add' ? size : size / 2);
    writeFileSync(join(this.logs, `log-${String(id)}.txt`), LAYOUTS.tabs(logMaker(size, id)(id)));
    const build = await this.#build();
    const start = performance.now();
    while (readdirSync(this.#folder).some((name) => name.startsWith('.site'))) await sleep(20);
    return {
      ...build,
      milestones: {
        ...build.milestones,
        'old site removed': Math.round(build.seconds * 1000 + performance.now() - start),
      },
    };
  }

  async #build(): Promise<TimedBuild> {
    const timings = join(this.#folder, 'timings.json');
    const measurement = await measure([process.execPath, RUNLOG, 'build', this.logs, '--out', this.site], {
      env: { RUNLOG_TIMINGS: timings },
    });
    return {
      ...measurement,
      milestones: JSON.parse(readFileSync(timings, 'utf8')) as Record<string, number>,
    };
  }
}
