import type { Catalog } from '../../catalog/catalog.ts';
import { exportCsv, exportRelease } from '../../catalog/export.ts';
import { releaseDataUrl } from '../../urls.ts';

/** Each release as JSON and as CSV, by path. */
export function* releaseFiles({ releases }: Catalog): Generator<[path: string, content: string]> {
  for (const release of releases) {
    yield [releaseDataUrl(release.key, 'json'), JSON.stringify({ format: 1, ...exportRelease(release) })];
    // Excel needs the byte-order mark to read UTF-8.
    yield [releaseDataUrl(release.key, 'csv'), `\ufeff${exportCsv([release])}`];
  }
}
