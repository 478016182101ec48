/** Fetches what a picture shows, and lays it out. It runs in a worker, or else in the page. */
import type { JobAccess } from '../catalog/job-needs.ts';
import type { Bearing, Link } from '../catalog/walk.ts';
import type { Release } from '../runlog/schema.ts';
import { foldLooseEnds, type Graph, type PictureNode } from './graph.ts';
import { jclExplorer, nodeOf } from './jcl-explorer.ts';
import { jobGraph } from './job-graph.ts';
import { layOut, type Layout } from './layout.ts';
import { halfAround, joinHalves, type Explorer, type Half } from './neighbourhood.ts';
import type { PictureSource } from './picture-source.ts';
import { explorerOf, findFocus, releaseGraph } from './release-graph.ts';
import { linksAround } from './selection.ts';
import { fits, foldBusyInputs, type Room } from './size.ts';

export type Levels = Partial<Record<Bearing, number>>;

export interface PictureOrder {
  source: PictureSource;
  levels: Levels;
  /** The anchor of the step to draw a long release around. */
  step?: string;
  /** Of a map, the group to draw. */
  group: number;
}

export interface PictureData {
  loadRelease: (key: string) => Promise<Release>;
  loadJobAccesses: (name: string, shards: number) => Promise<JobAccess[]>;
}

export interface Picture {
  graph: Graph;
  layout: Layout;
  /** What a selection follows. */
  links: Link[];
  /** Absent if the picture is of a whole release. */
  halves?: Record<Bearing, Half>;
  /** The step that a release's picture is drawn around, because the whole is too large. */
  centre?: string;
  /** How many jobs of a map there was no room for. */
  jobsLeftOut?: number;
}

type Content = Omit<Picture, 'layout'>;

/** In the page, this gives the browser a turn between two long pieces of work. */
const nextTask = (): Promise<unknown> => new Promise((resume) => setTimeout(resume));

async function around(
  focus: PictureNode,
  explore: Explorer,
  levels: Levels,
  room: Room,
): Promise<Omit<Content, 'links'>> {
  const [before, after] = await Promise.all([
    halfAround(focus, explore, 'before', levels.before, room),
    halfAround(focus, explore, 'after', levels.after, room),
  ]);
  return { graph: joinHalves(before, after), halves: { before, after } };
}

/** The jobs come in order of their distance from the first, so the last ones are left out. */
function mapOf(jobs: string[], links: Link[], room: Room): Content {
  for (let count = jobs.length; ; count = Math.floor(0.75 * count)) {
    const shown = new Set(jobs.slice(0, count));
    const map = jobGraph(
      [...shown],
      links.filter(({ from, to }) => shown.has(from) && shown.has(to)),
    );
    if (fits(map.graph, room)) return { ...map, jobsLeftOut: jobs.length - count };
  }
}

async function contentOf(
  { source, levels, step, group }: PictureOrder,
  data: PictureData,
  room: Room,
): Promise<Content> {
  if (source.from === 'map') {
    const { jobs = [], links = [] } = source.groups[group] ?? {};
    return mapOf(jobs, links, room);
  }
  if (source.from === 'jcl') {
    const explore = jclExplorer((name) => data.loadJobAccesses(name, source.shards), source.scope);
    const picture = await around(nodeOf(source.focus), explore, levels, room);
    await nextTask();
    return { ...picture, links: await linksAround(picture.graph, explore) };
  }
  const release = await data.loadRelease(source.release);
  const whole = releaseGraph(release);
  const links = whole.edges.filter(({ kind }) => kind !== 'unknown');
  const focus = source.focus && findFocus(whole, release, source.focus);
  if (focus) return { ...(await around(focus, explorerOf(whole), levels, room)), links };
  const graph = foldBusyInputs(foldLooseEnds(whole));
  const centre = whole.nodes.find(({ id }) => id === step) ?? whole.nodes[0];
  if (!centre || fits(graph, room)) return { graph, links };
  return { ...(await around(centre, explorerOf(whole), levels, room)), links, centre: centre.id };
}

export async function makePicture(order: PictureOrder, data: PictureData, room: Room): Promise<Picture> {
  const content = await contentOf(order, data, room);
  await nextTask();
  const layout = layOut(content.graph);
  await nextTask();
  return { ...content, layout };
}
