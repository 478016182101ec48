/** A Vite plugin that keeps the base out of all that is bundled, so that one bundle serves every `--base`. */
import type { Plugin } from 'vite';
import { SITE_KEY } from '../collections/site.ts';
import { escapeForPattern } from '../common/text.ts';

const SITE_CONFIG = `globalThis[Symbol.for("${SITE_KEY}")].config`;
/** A browser's scripts are in `assets/`, one folder under the base. */
const BASE_IN_BROWSER = 'new URL("../", import.meta.url).pathname';
/** Stands for the base until a chunk is written. */
const BASE = '__RUNLOG_BASE__';
/** An imported picture's URL, with its path under the base as the group: `"/assets/dot.d4XkB_7a.svg"` */
const pictureUrlUnder = (base: string): RegExp =>
  new RegExp(
    `"${escapeForPattern(base)}(assets/[^"/]+\\.[\\w-]{8}\\.(?:svg|png|jpe?g|gif|webp|avif|tiff))"`,
    'g',
  );

const withSlash = (base: string): string => base.replace(/\/?$/, '/');

export const anyBase: Plugin = {
  name: 'runlog-any-base',
  apply: 'build',
  config: () => ({
    experimental: {
      renderBuiltUrl: (file, { hostType }) =>
        hostType === 'css' ? `../${file}` : { runtime: `${BASE} + ${JSON.stringify(file)}` },
    },
  }),
  configEnvironment: (name) => ({
    define: {
      'import.meta.env.BASE_URL': BASE,
      'import.meta.env.SITE': name === 'client' ? 'location.origin' : `${SITE_CONFIG}.origin`,
    },
    build: { modulePreload: false },
  }),
  // Astro has put the base into a component's `url(/logo.png)`. Without it, Vite makes the URL relative.
  transform: {
    order: 'pre',
    filter: { id: /\.astro\?astro&type=style/ },
    handler(css) {
      const base = withSlash(this.environment.config.base);
      return ['url(', 'url("', "url('"].reduce(
        (text, start) => text.replaceAll(start + base, `${start}/`),
        css,
      );
    },
  },
  renderChunk: {
    order: 'post',
    handler(code) {
      const pictureUrl = pictureUrlUnder(withSlash(this.environment.config.base));
      const base = this.environment.name === 'client' ? BASE_IN_BROWSER : `${SITE_CONFIG}.root`;
      return code.replace(pictureUrl, `(${BASE} + "$1")`).replaceAll(BASE, base);
    },
  },
};
