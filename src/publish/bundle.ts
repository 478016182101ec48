/** Has Astro bundle this package's routes, as `astro build` would, and keeps the bundle where that would render it. */
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build, type AstroIntegration } from 'astro';
import { build as buildWithVite, type LibraryOptions, type Plugin } from 'vite';
import { PACKAGE_ROOT } from '../common/package.ts';
import { BUNDLE_ADAPTER, declaredPackages, installedFolder, PROJECT_FILES } from './fingerprint.ts';

/** Without these two, Vite would look for settings in the folders above the project. */
const NO_OUTER_SETTINGS = { css: { postcss: {} }, envDir: false } as const;
/** `Title.astro_astro_type_script_index_0_lang.xLLWwabD.js` */
const COMPONENT_SCRIPT = /\.astro_.*\.js$/;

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

/** One bundle serves every base, so its code asks the current site for it. */
const BASE = 'globalThis[Symbol.for("runlog-catalog.site")].config.root';
/** What stands for an imported picture's URL until the bundle is written: `"__ASTRO_ASSET_IMAGE__d4Xk__"` */
const PICTURE_URL = /"__ASTRO_ASSET_IMAGE__[^"]*"/g;

const serverEntry: Plugin = {
  name: 'runlog-server-entry',
  config: ({ experimental }) => ({
    experimental: {
      renderBuiltUrl: (file, use) =>
        experimental?.renderBuiltUrl?.(file, use) ?? { runtime: `${BASE} + ${JSON.stringify(file)}` },
    },
  }),
  configEnvironment(name) {
    if (name !== 'prerender') return undefined;
    const rolldownOptions = {
      input: 'src/publish/server-entry.ts',
      output: { entryFileNames: 'prerender-entry.mjs' },
    };
    return {
      define: { 'import.meta.env.BASE_URL': BASE },
      resolve: { noExternal: true },
      build: { rolldownOptions },
    };
  },
  renderChunk: {
    order: 'pre',
    handler(code) {
      return this.environment.name === 'prerender'
        ? code.replace(PICTURE_URL, `(${BASE} + $&.slice(1))`)
        : null;
    },
  },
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

/** A browser runs no module from a folder, so a portable site gets each component's script as a classic one. */
async function writeClassicScripts(assets: string, outDir: string): Promise<void> {
  for (const fileName of readdirSync(assets).filter((name) => COMPONENT_SCRIPT.test(name))) {
    const entry = join(assets, fileName);
    const lib: LibraryOptions = { entry, formats: ['iife'], name: 'runlog', fileName: () => fileName };
    const options = { lib, outDir, emptyOutDir: false, copyPublicDir: false };
    await buildWithVite({ ...NO_OUTER_SETTINGS, configFile: false, logLevel: 'error', build: options });
  }
}

/** Writes `server/`, the site's own files under `client/`, and its scripts as classic ones under `portable/`. */
export async function bundleSite(out: string): Promise<void> {
  const root = copyProject();
  try {
    process.chdir(root);
    const vite = { ...NO_OUTER_SETTINGS, plugins: [serverEntry] };
    await build({ root, base: '/', outDir: 'dist', adapter: bundleAdapter(out), vite, logLevel: 'error' });
    await writeClassicScripts(join(root, 'dist/assets'), join(out, 'portable/assets'));
    cpSync(join(root, 'dist'), join(out, 'client'), { recursive: true });
  } finally {
    process.chdir(tmpdir());
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}
