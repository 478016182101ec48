/** Loads each data file once. It needs no document, so a worker can use it too. */
import type { JobAccess } from '../catalog/job-needs.ts';
import { spread } from '../common/spread.ts';
import { jobAccessesUrl, releaseDataUrl } from '../common/urls.ts';
import type { Release } from '../runlog/schema.ts';
import { unpackJobAccess, type PackedJobAccess } from '../search/job-accesses.ts';

const fetched = new Map<string, Promise<unknown>>();

/** Runs a load once, and again only if it failed. */
export function once<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
  if (!fetched.has(key)) {
    const loading = load();
    fetched.set(key, loading);
    loading.catch(() => fetched.delete(key));
  }
  return fetched.get(key) as Promise<Value>;
}

export async function fetchJson(url: string): Promise<unknown> {
  // A data file keeps its URL from build to build, and a server may not say how long it lasts.
  const response = await fetch(url, { cache: 'no-cache' });
  if (!response.ok) throw new Error(`${url} answered ${String(response.status)}`);
  return response.json();
}

interface Loaders {
  /** By its path under the catalog's root. */
  loadJson: <Value>(path: string) => Promise<Value>;
  loadRelease: (key: string) => Promise<Release>;
  /** What the JCL allows a job, or allows on a dataset, among the accesses of others. */
  loadJobAccesses: (name: string, shards: number) => Promise<JobAccess[]>;
}

export function loadersFor(load: (path: string) => Promise<unknown>): Loaders {
  const loadJson = <Value>(path: string): Promise<Value> => once(path, () => load(path)) as Promise<Value>;
  return {
    loadJson,
    loadRelease: (key) => loadJson(releaseDataUrl(key, 'json')),
    loadJobAccesses(name, shards) {
      const url = jobAccessesUrl(spread(name, shards));
      return once(`accesses in ${url}`, async () =>
        (await loadJson<PackedJobAccess[]>(url)).map(unpackJobAccess),
      );
    },
  };
}
