// @ts-check
import { defineConfig } from 'astro/config';
import runlog from './src/integration/index.ts';

/** What several routes share. In one chunk, its styles are one file, which a browser fetches once. */
const SHARED = /[\\/]src[\\/](?:layouts|components|styles)[\\/]/;

export default defineConfig({
  integrations: [runlog({ logs: 'content' })],
  // Scoping adds no specificity, so that a team's style sheet wins.
  scopedStyleStrategy: 'where',
  build: { assets: 'assets' },
  image: { service: { entrypoint: './src/publish/image-service.ts' } },
  vite: {
    // With these two, no script or style holds the base, and `runlog build` can use one bundle for all.
    experimental: {
      renderBuiltUrl(file, { ssr, hostType }) {
        if (hostType === 'css') return `../${file}`;
        return ssr ? undefined : { relative: true };
      },
    },
    plugins: [{ name: 'no-preloading', configEnvironment: () => ({ build: { modulePreload: false } }) }],
    environments: {
      prerender: {
        build: {
          rolldownOptions: { output: { codeSplitting: { groups: [{ name: 'catalog', test: SHARED }] } } },
        },
      },
    },
  },
});
