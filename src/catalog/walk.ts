/** The one walk upstream or downstream. The build and the browser share this module. */
import { groupBy } from '../common/group.ts';

export const BEARINGS = ['before', 'after'] as const;
/** Upstream or downstream. */
export type Bearing = (typeof BEARINGS)[number];

/** What is at `to` depends on what is at `from`. */
export interface Link {
  from: string;
  to: string;
}

export type Walk = (start: string, bearing: Bearing) => Set<string>;

/** All that can be reached from `start`. It holds `start` only if a circle leads back there. */
export function reach(start: string, nextOf: (id: string) => Iterable<string>): Set<string> {
  const reached = new Set(nextOf(start));
  for (const id of reached) for (const next of nextOf(id)) reached.add(next);
  return reached;
}

export const farEnd = ({ from, to }: Link, bearing: Bearing): string => (bearing === 'before' ? from : to);

/** Returns a function that gives the links which lead on from somewhere. */
export function linkFinder<One extends Link>(links: One[]): (id: string, bearing: Bearing) => One[] {
  const byBearing = { before: groupBy(links, ({ to }) => to), after: groupBy(links, ({ from }) => from) };
  return (id, bearing) => byBearing[bearing].get(id) ?? [];
}

/** `nearest` goes one link, and `all` goes any distance. */
export function walkAlong(links: Link[]): { nearest: Walk; all: Walk } {
  const linksAt = linkFinder(links);
  const nearest: Walk = (id, bearing) => new Set(linksAt(id, bearing).map((link) => farEnd(link, bearing)));
  return { nearest, all: (start, bearing) => reach(start, (id) => nearest(id, bearing)) };
}
