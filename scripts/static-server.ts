import { readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';

/** Serves a built site under its base path, as a static host would. */
export function createSiteServer(site: string, baseOf: () => string): Server {
  const files = sirv(site, { dev: true });
  return createServer((request, response) => {
    const base = baseOf();
    const url = request.url ?? '/';
    const notFound = (): void => {
      void readFile(join(site, '404.html'))
        .catch(() => 'Not found')
        .then((page) => response.writeHead(404, { 'Content-Type': 'text/html; charset=utf-8' }).end(page));
    };
    if (url.startsWith(base)) {
      request.url = url.slice(base.length - 1);
      try {
        files(request, response, notFound);
      } catch {
        // The path holds something that no file name can, or a rebuild has just replaced the file.
        notFound();
      }
    } else if (url === '/' || `${url}/` === base) response.writeHead(302, { Location: base }).end();
    else notFound();
  });
}
