/** The format of the files that say which job has which dataset in its JCL. */
import type { Scoped } from '../catalog/scope.ts';
import type { Action } from '../common/actions.ts';
import { pageUrl } from '../common/urls.ts';

export interface Link {
  job: Scoped & { url: string };
  dataset: string;
  actions: Action[];
  /** The job reads what another must have left. */
  isInput: boolean;
  /** The job leaves it written. */
  isOutput: boolean;
}

/** A job's URL, scope and outranking releases are given only if it has several versions or belongs to a release. */
export type PackedLink = [
  job: string,
  dataset: string,
  actions: string,
  roles: '' | 'in' | 'out' | 'in out',
  version?: Partial<Link['job']>,
];

export const unpackLink = ([name, dataset, actions, roles, version]: PackedLink): Link => ({
  job: { name, url: pageUrl('jcl', name), scope: null, ...version },
  dataset,
  actions: actions.split(' ') as Action[],
  isInput: roles.startsWith('in'),
  isOutput: roles.endsWith('out'),
});

/** Gives the links of a job or a dataset, and perhaps those of others. */
export type LoadLinks = (name: string) => Promise<Link[]>;
