/** Walks from job to dataset to job, by what the JCL says. */
import { visibleIn } from '../catalog/scope.ts';
import { datasetUrl, pageUrl } from '../common/urls.ts';
import type { PictureNode, Bearing } from './graph.ts';
import type { Link, LoadLinks } from './links.ts';
import type { Explorer, Neighbour } from './neighbourhood.ts';
import type { Focus } from './picture-source.ts';

/** A node's id is its page's path, such as `jcl/POSTTRAN`. */
export function nodeOf({ kind, name, url }: Focus): PictureNode {
  const path = url ?? (kind === 'job' ? pageUrl('jcl', name) : datasetUrl(name));
  return { id: path.slice(0, -1), kind, label: name, url: path };
}

const isUnsettled = ({ actions, isInput, isOutput }: Link): boolean =>
  actions.includes('uses') && !isInput && !isOutput;

/** `isRead` asks for the link as one from a dataset to a job, and not the reverse. */
function edgeOf(link: Link, isRead: boolean): Pick<Neighbour, 'kind'> | undefined {
  if (isRead) return link.isInput ? {} : isUnsettled(link) ? { kind: 'unknown' } : undefined;
  return link.isOutput ? { kind: link.actions.includes('updates') ? 'update' : undefined } : undefined;
}

export function jclExplorer(load: LoadLinks, scope: string | null): Explorer {
  return async ({ kind, label, url }: PictureNode, bearing: Bearing) => {
    const isJob = kind === 'job';
    const links = (await load(label)).filter(({ job, dataset }) =>
      isJob ? job.url === url : dataset === label && visibleIn(scope, job),
    );
    const neighbours = links.flatMap((link): Neighbour[] => {
      const edge = edgeOf(link, isJob === (bearing === 'before'));
      const node = nodeOf(isJob ? { kind: 'dataset', name: link.dataset } : { kind: 'job', ...link.job });
      return edge ? [{ node, ...edge }] : [];
    });
    // Where there are too many to draw, those that are known come first.
    return neighbours.sort((a, b) => Number(a.kind === 'unknown') - Number(b.kind === 'unknown'));
  };
}
