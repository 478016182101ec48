/**
 * All that this package uses of Astro and Pagefind and that they do not promise. package.json allows only the versions
 * that tests/integration/internals.test.ts has passed with.
 */
import type { SSRManifest } from 'astro';

/** On this event, `astro dev` forgets what each route's `getStaticPaths` gave. `refreshContent` skips live collections. */
export const CONTENT_CHANGED = 'astro:content-changed';

export type RouteLoader = () => Promise<NonNullable<SSRManifest['pageModule']>>;

/** A manifest whose routes are loaded in another way. Astro has no hook between a route and its list of pages. */
export function withRouteLoaders(
  manifest: SSRManifest,
  wrap: (file: string, load: RouteLoader) => RouteLoader,
): SSRManifest {
  if (!manifest.pageMap?.size)
    throw new Error("This version of Astro has no `pageMap` in a build's manifest.");
  return {
    ...manifest,
    pageMap: new Map(Array.from(manifest.pageMap, ([file, load]) => [file, wrap(file, load)])),
  };
}

/** Pagefind's ready-made interfaces and its worker, which the site does not load. */
export const UNUSED_PAGEFIND_FILE =
  /^pagefind-(?:ui|modular-ui|component-ui|highlight|worker)\.|^wasm\.unknown/;

/**
 * Pagefind's script tells only the console of a file that it cannot load. Put before it, this gives
 * that one module a `console` of its own, whose errors are also events of the exported `failures`.
 */
export const PAGEFIND_FAILURE_EVENTS = `export const failures = new EventTarget();
const console = { ...globalThis.console, error(...message) {
  globalThis.console.error(...message);
  failures.dispatchEvent(new Event('error'));
} };
`;
