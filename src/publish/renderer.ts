/** Requests pages of the routes as Astro bundled them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles } from '../archive/list-files.ts';
import { codedError } from '../common/coded-error.ts';
import { isPublicFile } from '../common/package.ts';
import type { StaticFile } from '../common/static-file.ts';
import { SERVER_ENTRY } from './fingerprint.ts';
import type { KeepPage, RoutePage } from './server-entry.ts';
import type { WholeResponse } from './whole-response.ts';

export interface Renderer {
  pages: RoutePage[];
  /** Gives nothing if the route answers with no content. */
  render: (page: RoutePage) => Promise<StaticFile['content'] | undefined>;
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

async function contentOf(
  response: Response & Partial<WholeResponse>,
): Promise<StaticFile['content'] | undefined> {
  return response.whole ?? (response.body ? new Uint8Array(await response.arrayBuffer()) : undefined);
}

/** Lists the pages of the current site, but for those that are kept. */
export async function loadRenderer(bundle: string, keep?: KeepPage): Promise<Renderer> {
  const entry = pathToFileURL(join(bundle, 'server', SERVER_ENTRY)).href;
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
        return await contentOf(response);
      } catch (error) {
        const name = `${page.pathname} (${page.route.component})`;
        throw codedError('ERENDER', `The page ${name} did not render: ${String(error)}`);
      }
    },
  };
}
