/** `runlog-catalog/content`: the catalog as content collections, for a site's own pages. */
import { relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineCollection } from 'astro/content/config';
import type { Loader } from 'astro/loaders';
import type { z } from 'zod';
import { openArchive } from '../archive/open.ts';
import { readCatalog } from '../archive/read.ts';
import { onArchiveChange, withLinkTargets } from '../archive/watch.ts';
import { exportSchema, type CatalogExport } from '../catalog/export-schema.ts';
import { exportCatalog } from '../catalog/export.ts';
import { withViews } from '../catalog/views.ts';
import { printable, printableLines } from '../common/text.ts';

export interface CollectionOptions {
  /** A log or a folder of logs, relative to the project's root. By default `content`. */
  logs?: string;
  /** Settings to use instead of the runlog.yaml beside the logs. */
  config?: string;
}

type Name = 'releases' | 'jcl' | 'datasets';
type CollectionOf<Schema extends z.ZodType> = ReturnType<typeof defineCollection<Schema, Loader>>;

interface Collections {
  releases: CollectionOf<typeof exportSchema.shape.releases.element>;
  jcl: CollectionOf<typeof exportSchema.shape.jcl.element>;
  datasets: CollectionOf<typeof exportSchema.shape.datasets.element>;
}

/** The collections `releases`, `jcl` and `datasets`. An entry is that item of the export, and its id is the release's id or the name. */
export function runlogCollections({ logs = 'content', config }: CollectionOptions = {}): Collections {
  // The three load at the same time, and share one reading.
  let reading: Promise<CatalogExport> | undefined;
  const read = (root: string): Promise<CatalogExport> =>
    (reading ??= openArchive(resolve(root, logs), config && resolve(root, config))
      .then(async (archive) => exportCatalog(withViews(await readCatalog(archive))))
      .finally(() => (reading = undefined)));

  const loader = (name: Name): Loader => ({
    name: 'runlog-catalog',
    async load(context) {
      const { store, watcher, logger } = context;
      const root = fileURLToPath(context.config.root);
      const fill = async (): Promise<void> => {
        const exported = await read(root);
        const entries = [];
        for (const data of exported[name]) {
          const id = 'key' in data ? data.key : data.name;
          entries.push({ id, data: await context.parseData({ id, data }) });
        }
        // All at once, or the store would save itself again and again while entries trickle in.
        store.clear();
        for (const entry of entries) store.set(entry);
        const errors =
          name === 'releases' ? exported.findings.filter(({ severity }) => severity === 'error') : [];
        for (const { file, line, message } of errors)
          logger.warn(printable(`${relative(root, resolve(root, logs, file))}:${String(line)}: ${message}`));
      };
      await fill();
      const paths = withLinkTargets([logs, config ?? logs].map((path) => resolve(root, path)));
      if (watcher)
        onArchiveChange(watcher, paths, () =>
          fill().catch((error: unknown) => {
            logger.error(printableLines(String(error)));
          }),
        );
    },
  });
  return {
    releases: defineCollection({ loader: loader('releases'), schema: exportSchema.shape.releases.element }),
    jcl: defineCollection({ loader: loader('jcl'), schema: exportSchema.shape.jcl.element }),
    datasets: defineCollection({ loader: loader('datasets'), schema: exportSchema.shape.datasets.element }),
  };
}
