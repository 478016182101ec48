/** A program that has Astro bundle the site's code, through the same integration as `astro build`, into the folder that it is given. */
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type AstroIntegration } from 'astro';
import type { Plugin } from 'vite';
import { PACKAGE_ROOT } from '../common/package.ts';
import runlog from '../site/integration.ts';
import { installedFolder, SITE_DEPENDENCIES } from './fingerprint.ts';
import { PORTABLE_SCRIPT } from './relocate.ts';

function dependencyFolder(name: string): string {
  const folder = installedFolder(name);
  if (!folder) throw new Error(`The package ${name} is not installed.`);
  return folder;
}

const adapter: AstroIntegration = {
  name: 'runlog-renderer',
  hooks: {
    'astro:config:done'({ config, setAdapter }) {
      setAdapter({
        name: 'runlog-renderer',
        // eslint-disable-next-line @typescript-eslint/no-deprecated -- only its other value is deprecated
        entrypointResolution: 'auto',
        serverEntrypoint: new URL('src/publish/server-entry.ts', config.root),
        supportedAstroFeatures: { serverOutput: 'stable' },
      });
    },
  },
};

/** With no preloading, a script names its neighbours by relative paths, and works under any base. */
const noPreloading: Plugin = {
  name: 'runlog-no-preloading',
  configEnvironment: () => ({ build: { modulePreload: false } }),
};

/** Writes `server/entry.mjs`, and under `client/` and `portable/` the files that pages load. */
async function bundleSite(out: string): Promise<void> {
  // Astro writes into its root, and an installation may be read-only, so it gets a copy of the source.
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'runlog-bundle-')));
  try {
    cpSync(join(PACKAGE_ROOT, 'src'), join(root, 'src'), {
      recursive: true,
      filter: (path) => !path.endsWith('content.config.ts'),
    });
    // Without its own, Vite would look for one in the folders above.
    writeFileSync(join(root, 'tsconfig.json'), '{}');
    writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
    mkdirSync(join(root, 'node_modules'));
    for (const name of SITE_DEPENDENCIES)
      symlinkSync(dependencyFolder(name), join(root, 'node_modules', name), 'junction');
    process.chdir(root);
    const shared = {
      css: { postcss: {} },
      envDir: false,
      build: { assetsInlineLimit: 0, reportCompressedSize: false },
    } as const;
    await build({
      configFile: false,
      root,
      output: 'server',
      adapter,
      integrations: [runlog({ onDemand: true })],
      image: { service: { entrypoint: 'astro/assets/services/noop' } },
      build: { assets: 'assets' },
      vite: {
        ...shared,
        resolve: { noExternal: true },
        plugins: [noPreloading],
      },
      logLevel: 'error',
    });
    // A browser runs no module from a folder, so a portable site gets one classic script.
    const lib = {
      entry: join(root, 'src/site/client/main.ts'),
      formats: ['iife' as const],
      name: 'runlog',
      fileName: () => PORTABLE_SCRIPT,
    };
    await (
      await import('vite')
    ).build({
      ...shared,
      configFile: false,
      root,
      logLevel: 'error',
      build: { lib, outDir: 'dist/portable' },
    });
    cpSync(join(root, 'dist'), out, { recursive: true });
  } finally {
    process.chdir(tmpdir());
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}

await bundleSite(process.argv[2] ?? '');
