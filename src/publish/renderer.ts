/** Requests pages of the routes as Astro bundled them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles } from '../archive/list-files.ts';
import { codedError } from '../common/coded-error.ts';
import { isPublicFile } from '../common/package.ts';
import type { StaticFile } from '../common/static-file.ts';
import type { KeepPage, RoutePage } from './server-entry.ts';

export interface Renderer {
  pages: RoutePage[];
  /** Gives nothing if the route answers with no content. */
  render: (page: RoutePage) => Promise<Uint8Array | undefined>;
}

const filesIn = (folder: string): StaticFile[] =>
  listFiles(folder).map((path) => ({ path, content: readFileSync(join(folder, path)) }));

/** The styles, scripts and pictures that pages load, and what is in public/. */
export function assetsOf(bundle: string, isPortable: boolean): StaticFile[] {
  const served = filesIn(join(bundle, 'client'));
  const isModule = ({ path }: StaticFile): boolean => /^assets\/.*\.js$/.test(path) && !isPublicFile(path);
  return isPortable
    ? [...served.filter((file) => !isModule(file)), ...filesIn(join(bundle, 'portable'))]
    : served;
}

/** `Response.bytes` would copy a page twice more, though it nearly always comes in one piece. */
async function bytesOf(body: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  for (let read = await reader.read(); !read.done; read = await reader.read()) chunks.push(read.value);
  return chunks.length === 1 ? (chunks[0] as Uint8Array) : Buffer.concat(chunks);
}

/** Lists the pages of the current site, but for those that are kept. */
export async function loadRenderer(bundle: string, keep?: KeepPage): Promise<Renderer> {
  const entry = pathToFileURL(join(bundle, 'server/prerender-entry.mjs')).href;
  const { loadRoutes } = (await import(entry)) as typeof import('./server-entry.ts');
  const { pages, request } = await loadRoutes(keep).catch((error: unknown) => {
    throw codedError('ERENDER', (error as Error).message);
  });
  return {
    pages,
    async render(page) {
      try {
        const response = await request(page);
        if (response.headers.has('Location')) throw new Error('It redirects, which a file cannot do.');
        return response.body ? await bytesOf(response.body) : undefined;
      } catch (error) {
        const name = `${page.pathname} (${page.route.component})`;
        throw codedError('ERENDER', `The page ${name} did not render: ${String(error)}`);
      }
    },
  };
}
