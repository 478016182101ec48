/** The format of the files that say which job has which dataset in its JCL. The browser shares this module. */
import type { JobAccess } from '../catalog/job-needs.ts';
import type { JobRef } from '../catalog/record/types.ts';
import { pageUrl } from '../common/urls.ts';

const ROLES = { isInput: 'i', isOutput: 'o', isUnsettled: 'u' } as const;

/** `roles` has a letter for each. The rest is given only for a path, and for a job that has several versions or a release. */
export type PackedJobAccess = [
  job: string,
  dataset: string,
  action: JobAccess['action'],
  roles: string,
  rare?: Partial<JobRef> & { cluster?: string },
];

export function packJobAccess(access: JobAccess): PackedJobAccess {
  const { dataset, cluster, action } = access;
  const { name, url, scope, outrankedIn } = access.by;
  const roles = Object.entries(ROLES).map(([role, letter]) =>
    access[role as keyof typeof ROLES] ? letter : '',
  );
  const usual = [name, dataset, action, roles.join('')] as const;
  const isPlain = scope === null && url === pageUrl('jcl', name) && !cluster;
  return isPlain ? [...usual] : [...usual, { url, scope, outrankedIn, cluster }];
}

export function unpackJobAccess([
  name,
  dataset,
  action,
  roles,
  { cluster, ...job } = {},
]: PackedJobAccess): JobAccess {
  const flags = Object.entries(ROLES).flatMap(([role, letter]) =>
    roles.includes(letter) ? [[role, true] as const] : [],
  );
  return {
    dataset,
    cluster,
    action,
    ...Object.fromEntries(flags),
    by: { name, url: pageUrl('jcl', name), scope: null, ...job },
  };
}
