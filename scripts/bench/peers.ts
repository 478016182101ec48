import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { writeMarkdown } from './markdown.ts';
import { measure, type Measurement } from './measure.ts';

interface Peer {
  site: string;
  /** A build with no output and no cache from an earlier one. */
  coldBuild: () => Promise<Measurement>;
}

const STARLIGHT = { astro: '7.5.1', '@astrojs/starlight': '0.43.1' };

function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

function remove(folder: string, ...names: string[]): void {
  for (const name of names) rmSync(join(folder, name), { recursive: true, force: true });
}

/** `pages` is a glob of those that Pagefind is to index. */
export async function prepareHugo(folder: string, logs: string, pages: string): Promise<Peer> {
  if (spawnSync('hugo', ['version']).status !== 0)
    throw new Error('The benchmark needs Hugo: apt-get install hugo');
  const layout =
    '<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{{ .Title }}</title></head><body><main><h1>{{ .Title }}</h1>{{ .Content }}</main></body></html>';
  remove(folder, 'content');
  writeFiles(folder, {
    'config.toml':
      'disablePathToLower = true\ndisableKinds = ["taxonomy", "term", "RSS", "sitemap"]\n[markup.goldmark.renderer]\nunsafe = true\n',
    'layouts/_default/single.html': layout,
    'layouts/_default/list.html': layout,
  });
  await writeMarkdown(logs, join(folder, 'content'), '_index.md');
  const coldBuild = (): Promise<Measurement> => {
    remove(folder, 'public', 'resources');
    return measure(
      [
        'sh',
        '-c',
        'hugo --quiet && "$0" --silent --site public --glob "$1"',
        join(PACKAGE_ROOT, 'node_modules/.bin/pagefind'),
        pages,
      ],
      { cwd: folder },
    );
  };
  return {
    site: join(folder, 'public'),
    coldBuild,
  };
}

export async function prepareStarlight(folder: string, logs: string): Promise<Peer> {
  remove(folder, 'src');
  writeFiles(folder, {
    'package.json': JSON.stringify({ type: 'module', dependencies: STARLIGHT }),
    'tsconfig.json': '{}',
    // The default sidebar would list every page on every page.
    'astro.config.mjs':
      "import starlight from '@astrojs/starlight';\nexport default { integrations: [starlight({ title: 'Run logs', sidebar: [] })] };\n",
    'src/content.config.ts': [
      "import { defineCollection } from 'astro:content';",
      "import { docsLoader } from '@astrojs/starlight/loaders';",
      "import { docsSchema } from '@astrojs/starlight/schema';",
      'export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };',
    ].join('\n'),
  });
  if (!existsSync(join(folder, 'node_modules/@astrojs/starlight')))
    execFileSync('npm', ['install', '--loglevel=error'], { cwd: folder, stdio: 'inherit' });
  await writeMarkdown(logs, join(folder, 'src/content/docs'), 'index.md');
  return {
    site: join(folder, 'dist'),
    coldBuild() {
      remove(folder, 'dist', '.astro', 'node_modules/.astro', 'node_modules/.vite');
      return measure([process.execPath, 'node_modules/astro/bin/astro.mjs', 'build', '--silent'], {
        cwd: folder,
        env: { ASTRO_TELEMETRY_DISABLED: '1' },
      });
    },
  };
}
