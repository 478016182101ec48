import { DATA_CALLBACK, NAME_INDEX, scriptUrl } from '../common/urls.ts';
import { href, IS_PORTABLE } from '../components/href.ts';
import { unpackIndex, type NameIndex, type PackedIndex } from '../search/name-index.ts';
import { fetchJson, loadersFor, once } from './loaders.ts';

export { once };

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

export const { loadJson, loadRelease, loadJobAccesses } = loadersFor((path) =>
  IS_PORTABLE ? loadScript(href(scriptUrl(path))) : fetchJson(href(path)),
);

export function loadNames(): Promise<NameIndex> {
  return once('names', async () => unpackIndex(await loadJson<PackedIndex>(NAME_INDEX)));
}
