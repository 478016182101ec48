/** Has Astro bundle this package's routes, as `astro build` would, and keeps the bundle where that would render it. */
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build, type AstroIntegration } from 'astro';
import { build as buildWithVite, type LibraryOptions, type Plugin } from 'vite';
import { PACKAGE_ROOT } from '../common/package.ts';
import {
  BUNDLE_ADAPTER,
  declaredPackages,
  installedFolder,
  projectFiles,
  SERVER_ENTRY,
} from './fingerprint.ts';
import { COMPONENT_SCRIPT } from './portable.ts';

/** Without this, Vite would look for settings in the folders above the project. */
const NO_POSTCSS = { postcss: {} };

/** An adapter may take the place of Astro's prerenderer. */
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

/** Adds our own entry point to the code that Astro bundles for prerendering. */
const serverEntry = (root: string): Plugin => ({
  name: 'runlog-server-entry',
  configEnvironment(name) {
    const inject = {
      Response: [join(root, 'src/publish/whole-response.ts'), 'WholeResponse'] as [string, string],
    };
    const build = { rolldownOptions: { input: 'astro/entrypoints/prerender', transform: { inject } } };
    return name === 'prerender' ? { resolve: { noExternal: true }, build } : undefined;
  },
  buildStart() {
    if (this.environment.name !== 'prerender') return;
    const id = join(root, 'src/publish/server-entry.ts');
    this.emitFile({ type: 'chunk', id, fileName: SERVER_ENTRY, preserveSignature: 'exports-only' });
  },
});

/** Astro writes into its root, and an installation may be read-only, so it gets a copy of the project. */
function copyProject(): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'runlog-bundle-')));
  for (const name of [...projectFiles(), 'package.json', 'tsconfig.json'])
    cpSync(join(PACKAGE_ROOT, name), join(root, name), { recursive: true });
  for (const name of declaredPackages(PACKAGE_ROOT, 'devDependencies')) {
    const folder = installedFolder(name);
    const link = join(root, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    if (folder) symlinkSync(folder, link, 'junction');
  }
  return root;
}

/** A browser runs no module from a folder, so a portable site gets each script, with its imports, as one function. */
async function writeClassicScripts(assets: string, outDir: string): Promise<void> {
  const define = { 'import.meta': 'importMeta' };
  const wrapper = {
    postBanner: '(async (importMeta) => {"use strict";',
    postFooter: '})({ url: document.currentScript.src });',
  };
  const rolldownOptions = { output: { ...wrapper, codeSplitting: false, minify: true } };
  for (const name of readdirSync(assets).filter((file) => COMPONENT_SCRIPT.test(file))) {
    const lib: LibraryOptions = { entry: join(assets, name), formats: ['es'], fileName: () => name };
    const options = { lib, rolldownOptions, outDir, emptyOutDir: false, copyPublicDir: false };
    await buildWithVite({ css: NO_POSTCSS, define, configFile: false, logLevel: 'error', build: options });
  }
}

/** Writes `server/`, the site's own files under `client/`, and its scripts as classic ones under `portable/`. */
export async function bundleSite(out: string): Promise<void> {
  const root = copyProject();
  try {
    process.chdir(root);
    const vite = { css: NO_POSTCSS, plugins: [serverEntry(root)] };
    await build({ root, base: '/', outDir: 'dist', adapter: bundleAdapter(out), vite, logLevel: 'warn' });
    await writeClassicScripts(join(root, 'dist/assets'), join(out, 'portable/assets'));
    cpSync(join(root, 'dist'), join(out, 'client'), { recursive: true });
  } finally {
    process.chdir(tmpdir());
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}
