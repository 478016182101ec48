/** The entry point of the bundled routes. It lists their pages and requests each, as `astro build` does. */
import type { GetStaticPathsItem, PathWithRoute } from 'astro';
import { App, type RenderErrorOptions } from 'astro/app';
import { createApp } from 'astro/app/entrypoint';
import { StaticPaths } from 'astro:static-paths';
import { EntryPath } from '../collections/loader.ts';
import { currentSite } from '../collections/site.ts';
import { digest, DIGEST_LENGTH } from '../common/digest.ts';
import { withRouteLoaders, type RouteLoader } from '../common/internals.ts';
import { lazily } from '../common/lazily.ts';

export interface RoutePage extends PathWithRoute {
  /** The file that holds it, under the base: `jcl/A1/index.html` */
  file: string;
  /** A hash of all that it is made from, provided that it reads no entry but this. */
  reuse?: { key: string; entry: string };
}

/** Says whether the published site has the page of a key, which is then not listed. */
export type KeepPage = (key: string) => boolean;

export interface Routes {
  pages: RoutePage[];
  request: (page: RoutePage) => Promise<Response>;
}

/** What `Astro.url` starts with in `astro build`, if the site's address is not known. */
const DEFAULT_ORIGIN = 'http://localhost:4321';
const ERROR_PAGE = /^\/(?:404|500)\/?$/;

/** Throws a route's error, where a server would answer with an error page. */
class BuildApp extends App {
  override renderError(_: Request, { error, response }: RenderErrorOptions): Promise<Response> {
    return response && !error ? Promise.resolve(response) : Promise.reject(error as Error);
  }
}

const withSlash = (pathname: string): string => (pathname.endsWith('/') ? pathname : `${pathname}/`);

/** Leaves out the pages that are kept. Astro hands a path's `cacheKey` on to its page. */
function changedPaths(paths: GetStaticPathsItem[], route: string, keep: KeepPage): GetStaticPathsItem[] {
  const changed: GetStaticPathsItem[] = [];
  for (const path of paths) {
    const { params, props } = path;
    const from = path instanceof EntryPath ? path.madeFrom() : undefined;
    const key = from && digest(`${route} ${JSON.stringify(params)} ${from.entry} ${from.sources}`);
    if (!key || !keep(key)) changed.push({ params, props, cacheKey: key && key + from.entry });
  }
  return changed;
}

/** Astro imports a route anew for each request, which is slow, and does not say which route failed to list its pages. */
const prepareRoute = (file: string, load: RouteLoader, keep?: KeepPage): RouteLoader =>
  lazily(async () => {
    const route = await load();
    const page = { ...(await route.page()) };
    const listPages = page.getStaticPaths;
    page.getStaticPaths &&= async (options) => {
      try {
        const paths = (await listPages?.(options)) ?? [];
        return keep ? changedPaths(paths, file, keep) : paths;
      } catch (error) {
        throw new Error(`The route ${file} did not list its pages: ${String(error)}`, { cause: error });
      }
    };
    return { ...route, page: () => Promise.resolve(page) };
  });

const reuseOf = ({ cacheKey }: PathWithRoute): RoutePage['reuse'] =>
  cacheKey ? { key: cacheKey.slice(0, DIGEST_LENGTH), entry: cacheKey.slice(DIGEST_LENGTH) } : undefined;

function fileOf({ pathname, route }: PathWithRoute): string {
  if (route.type === 'endpoint') return pathname.slice(1);
  return ERROR_PAGE.test(pathname)
    ? `${pathname.slice(1, 4)}.html`
    : `${withSlash(pathname).slice(1)}index.html`;
}

/** Astro keeps each route's paths for as long as its manifest lives, so every reading of the logs gets a new one. */
export async function loadRoutes(keep?: KeepPage): Promise<Routes> {
  const { origin, root: base } = currentSite().config;
  const manifest = withRouteLoaders(createApp().manifest, (file, load) => prepareRoute(file, load, keep));
  const app = new BuildApp({ ...manifest, base, site: origin, logLevel: 'silent' }, false);
  const paths = await new StaticPaths(app).getAll();
  return {
    pages: paths.map((path) => Object.assign(path, { file: fileOf(path), reuse: reuseOf(path) })),
    request({ pathname, route }) {
      const path = route.type === 'endpoint' ? pathname : withSlash(pathname);
      const url = (origin ?? DEFAULT_ORIGIN) + base + encodeURI(path.slice(1));
      return app.render(new Request(url), { routeData: route });
    },
  };
}
