/** What pages are made from. A command reads the archive, and hands it to the routes through this module. */
import type { Catalog } from '../catalog/catalog.ts';
import type { PageList } from '../catalog/pages.ts';
import type { NavLink, Settings } from '../catalog/settings.ts';
import type { Memory } from '../common/memory.ts';
import type { TeamPage } from '../archive/team-pages.ts';

/** What every page depends on, so that a change to it renders them all again. */
export interface SiteConfig {
  title: string;
  /** The catalog's path on its host, with a slash at each end. */
  root: string;
  /** The scheme and host, if they are known. */
  origin?: string;
  /** The catalog's whole address, if it is known. */
  home?: string;
  logo?: string;
  stylesheets: string[];
  tabs: { path: string; label: string }[];
  headerLinks: NavLink[];
  footerLinks: NavLink[];
  /** The content security policy: none, one for a web server, or one for pages that are opened from a folder. */
  policy: 'none' | 'served' | 'portable';
}

export type SiteAddress = Pick<SiteConfig, 'root' | 'origin' | 'home' | 'policy'>;

export interface Site {
  config: SiteConfig;
  catalog: Catalog;
  settings: Settings;
  teamPages: TeamPage[];
  pages: PageList;
  /** By the name of a log's file, a hash of its bytes and of the settings that it was read with. */
  logHashes: ReadonlyMap<string, string>;
  /** What the last build worked out. */
  memory: Memory;
  /** Counts the entries whose data is made. */
  entriesMade: number;
  /** Each entry is checked against its collection's schema. A build has no time for that. */
  checksEntries?: boolean;
  /** The entries that the page being rendered has read. Only a command that reuses pages sets it. */
  entriesRead?: string[];
}

/** Astro bundles a copy of this module for the routes, so the two copies meet on a global. */
export const SITE_KEY = 'runlog-catalog.site';
const SITE = Symbol.for(SITE_KEY);
const shared = globalThis as { [SITE]?: Site };

export function setCurrentSite(site: Site): void {
  shared[SITE] = site;
}

export function currentSite(): Site {
  const site = shared[SITE];
  if (!site) throw new Error('runlog-catalog: no logs have been read. Add runlog() to `integrations`.');
  return site;
}

/** Returns a function that works a value out once for each reading of the archive. */
export function oncePerSite<Value>(make: (site: Site) => Value): (site: Site) => Value {
  const values = new WeakMap<Site, Value>();
  return (site) => {
    if (!values.has(site)) values.set(site, make(site));
    return values.get(site) as Value;
  };
}

export const releasesByKey = oncePerSite(
  ({ catalog }) => new Map(catalog.releases.map((one) => [one.key, one])),
);
