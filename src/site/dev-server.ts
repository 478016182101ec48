import type { AstroIntegrationLogger } from 'astro';
import type { ViteDevServer } from 'vite';
import { onArchiveChange } from '../archive/watch.ts';
import { printableLines } from '../common/text.ts';
import { STORE_MODULE, type EntryStore } from './entry-store.ts';
import { mediaTypeOf } from './media-types.ts';

/** In `astro dev`, serves the catalog's data files, and reloads the pages when a log changes. `root` is the catalog's path. */
export function serveInDevelopment(
  server: ViteDevServer,
  store: EntryStore,
  root: string,
  logger: AstroIntegrationLogger,
): void {
  // Astro may reload a page for its own reasons while the logs are still being read.
  let updating = Promise.resolve();
  server.middlewares.use(
    (_, __, next) =>
      void updating.then(() => {
        next();
      }),
  );
  server.middlewares.use((request, response, next) => {
    const [url = ''] = (request.originalUrl ?? '').split('?');
    if (!url.startsWith(root) || url.endsWith('/') || /\/(?:@|src\/|node_modules\/)/.test(url)) {
      next();
      return;
    }
    store.site.find(url.slice(root.length)).then((file) => {
      if (file && 'content' in file)
        response
          .writeHead(200, { 'Content-Type': mediaTypeOf(url), 'Cache-Control': 'no-store' })
          .end(file.content);
      else next();
    }, next);
  });

  const update = async (): Promise<void> => {
    try {
      await store.refresh(logger);
    } catch (error) {
      const { message } = error as Error;
      logger.error(printableLines(message));
      server.ws.send({ type: 'error', err: { message, stack: '' } });
      return;
    }
    server.watcher.add(store.site.paths);
    for (const environment of Object.values(server.environments)) {
      const module = environment.moduleGraph.getModuleById(`\0${STORE_MODULE}`);
      if (module) environment.moduleGraph.invalidateModule(module);
      environment.hot.send({ type: 'full-reload' });
    }
  };
  onArchiveChange(server.watcher, store.site.paths, () => (updating = update()));
}
