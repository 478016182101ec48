/** Adds to a release what the JCL and the listings say about its steps. */
import { groupBy } from '../common/group.ts';
import { scopedFinder } from '../common/scoped.ts';
import { failureOf } from '../listing/results.ts';
import { libraryOf } from '../runlog/step-names.ts';
import type { Release, Step, Use } from '../runlog/schema.ts';
import { byPosition } from '../runlog/findings.ts';
import type { JclLibrary, JclVersion } from './jcl-library.ts';
import { datasetsOf, type DatasetInJcl } from './jcl-uses.ts';
import { jobDatasetsOf, type JobDataset } from './job-datasets.ts';
import type { PlacedListing } from './listings.ts';
import { checkRecord } from './record-checks.ts';

/**
 * A log's WIDETIME is the JCL's PAY.R1547.WIDETIME, LIB(WIDETIME) or DD WIDETIME, or else its PAY.WIDETIME.KSDS, if only one
 * dataset is. An output is never one that the job only reads.
 */
function withJclName(use: Use, all: DatasetInJcl[], side: 'inputs' | 'outputs'): Use {
  const { name } = use;
  if (!name || use.temporary || all.some(({ dataset }) => dataset === name)) return use;
  const datasets = all.filter((one) =>
    side === 'outputs' ? one.use !== 'read' : one.use !== 'write' || one.alsoReads,
  );
  const matching = datasets.filter(
    ({ dataset, dd }) => dataset.endsWith(`.${name}`) || libraryOf(dataset)?.member === name || dd === name,
  );
  const loosely = datasets.filter(
    ({ dataset, use: direction }) => direction !== 'library' && dataset.includes(`.${name}.`),
  );
  const [only, another] = new Set((matching.length > 0 ? matching : loosely).map(({ dataset }) => dataset));
  return only && !another ? { ...use, inJcl: only } : use;
}

function flowing(
  datasets: JobDataset[],
  side: 'inputs' | 'outputs',
): { dataset: string; generation?: string }[] {
  return datasets.flatMap(({ dataset, [side]: uses }) =>
    [...new Set(uses.map(({ generation }) => generation))].map((generation) => ({
      dataset,
      ...(generation && { generation }),
    })),
  );
}

function withJcl(step: Step, version: JclVersion | undefined): Step {
  if (!version) return step;
  const datasets = datasetsOf(version);
  const jobDatasets = jobDatasetsOf(version);
  const distinct = new Map(
    datasets.flatMap(({ dataset, use }) =>
      /library|scratch/.test(use) ? [] : [[`${use} ${dataset}`, { dataset, use }] as const],
    ),
  );
  return {
    ...step,
    inputs: step.inputs.map((use) => withJclName(use, datasets, 'inputs')),
    outputs: step.outputs.map((use) => withJclName(use, datasets, 'outputs')),
    jclSource: {
      file: version.file,
      url: version.url,
      datasets: [...distinct.values()],
      inputs: flowing(jobDatasets, 'inputs'),
      outputs: flowing(jobDatasets, 'outputs'),
    },
  };
}

/** Returns a function that completes a release. One that has neither JCL nor listings stays the very same object. */
export function recordJoiner(
  library: JclLibrary,
  listings: PlacedListing[],
  maxReturnCode: number,
): (release: Release) => Release {
  const versions = [...library.values()].flat();
  const versionsOf = scopedFinder(versions);
  const withOwnJcl = new Set(versions.map(({ release }) => release));
  const summaryOf = (job: PlacedListing): NonNullable<Step['listings']>[number] => {
    const { url, jobId, result, date, cause, notCatalogued } = job;
    return {
      url,
      jobId,
      result,
      failed: failureOf(job, maxReturnCode) !== undefined,
      date,
      ...(cause && { cause }),
      ...(notCatalogued && { notCatalogued: true }),
    };
  };
  // A job that was saved twice ran once.
  const runs = new Map(
    listings.map((job) => [
      [job.release, job.step, job.jobId ?? job.file, job.started, job.result].join(),
      job,
    ]),
  );
  const listingsOf = groupBy(runs.values(), ({ stepIn, release }) => stepIn ?? release);

  return (release) => {
    const { id, key } = release;
    const jobs = listingsOf.get(release.key) ?? [];
    const steps = release.steps.map((written) => {
      const step = withJcl(
        written,
        [written.jcl, written.jclAlias].flatMap((name) => (name ? versionsOf(name, id) : []))[0],
      );
      const own = jobs.filter((job) => job.step === step.anchor);
      return own.length === 0
        ? step
        : {
            ...step,
            listings: own.map(summaryOf),
          };
    });
    const hasOwnJcl = id === key && withOwnJcl.has(id);
    if (!hasOwnJcl && jobs.length === 0 && steps.every((step, index) => step === release.steps[index]))
      return release;

    const dates = jobs.flatMap(({ date }) => date ?? []).sort();
    const first = dates[0];
    const last = dates.at(-1);
    const others = jobs
      .filter(({ step }) => step === null)
      .map((job) => ({ ...summaryOf(job), member: job.member }));
    // A listing shows that a job ran.
    const { jobList, ...rest } = release;
    const joined = {
      ...rest,
      ...(jobList && jobs.length === 0 && { jobList }),
      steps,
      ...(first && last && { ran: { first, last } }),
      ...(others.length > 0 && { otherListings: others }),
    };
    return {
      ...joined,
      findings: [...release.findings, ...checkRecord(joined, { jobs, hasOwnJcl, maxReturnCode })].sort(
        byPosition,
      ),
    };
  };
}
