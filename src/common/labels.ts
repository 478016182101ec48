/** What pages and steps are called, in titles, search results and copied links. The browser shares this module. */
import { splitKey } from './urls.ts';

/** Job lists of one name are different documents, and none supersedes another. */
export function releaseName(key: string, isJobList?: boolean): string {
  const { id, version } = splitKey(key);
  return version ? `${id} (${isJobList ? 'another file' : 'superseded log'})` : id;
}

export const releaseKind = (isJobList?: boolean): string => (isJobList ? 'Job list' : 'Release');

export function releaseLabel(key: string, isJobList?: boolean): string {
  return `${releaseKind(isJobList)} ${releaseName(key, isJobList)}`;
}

export interface StepName {
  label: string;
  jcl: string | null;
  job: string | null;
}

/** `Release 1547, step 4 (CFEBB204, job 1901)` */
export function stepLabel(key: string, { label, jcl, job }: StepName, isJobList?: boolean): string {
  const details = [jcl, job && `job ${job}`].filter(Boolean).join(', ');
  return `${releaseLabel(key, isJobList)}, step ${label}${details && ` (${details})`}`;
}

/** A step of a job, with its procedure's step: `STEP10.LOAD` */
export const stepName = ({ name, procStep }: { name?: string | null; procStep?: string | null }): string =>
  [name, procStep].filter(Boolean).join('.');
