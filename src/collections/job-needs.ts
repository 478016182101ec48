/** What a job's page says of its place among the other jobs, and what a page's picture is drawn from. */
import type { Catalog } from '../catalog/catalog.ts';
import type { Run } from '../catalog/cross-reference.ts';
import type { JclVersion } from '../catalog/jcl-library.ts';
import type { Connection, FlowJob } from '../catalog/job-flow.ts';
import type { Action } from '../common/actions.ts';
import { groupBy } from '../common/group.ts';
import { compareText, naturalKey } from '../common/text.ts';
import type { PictureSource } from '../picture/picture-source.ts';
import { countFlowShards } from '../search/job-access-files.ts';

/** The jobs that one job needs, or that it feeds. */
export interface Neighbours {
  jobs: { name: string; url: string; datasets: string[] }[];
  /** The datasets that join it to more jobs than a page can list. */
  crowded: { dataset: string; count: number }[];
}

export interface JobFlowData {
  datasets: { dataset: string; actions: Action[]; isInput: boolean }[];
  needs: Neighbours;
  feeds: Neighbours;
  picture?: PictureSource;
}

const MOST_JOBS_OF_A_DATASET = 20;

function neighboursOf(connections: Connection[]): Neighbours {
  const isCrowded = ({ jobs }: Connection): boolean => jobs.length > MOST_JOBS_OF_A_DATASET;
  const pairs = connections.flatMap((one) =>
    isCrowded(one) ? [] : one.jobs.map((job) => ({ job, ...one })),
  );
  const jobs = Array.from(
    groupBy(pairs, ({ job }) => job),
    ([{ name, version }, own]) => ({ name, url: version.url, datasets: own.map(({ dataset }) => dataset) }),
  );
  return {
    jobs: jobs.sort((a, b) => compareText(a.name, b.name)),
    crowded: connections.filter(isCrowded).map(({ dataset, jobs: all }) => ({ dataset, count: all.length })),
  };
}

/** Undefined for a procedure or an include, and for a job that has no datasets. */
export function jobFlowOf(version: JclVersion, catalog: Catalog): JobFlowData | undefined {
  const { flow } = catalog;
  const job = flow.jobs.get(version);
  if (!job?.datasets.length) return undefined;
  const { name, scope } = job;
  const isPictured = job.datasets.some(
    ({ inputs, outputs, actions }) => inputs.length + outputs.length > 0 || actions.includes('uses'),
  );
  const shards = countFlowShards(catalog);
  return {
    datasets: job.datasets.map(({ dataset, actions, inputs }) => ({
      dataset,
      actions,
      isInput: inputs.length > 0,
    })),
    needs: neighboursOf(flow.needsOf(version)),
    feeds: neighboursOf(flow.feedsOf(version)),
    picture: isPictured
      ? { from: 'jcl', shards, scope, focus: { kind: 'job', name, url: version.url } }
      : undefined,
  };
}

const newestScopeOf = (jobs: FlowJob[]): string | null =>
  jobs
    .flatMap(({ scope }) => scope ?? [])
    .sort((a, b) => compareText(naturalKey(a), naturalKey(b)))
    .at(-1) ?? null;

export function datasetPictureInJcl(name: string, catalog: Catalog): PictureSource | undefined {
  const jobs = catalog.flow.uses.get(name)?.map(({ job }) => job);
  const focus = { kind: 'dataset', name } as const;
  return jobs && { from: 'jcl', shards: countFlowShards(catalog), scope: newestScopeOf(jobs), focus };
}

/** Data flows only inside a release, so the picture of a name that only logs have is that of its newest run. */
export function pictureInLogs(
  kind: 'job' | 'dataset',
  name: string,
  run: Run | undefined,
): PictureSource | undefined {
  return run && { from: 'log', release: run.release.key, focus: { kind, name } };
}
