import { UsageError } from './usage-error.ts';

export interface Address {
  /** Scheme and host, if known. */
  origin?: string;
  /** Starts and ends with a slash. */
  base: string;
}

export function siteProblem(site: string): string | undefined {
  const url = URL.canParse(site) ? new URL(site) : undefined;
  return url && /^https?:$/.test(url.protocol)
    ? baseProblem(url.pathname)
    : `"${site}" is not a web address such as https://runlogs.example.com`;
}

export function baseProblem(base: string): string | undefined {
  const valid = /^[\w.~/-]*$/.test(base) && !base.split('/').some((part) => /^\.+$/.test(part));
  return valid ? undefined : `"${base}" is not a path such as /runlogs/, made of letters, digits and . _ ~ -`;
}

type GivenAddress = Partial<Record<'site' | 'base', string>>;

const hasPath = (site: string | undefined): boolean =>
  site !== undefined && URL.canParse(site) && new URL(site).pathname !== '/';

/** Where the site will be served. A flag outranks the settings, and so does the path in `--site`. */
export function resolveAddress(flags: GivenAddress, settings: GivenAddress): Address {
  const site = flags.site ?? settings.site;
  const base = flags.base ?? (hasPath(flags.site) ? undefined : settings.base);
  const problem = (site === undefined ? undefined : siteProblem(site)) ?? baseProblem(base ?? '');
  if (problem) throw new UsageError(`${problem}.`);
  const url = site === undefined ? undefined : new URL(site);
  return { origin: url?.origin, base: `/${base ?? url?.pathname ?? ''}/`.replace(/\/+/g, '/') };
}
