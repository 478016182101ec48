// @ts-check

/**
 * `runlog build` adds the root, the address and the output folder.
 * @type {import('astro').AstroUserConfig}
 */
export default {
  output: 'static',
  trailingSlash: 'always',
  devToolbar: { enabled: false },
  // The content security policy allows no inline styles or scripts.
  build: { assets: 'assets', inlineStylesheets: 'never' },
  vite: { build: { assetsInlineLimit: 0, reportCompressedSize: false }, css: { postcss: {} }, envDir: false },
};
