/** Has Astro bundle this package's routes, as `astro build` would, and keeps the bundle where that would render it. */
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { build, type AstroIntegration } from 'astro';
import { build as buildWithVite, type Plugin } from 'vite';
import { PACKAGE_ROOT } from '../common/package.ts';
import { BUNDLE_ADAPTER, declaredPackages, installedFolder, PROJECT_FILES } from './fingerprint.ts';

/** An adapter may give the prerendering code an entry point, and take the place of Astro's prerenderer. */
function bundleAdapter(out: string): AstroIntegration {
  return {
    name: BUNDLE_ADAPTER,
    hooks: {
      'astro:config:done'({ setAdapter }) {
        setAdapter({
          name: BUNDLE_ADAPTER,
          // eslint-disable-next-line @typescript-eslint/no-deprecated -- only its other value is deprecated
          entrypointResolution: 'auto',
          adapterFeatures: { buildOutput: 'static' },
          supportedAstroFeatures: { staticOutput: 'stable', sharpImageService: 'stable' },
        });
      },
      'astro:route:setup'({ route }) {
        if (route.prerender === false && route.component.startsWith('src/pages/'))
          throw new Error(`${route.component} is not prerendered, and a catalog is static files.`);
      },
      'astro:build:start'({ setPrerenderer }) {
        setPrerenderer((astro, { outputDirectories }) => ({
          name: BUNDLE_ADAPTER,
          render: astro.render,
          getStaticPaths() {
            cpSync(outputDirectories.prerender, join(out, 'server'), { recursive: true });
            return Promise.resolve({ paths: [] });
          },
        }));
      },
    },
  };
}

const serverEntry: Plugin = {
  name: 'runlog-server-entry',
  configEnvironment: (name) =>
    name === 'prerender'
      ? {
          // One bundle serves every base.
          define: { 'import.meta.env.BASE_URL': 'globalThis[Symbol.for("runlog-catalog.site")].config.root' },
          resolve: { noExternal: true },
          build: {
            rolldownOptions: {
              input: 'src/publish/server-entry.ts',
              output: { entryFileNames: 'prerender-entry.mjs' },
            },
          },
        }
      : undefined,
};

/** Astro writes into its root, and an installation may be read-only, so it gets a copy of the project. */
function copyProject(): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'runlog-bundle-')));
  for (const name of [...PROJECT_FILES, 'package.json', 'tsconfig.json'])
    cpSync(join(PACKAGE_ROOT, name), join(root, name), { recursive: true });
  for (const name of declaredPackages(PACKAGE_ROOT, 'devDependencies')) {
    const folder = installedFolder(name);
    const link = join(root, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    if (folder) symlinkSync(folder, link, 'junction');
  }
  return root;
}

/** Writes `server/`, the site's own files under `client/`, and its scripts as classic ones under `portable/`. */
export async function bundleSite(out: string): Promise<void> {
  const root = copyProject();
  const assets = join(root, 'dist/assets');
  try {
    process.chdir(root);
    await build({
      root,
      base: '/',
      outDir: 'dist',
      adapter: bundleAdapter(out),
      // Without these two, Vite would look for settings in the folders above.
      vite: { css: { postcss: {} }, envDir: false, plugins: [serverEntry] },
      logLevel: 'error',
    });
    for (const script of readdirSync(assets).filter(
      (name) => name.endsWith('.js') && name.includes('.astro_'),
    )) {
      const lib = {
        entry: join(assets, script),
        formats: ['iife' as const],
        name: 'runlog',
        fileName: () => basename(script),
      };
      const options = { lib, outDir: join(out, 'portable/assets'), emptyOutDir: false, copyPublicDir: false };
      await buildWithVite({
        configFile: false,
        root,
        logLevel: 'error',
        css: { postcss: {} },
        build: options,
      });
    }
    cpSync(join(root, 'dist'), join(out, 'client'), { recursive: true });
  } finally {
    process.chdir(tmpdir());
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}
