// @ts-check
import { defineConfig } from 'astro/config';
import runlog from './src/integration/index.ts';
import { anyBase } from './src/publish/any-base.ts';

/** What several routes share. In one chunk, its styles are one file, which a browser fetches once. */
const SHARED = /[\\/]src[\\/](?:layouts|components|styles)[\\/]/;

export default defineConfig({
  integrations: [runlog({ logs: 'content' })],
  // Scoping adds no specificity, so that a team's style sheet wins.
  scopedStyleStrategy: 'where',
  build: { assets: 'assets' },
  // Highlighting uses style attributes, which the content security policy blocks.
  markdown: { syntaxHighlight: false },
  image: { service: { entrypoint: './src/publish/image-service.ts' } },
  vite: {
    plugins: [anyBase],
    environments: {
      prerender: {
        build: {
          rolldownOptions: { output: { codeSplitting: { groups: [{ name: 'catalog', test: SHARED }] } } },
        },
      },
    },
  },
});
