/** The jobs and datasets around one node: what leads to it on the left, and what it leads to on the right. */
import { reach, type Bearing } from '../catalog/walk.ts';
import { append } from '../common/group.ts';
import { plural } from '../common/text.ts';
import { foldLooseEnds, type Arrow, type PictureNode, type Graph } from './graph.ts';
import { fits, ROOM, type Room } from './size.ts';

export interface Neighbour {
  node: PictureNode;
  kind?: Arrow['kind'];
}

/** Gives a node's direct neighbours, upstream or downstream. */
export type Explorer = (node: PictureNode, bearing: Bearing) => Promise<Neighbour[]>;

export interface Half extends Graph {
  /** How many jobs deep it goes. */
  levels: number;
  /** Whether there is another level, and if so whether it would be too large to draw. */
  further: 'none' | 'possible' | 'too large';
}

/** Of a dataset with more jobs than this, only the first few are drawn. */
const CROWD = { limit: 12, drawn: 6 };
/** A picture starts two levels deep on a side where that takes no more nodes than this. */
const NODES_AT_FIRST = 30;
const LEVELS_AT_FIRST = 2;
const MOST_NODES = 250;
/** Where a job's first level is too large, fewer and fewer of its datasets are drawn. */
const DATASETS_DRAWN = [MOST_NODES, 100, 40, 12, 4];

/** Grows one side of a picture. A node may be on both sides, as a file is before and after its update. */
class HalfBuilder {
  readonly #explore: Explorer;
  readonly #bearing: Bearing;
  readonly #nodes = new Map<string, PictureNode>();
  readonly #edges: Arrow[] = [];
  /** By a node's id, those of its neighbours that are further from the focus. */
  readonly #outward = new Map<string, string[]>();
  readonly #mostDatasets: number;
  #frontier: PictureNode[];

  constructor(focus: PictureNode, explore: Explorer, bearing: Bearing, mostDatasets: number) {
    this.#mostDatasets = mostDatasets;
    this.#explore = explore;
    this.#bearing = bearing;
    this.#nodes.set(focus.id, focus);
    this.#frontier = [focus];
  }

  /** Adds datasets, and the jobs at their other ends. */
  async addLevel(): Promise<void> {
    if (this.#frontier[0]?.kind === 'job') await this.#addNeighbours();
    await this.#addNeighbours();
  }

  async finish(levels: number): Promise<Half> {
    const beyond = await this.#exploreFrontier();
    const isNew = ({ node, kind }: Neighbour): boolean => kind !== 'unknown' && !this.#nodes.has(node.id);
    const open = new Set(this.#frontier.filter((_, index) => beyond[index]?.some(isNew)));
    // The same name on the other side is another node.
    const idOf = (id: string): string => (this.#nodes.get(id)?.isFocus ? id : `${this.#bearing}:${id}`);
    const graph = foldLooseEnds({
      nodes: Array.from(this.#nodes.values(), (node) => ({
        ...node,
        id: idOf(node.id),
        subject: node.id,
        continues: open.has(node) ? this.#bearing : undefined,
      })),
      edges: this.#edges.map(({ from, to, kind }) => ({ from: idOf(from), to: idOf(to), kind })),
    });
    return { ...graph, levels, further: open.size > 0 ? 'possible' : 'none' };
  }

  #exploreFrontier(): Promise<Neighbour[][]> {
    return Promise.all(this.#frontier.map((node) => this.#explore(node, this.#bearing)));
  }

  async #addNeighbours(): Promise<void> {
    const found = await this.#exploreFrontier();
    const near = this.#frontier;
    this.#frontier = [];
    for (const [index, node] of near.entries()) {
      // Only the focus shows the datasets or jobs whose direction is not known.
      const all = (found[index] ?? []).filter(({ kind }) => kind !== 'unknown' || node.isFocus);
      if (node.kind === 'dataset' && all.length === 0) node.isEnd = true;
      const fresh = all.filter((neighbour) => !this.#nodes.has(neighbour.node.id));
      const ofDataset = fresh.length > CROWD.limit ? CROWD.drawn : Infinity;
      const hidden = new Set(fresh.slice(node.kind === 'dataset' ? ofDataset : this.#mostDatasets));
      const noun = node.kind === 'dataset' ? 'more job' : 'more dataset';
      const note = node.kind === 'job' ? 'not followed' : undefined;
      for (const neighbour of all) if (!hidden.has(neighbour)) this.#join(node, neighbour);
      for (const isUnknown of [false, true]) {
        const folded = [...hidden]
          .filter(({ kind }) => (kind === 'unknown') === isUnknown)
          .map((one) => one.node);
        const id = `${node.id}:${isUnknown ? 'users' : 'more'}`;
        const fold: PictureNode = { id, kind: 'fold', label: plural(folded.length, noun), note, folded };
        if (folded.length > 0) this.#join(node, { node: fold, kind: isUnknown ? 'unknown' : undefined });
      }
    }
  }

  /** An arrow that would close a circle is left out, so that all arrows point to the right. */
  #join(near: PictureNode, { node, kind }: Neighbour): void {
    if (!this.#nodes.has(node.id)) {
      const far = { ...node, isEnd: kind === 'unknown' && node.kind === 'dataset' };
      this.#nodes.set(node.id, far);
      if (kind !== 'unknown' && node.kind !== 'fold') this.#frontier.push(far);
    } else if (this.#leadsTo(node.id, near.id)) return;
    append(this.#outward, near.id, node.id);
    this.#edges.push(
      this.#bearing === 'before'
        ? { from: node.id, to: near.id, kind }
        : { from: near.id, to: node.id, kind },
    );
  }

  #leadsTo(start: string, goal: string): boolean {
    return reach(start, (id) => this.#outward.get(id) ?? []).has(goal);
  }
}

/** Without `levels`, as many as show at a glance. */
export async function halfAround(
  focus: PictureNode,
  explore: Explorer,
  bearing: Bearing,
  levels?: number,
  { arrows, length }: Room = ROOM.inWorker,
): Promise<Half> {
  const room = { boxes: MOST_NODES, arrows: arrows / 2, length: length / 2 };
  const firstLevel = async ([most = 0, ...fewer]: number[]): Promise<[HalfBuilder, Half]> => {
    const tried = new HalfBuilder({ ...focus, isFocus: true }, explore, bearing, most);
    await tried.addLevel();
    const first = await tried.finish(1);
    return fits(first, room) || fewer.length === 0 ? [tried, first] : firstLevel(fewer);
  };
  const [builder, first] = await firstLevel(DATASETS_DRAWN);
  let half = first;
  while (half.further === 'possible' && half.levels < (levels ?? LEVELS_AT_FIRST)) {
    await builder.addLevel();
    const deeper = await builder.finish(half.levels + 1);
    if (!fits(deeper, room)) return { ...half, further: 'too large' };
    if (levels === undefined && deeper.nodes.length > NODES_AT_FIRST) break;
    half = deeper;
  }
  return half;
}

export const joinHalves = (before: Graph, after: Graph): Graph => ({
  nodes: [...before.nodes, ...after.nodes.filter(({ isFocus }) => !isFocus)],
  edges: [...before.edges, ...after.edges],
});
