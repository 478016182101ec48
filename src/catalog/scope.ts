/** Data flows among the jobs of one release and those of the shared library. The browser shares this module. */

export interface Scoped {
  name: string;
  /** The release whose job it is, or null in the shared library. */
  scope: string | null;
  /** For a shared job, the releases that have their own of that name. */
  outrankedIn?: string[];
}

export const visibleIn = (scope: string | null, job: Scoped): boolean =>
  job.scope === scope || (job.scope === null && !job.outrankedIn?.includes(scope ?? ''));
