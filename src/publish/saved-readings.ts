/** A published site holds each log's whole reading, as its release's JSON file. A rebuild takes it from there. */
import { readFileSync } from 'node:fs';
import type { FileReading } from '../archive/read-file.ts';
import type { ReadingCache } from '../archive/reading-cache.ts';
import type { Catalog } from '../catalog/catalog.ts';
import type { ReleaseFile } from '../catalog/export-schema.ts';
import { digest } from '../common/digest.ts';
import { compareText } from '../common/text.ts';
import { releaseDataUrl } from '../common/urls.ts';
import type { Log } from '../runlog/parse.ts';
import type { Manifest } from './manifest.ts';

/** Returns a function that gives a file's reading from the site in a folder, if its JSON file is still as it was built. */
export function recallFrom(
  site: string,
  { logs: saved = {}, hashes = {} }: Manifest,
): (hash: string) => FileReading | undefined {
  const recall = (key: string): Log | undefined => {
    const path = releaseDataUrl(key, 'json');
    try {
      const bytes = readFileSync(`${site}/${path}`);
      if (digest(bytes) !== hashes[path]) return undefined;
      const { format, url, source, ...release } = JSON.parse(bytes.toString()) as ReleaseFile;
      return source && { release, source };
    } catch {
      return undefined;
    }
  };
  return (hash) => {
    const logs = saved[hash]?.map(recall);
    return logs?.every((log) => log !== undefined) ? { logs, errors: [] } : undefined;
  };
}

/** For the manifest: the files whose releases are published just as they were read, with nothing silenced, superseded or added. */
export function savedReadings({ readings }: ReadingCache, catalog: Catalog): Record<string, string[]> {
  const unaltered = new Set(catalog.releases);
  const whole = [...readings].filter(
    ([, { logs, errors }]) =>
      logs.length > 0 && errors.length === 0 && logs.every(({ release }) => unaltered.has(release)),
  );
  whole.sort(([a], [b]) => compareText(a, b));
  return Object.fromEntries(whole.map(([hash, { logs }]) => [hash, logs.map(({ release }) => release.key)]));
}
