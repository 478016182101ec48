/** The output folder of `astro build`. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { AstroConfig, AstroIntegrationLogger, IntegrationResolvedRoute } from 'astro';
import { isInside } from '../archive/find-files.ts';
import { listFiles } from '../archive/list-files.ts';
import { currentSite } from '../collections/site.ts';
import { MANIFEST_FILE } from '../common/urls.ts';
import type { LiveSite } from '../publish/live-site.ts';
import { anchorsOf, FROM_PUBLIC, isHostPage, MADE_BY_ASTRO } from '../publish/manifest.ts';
import { manifestText, readManifest } from '../publish/manifest.ts';
import { isOwnProject, PAGES } from './host.ts';

interface FinishedBuild {
  live: LiveSite;
  project: AstroConfig;
  /** The output folder, and the catalog's folder in it. */
  dir: URL;
  folder: string;
  routes: IntegrationResolvedRoute[];
  /** By route pattern, the files that it gave. */
  assets: Map<string, URL[]>;
}

/** Astro empties its output folder, so it gets another if `runlog build` has published a site there. */
export function besidePublishedSite(outDir: URL, logger: AstroIntegrationLogger): URL | undefined {
  const path = resolve(fileURLToPath(outDir));
  if ((readManifest(path)?.renderer ?? MADE_BY_ASTRO) === MADE_BY_ASTRO) return undefined;
  logger.warn(`${path} holds a site that \`runlog build\` published, so Astro uses ${path}-astro instead.`);
  const beside = pathToFileURL(`${path}-astro/`);
  return besidePublishedSite(beside, logger) ?? beside;
}

/** Adds the files that no route makes, and a manifest that tells `runlog build` which files it may replace. */
export async function finishBuild(build: FinishedBuild): Promise<void> {
  const { live, project, dir, folder, routes, assets } = build;
  const out = join(fileURLToPath(dir), folder);
  const ours: string[] = [];
  for (const { path, content } of await live.allFiles()) {
    const file = join(out, path);
    mkdirSync(dirname(file), { recursive: true });
    // The site's own icon or sitemap outranks the catalog's.
    if (!existsSync(file)) writeFileSync(file, content);
    if (readFileSync(file).equals(Buffer.from(content))) ours.push(path);
  }
  await live.close();
  if (folder !== '/') return;

  const isOurs = ({ entrypoint }: IntegrationResolvedRoute): boolean =>
    isInside(PAGES, resolve(fileURLToPath(project.root), entrypoint));
  const isOwn = isOwnProject(project);
  for (const url of routes.filter(isOurs).flatMap(({ pattern }) => assets.get(pattern) ?? [])) {
    const file = fileURLToPath(url);
    if (isOwn || !isHostPage(file)) ours.push(relative(out, file).replaceAll('\\', '/'));
  }
  // In another site, the host's pages may load any of the bundled files.
  if (isOwn) ours.push(...listFiles(join(out, 'assets')).map((name) => `assets/${name}`));
  const files = new Map(ours.map((path) => [path, MADE_BY_ASTRO]));
  for (const path of isOwn ? listFiles(fileURLToPath(project.publicDir)) : []) files.set(path, FROM_PUBLIC);
  const { config, pages } = currentSite();
  const anchors = anchorsOf(pages);
  writeFileSync(
    join(out, MANIFEST_FILE),
    manifestText({ format: 1, base: config.root, renderer: MADE_BY_ASTRO, files, anchors }),
  );
}
