import type { AstroIntegrationLogger } from 'astro';
import type { ViteDevServer } from 'vite';
import { onArchiveChange } from '../archive/watch.ts';
import { currentSite } from '../collections/site.ts';
import { CONTENT_CHANGED } from '../common/internals.ts';
import { printableLines } from '../common/text.ts';
import type { LiveSite } from '../publish/live-site.ts';
import { mediaTypeOf } from '../common/static-file.ts';

/** In `astro dev`, serves the files that no route makes, and reloads the pages when a log changes. */
export function serveInDevelopment(
  server: ViteDevServer,
  live: LiveSite,
  read: () => Promise<void>,
  logger: AstroIntegrationLogger,
): void {
  // Astro may reload a page for its own reasons while the logs are still being read, so requests wait.
  let updating = Promise.resolve();
  server.middlewares.use((request, response, next) => {
    const [url = ''] = (request.originalUrl ?? '').split('?');
    const { root } = currentSite().config;
    const mayBeFile = url.startsWith(root) && !url.endsWith('/');
    updating
      .then(() => (mayBeFile ? live.findFile(url.slice(root.length)) : undefined))
      .then((file) => {
        const headers = { 'Content-Type': mediaTypeOf(url), 'Cache-Control': 'no-store' };
        if (file) response.writeHead(200, headers).end(file.content);
        else next();
      }, next);
  });

  const update = async (): Promise<void> => {
    try {
      await read();
    } catch (error) {
      const { message } = error as Error;
      logger.error(printableLines(message));
      server.ws.send({ type: 'error', err: { message, stack: '' } });
      return;
    }
    server.watcher.add(live.paths);
    for (const name of ['ssr', 'prerender']) server.environments[name]?.hot.send(CONTENT_CHANGED, {});
    server.ws.send({ type: 'full-reload' });
  };
  onArchiveChange(server.watcher, live.paths, () => (updating = update()));
}
