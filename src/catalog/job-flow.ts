/** Which jobs need which, by the datasets of their JCL. It says what the JCL allows, and not what the schedule is. */
import { append } from '../common/group.ts';
import type { JclLibrary, JclVersion } from './jcl-library.ts';
import { jobDatasetsOf, type JobDataset } from './job-datasets.ts';
import { visibleIn, type Scoped } from './scope.ts';

export interface FlowJob extends Scoped {
  version: JclVersion;
  datasets: JobDataset[];
}

export interface JobUse extends JobDataset {
  job: FlowJob;
}

/** The jobs at the other end of one dataset. */
export interface Connection {
  dataset: string;
  jobs: FlowJob[];
}

export class JobFlow {
  readonly jobs = new Map<JclVersion, FlowJob>();
  /** By dataset, the jobs that have it, in order of name. */
  readonly uses = new Map<string, JobUse[]>();

  /** The jobs beside a log with no title, such as a library's index, count as shared. */
  constructor(library: JclLibrary, untitled: ReadonlySet<string | null>) {
    for (const versions of library.values()) {
      const jobs = versions.filter(({ kind }) => kind === 'job');
      const scopeOf = ({ release }: JclVersion): string | null => (untitled.has(release) ? null : release);
      const owners = jobs.flatMap((version) => scopeOf(version) ?? []);
      for (const version of jobs) {
        const scope = scopeOf(version);
        const outrankedIn = scope === null && owners.length > 0 ? owners : undefined;
        const job = { name: version.name, scope, outrankedIn, version, datasets: jobDatasetsOf(version) };
        this.jobs.set(version, job);
        for (const dataset of job.datasets) append(this.uses, dataset.dataset, { ...dataset, job });
      }
    }
  }

  needsOf(version: JclVersion): Connection[] {
    return this.#connections(version, 'inputs', 'outputs');
  }

  feedsOf(version: JclVersion): Connection[] {
    return this.#connections(version, 'outputs', 'inputs');
  }

  #connections(version: JclVersion, own: 'inputs' | 'outputs', other: 'inputs' | 'outputs'): Connection[] {
    const { datasets = [], scope = null } = this.jobs.get(version) ?? {};
    return datasets.flatMap((use) => {
      if (use[own].length === 0) return [];
      const jobs = (this.uses.get(use.dataset) ?? []).flatMap((far) =>
        far[other].length > 0 && far.job.name !== version.name && visibleIn(scope, far.job) ? far.job : [],
      );
      return jobs.length > 0 ? { dataset: use.dataset, jobs } : [];
    });
  }
}
