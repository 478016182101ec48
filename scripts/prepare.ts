/** Bundles the site's code, so that an installed package renders pages without starting Astro. */
import { ensureBundle } from '../src/publish/bundle-cache.ts';

await ensureBundle();
