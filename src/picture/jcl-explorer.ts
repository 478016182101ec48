/** Goes from job to dataset to job, by what the JCL allows. */
import { datasetsWith, FAR_ROLE, jobsWith, OWN_ROLE, type JobAccess } from '../catalog/job-needs.ts';
import type { Role } from '../catalog/record/accesses.ts';
import { groupBy } from '../common/group.ts';
import { datasetUrl, pageUrl } from '../common/urls.ts';
import type { PictureNode } from './graph.ts';
import type { Explorer, Neighbour } from './neighbourhood.ts';
import type { Focus } from './picture-source.ts';

/** A node's id is its page's path, such as `jcl/POSTTRAN`. */
export function nodeOf({ kind, name, url, isTable }: Focus): PictureNode {
  const path = url ?? (kind === 'job' ? pageUrl('jcl', name) : datasetUrl(name));
  return { id: path.slice(0, -1), kind, label: name, url: path, isTable };
}

/** `load` gives the accesses of a job or to a dataset, and perhaps others. */
export function jclExplorer(load: (name: string) => Promise<JobAccess[]>, scope: string | null): Explorer {
  const explore: Explorer = async ({ kind, label, url, isTable }, bearing) => {
    const accesses = await load(label);
    const neighboursWith = (role: Role): Neighbour[] => {
      const neighbour = (focus: Focus, own: JobAccess[]): Neighbour => {
        const isUpdate = role === 'isOutput' && own.some(({ action }) => action === 'updates');
        return {
          node: nodeOf(focus),
          kind: role === 'isUnsettled' ? 'unknown' : isUpdate ? 'update' : undefined,
        };
      };
      if (kind === 'job')
        return datasetsWith(
          accesses.filter(({ by }) => by.url === url),
          role,
        ).map((one) => neighbour({ kind: 'dataset', name: one.dataset, isTable: one.isTable }, one.accesses));
      const byJob = groupBy(jobsWith(accesses, { dataset: label, isTable }, role, scope), ({ by }) => by.url);
      return Array.from(byJob.values(), (own) =>
        neighbour({ kind: 'job', ...(own[0] as JobAccess).by }, own),
      );
    };
    const role = (kind === 'job' ? OWN_ROLE : FAR_ROLE)[bearing];
    // Where there are too many to draw, those that are known come first.
    return [...neighboursWith(role), ...(role === 'isInput' ? neighboursWith('isUnsettled') : [])];
  };
  // A picture asks about each node several times, as it tries out how much has room.
  const found = new Map<string, Promise<Neighbour[]>>();
  return (node, bearing) => {
    const key = JSON.stringify([node.kind, node.label, node.url, node.isTable, bearing]);
    if (!found.has(key)) found.set(key, explore(node, bearing));
    return found.get(key) as Promise<Neighbour[]>;
  };
}
