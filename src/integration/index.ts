/** `runlog-catalog/astro`: the catalog's pages, search included, in an Astro site. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration, AstroIntegrationLogger, IntegrationResolvedRoute } from 'astro';
import { baseProblem } from '../archive/address.ts';
import type { Site, SiteAddress } from '../collections/site.ts';
import { printable } from '../common/text.ts';
import { BUNDLE_ADAPTER } from '../publish/fingerprint.ts';
import { LiveSite } from '../publish/live-site.ts';
import { besidePublishedSite, finishBuild } from './build-output.ts';
import type { CollectionOptions } from './content.ts';
import { serveInDevelopment } from './dev-server.ts';
import { hostViteConfig, isOwnProject, routesFor } from './host.ts';

export interface RunlogOptions extends CollectionOptions {
  /** Where the catalog is in the site, such as `/runlogs/`. By default it is the whole site. */
  prefix?: string;
  /** @deprecated It has no effect: every page of a catalog is a file. */
  onDemand?: boolean;
}

const NAME = 'runlog-catalog';

function configProblem(config: AstroConfig, folder: string): string | undefined {
  if (config.build.format !== 'directory' || config.trailingSlash === 'never')
    return "the catalog's URLs end in a slash, so `build.format` must be 'directory' and `trailingSlash` must not be 'never'";
  if (config.integrations.filter(({ name }) => name === NAME).length > 1)
    return 'a site can have one catalog. Make the others with `runlog build --base`';
  if (folder !== '/' && isOwnProject(config)) return 'a prefix is for other sites. Here, set `base`';
  return baseProblem(folder) && `the prefix ${baseProblem(folder) ?? ''}`;
}

export default function runlog({
  logs = 'content',
  config: settings,
  prefix = '/',
}: RunlogOptions = {}): AstroIntegration {
  const folder = `/${prefix}/`.replace(/\/+/g, '/');
  let live: LiveSite | undefined;
  let address: SiteAddress & Pick<Site, 'checksEntries'>;
  let routes: IntegrationResolvedRoute[] = [];
  let project: AstroConfig;

  async function read(logger: AstroIntegrationLogger): Promise<void> {
    const findings = (await live?.read(() => address))?.site.catalog.findings ?? [];
    for (const { severity, rule, file, line, message } of findings)
      if (severity === 'error' || rule === 'stale-setting')
        logger.warn(printable(`${file}:${String(line)}: ${message}`));
  }

  return {
    name: NAME,
    hooks: {
      async 'astro:config:setup'({ config, command, injectRoute, updateConfig, logger }) {
        const problem = configProblem(config, folder);
        if (problem) throw new Error(`runlog-catalog: ${problem}.`);
        project = config;
        const root = `${config.base}${folder}`.replace(/\/+/g, '/');
        // A site that has more than the catalog sets its own policy.
        const policy = command === 'build' && folder === '/' ? 'served' : 'none';
        const origin = config.site && new URL(config.site).origin;
        address = { root, policy, origin, home: origin && origin + root, checksEntries: command === 'dev' };
        // The policy allows no style or script that is written into the page.
        if (policy === 'served')
          updateConfig({ build: { inlineStylesheets: 'never' }, vite: { build: { assetsInlineLimit: 0 } } });
        if (config.experimental.parallelPrerender) {
          logger.warn(
            '`experimental.parallelPrerender` is turned off, because only one thread has the catalog.',
          );
          updateConfig({ experimental: { parallelPrerender: false } });
        }
        if (!isOwnProject(config)) {
          routesFor(config, folder).forEach(injectRoute);
          updateConfig({ vite: hostViteConfig() });
        }
        if (command !== 'dev') updateConfig({ outDir: besidePublishedSite(config.outDir, logger) });
        // `runlog build` has Astro bundle the routes alone, and reads the logs itself.
        if (config.adapter?.name === BUNDLE_ADAPTER || (command !== 'build' && command !== 'dev')) return;
        const inProject = (path: string): string => resolve(fileURLToPath(config.root), path);
        live = new LiveSite(inProject(logs), settings && inProject(settings));
        await read(logger);
      },
      'astro:routes:resolved': (resolved) => void (routes = resolved.routes),
      'astro:server:setup'({ server, logger }) {
        if (live) serveInDevelopment(server, live, () => read(logger), logger);
      },
      'astro:server:done': () => live?.close(),
      async 'astro:build:done'({ dir, assets }) {
        if (live) await finishBuild({ live, folder, project, routes, assets, dir });
      },
    },
  };
}
