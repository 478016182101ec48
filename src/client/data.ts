import type { JobAccess } from '../catalog/job-needs.ts';
import { unpackJobAccess, type PackedJobAccess } from '../search/job-accesses.ts';
import type { Release } from '../runlog/schema.ts';
import { spread } from '../common/spread.ts';
import { unpackIndex } from '../search/name-index.ts';
import type { NameIndex, PackedIndex } from '../search/name-index.ts';
import { href, IS_PORTABLE } from '../components/href.ts';
import { DATA_CALLBACK, jobAccessesUrl, NAME_INDEX, releaseDataUrl, scriptUrl } from '../common/urls.ts';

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

async function fetchJson(url: string): Promise<unknown> {
  // A data file keeps its URL from build to build, and a server may not say how long it lasts.
  const response = await fetch(url, { cache: 'no-cache' });
  if (!response.ok) throw new Error(`${url} answered ${String(response.status)}`);
  return response.json();
}

/** A page that is opened from a folder may fetch nothing, so a portable site has its data in scripts. */
function loadScript(src: string): Promise<unknown> {
  const deliver = (data: unknown): void =>
    void document.currentScript?.dispatchEvent(new CustomEvent('data', { detail: data }));
  Object.assign(globalThis, { [DATA_CALLBACK]: deliver });
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src });
    script.addEventListener('data', (event) => {
      resolve((event as CustomEvent).detail);
    });
    script.onload = script.onerror = () => {
      reject(new Error(`${src} holds no data`));
    };
    document.head.append(script);
  });
}

/** Loads a data file, by its path under the catalog's root. */
export function loadJson<Value>(path: string): Promise<Value> {
  const load = (): Promise<unknown> =>
    IS_PORTABLE ? loadScript(href(scriptUrl(path))) : fetchJson(href(path));
  return once(path, load) as Promise<Value>;
}

export function loadNames(): Promise<NameIndex> {
  return once('names', async () => unpackIndex(await loadJson<PackedIndex>(NAME_INDEX)));
}

export function loadRelease(key: string): Promise<Release> {
  return loadJson(releaseDataUrl(key, 'json'));
}

/** What the JCL allows a job, or allows on a dataset, among the accesses of others. */
export function loadJobAccesses(name: string, shards: number): Promise<JobAccess[]> {
  const url = jobAccessesUrl(spread(name, shards));
  return once(`accesses in ${url}`, async () =>
    (await loadJson<PackedJobAccess[]>(url)).map(unpackJobAccess),
  );
}
