import { LiveSite } from '../../src/publish/live-site.ts';

/** Reads an archive as a build does, and makes it the site that the collections load from. */
export async function siteOf(path, options = {}) {
  const { site } = await new LiveSite(path, undefined).read(() => ({
    root: '/',
    policy: 'served',
    ...options,
  }));
  return site;
}
