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

/** Where the site will be served. Without `base`, the path of `site` is the base. */
export function resolveAddress(site: string | undefined, base: string | undefined): Address {
  const problem = (site === undefined ? undefined : siteProblem(site)) ?? baseProblem(base ?? '');
  if (problem) throw new UsageError(`${problem}.`);
  const url = site === undefined ? undefined : new URL(site);
  return { origin: url?.origin, base: `/${base ?? url?.pathname ?? ''}/`.replace(/\/+/g, '/') };
}
