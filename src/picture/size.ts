/** How much of a picture can be laid out without a wait, and how to make one smaller. */
import { linkFinder } from '../catalog/walk.ts';
import { append, groupBy } from '../common/group.ts';
import { plural } from '../common/text.ts';
import type { Arrow, Graph, PictureNode } from './graph.ts';

export interface Room {
  boxes: number;
  arrows: number;
  /** The columns that the arrows cross, all added up. The time to lay a picture out follows this, and not its boxes. */
  length: number;
}

export const ROOM = {
  /** The page does nothing else while it lays out, so it gets about a tenth of a second. */
  inPage: { boxes: 200, arrows: 200, length: 500 },
  /** Under a second. Nobody could read more boxes, and Mermaid draws no more arrows unless it is told to. */
  inWorker: { boxes: 400, arrows: 500, length: 4000 },
};

const UNCROWDED: Room = { ...ROOM.inWorker, length: ROOM.inPage.length };
/** An input is folded if more steps than this read it. */
const MOST_READERS_DRAWN = 8;
const MOST_INPUTS_NAMED = 2;

/** Each node is right of all that leads to it. One that nothing leads to is beside the first that it leads to. */
function columnsOf({ nodes, edges }: Graph): Map<string, number> {
  const edgesAt = linkFinder(edges);
  const waiting = new Map(nodes.map(({ id }) => [id, edgesAt(id, 'before').length]));
  const starts = nodes.flatMap(({ id }) => (waiting.get(id) === 0 ? id : []));
  const columns = new Map(starts.map((id) => [id, 0]));
  const placed = [...starts];
  // An array visits what is added to it on the way.
  for (const id of placed)
    for (const { to } of edgesAt(id, 'after')) {
      columns.set(to, Math.max(columns.get(to) ?? 0, (columns.get(id) ?? 0) + 1));
      waiting.set(to, (waiting.get(to) ?? 0) - 1);
      if (waiting.get(to) === 0) placed.push(to);
    }
  for (const id of starts)
    columns.set(
      id,
      edgesAt(id, 'after').reduce((least, { to }) => Math.min(least, columns.get(to) ?? 0), nodes.length) - 1,
    );
  return columns;
}

function lengthFinder(graph: Graph): (arrow: Arrow) => number {
  const columns = columnsOf(graph);
  return ({ from, to }) => (columns.get(to) ?? 0) - (columns.get(from) ?? 0);
}

export function fits(graph: Graph, room: Room): boolean {
  if (graph.nodes.length > room.boxes || graph.edges.length > room.arrows) return false;
  const lengthOf = lengthFinder(graph);
  return graph.edges.reduce((sum, arrow) => sum + lengthOf(arrow), 0) <= room.length;
}

const withNote = (node: PictureNode, words: string): PictureNode => ({
  ...node,
  note: node.note ? `${node.note}, ${words}` : words,
});

/** In a crowded picture, an input that many steps read keeps its shortest arrow. The other steps name it in words. */
export function foldBusyInputs(graph: Graph): Graph {
  if (fits(graph, UNCROWDED)) return graph;
  const { nodes, edges } = graph;
  const lengthOf = lengthFinder(graph);
  const leaving = groupBy(
    edges.filter(({ kind }) => kind !== 'unknown'),
    ({ from }) => from,
  );
  const dropped = new Set<Arrow>();
  const inputsOf = new Map<string, string[]>();
  const readersOf = new Map<string, number>();
  for (const { id, kind, label } of nodes) {
    const arrows = leaving.get(id) ?? [];
    if (kind !== 'dataset' || arrows.length <= MOST_READERS_DRAWN) continue;
    readersOf.set(id, arrows.length);
    for (const arrow of arrows.toSorted((a, b) => lengthOf(a) - lengthOf(b)).slice(1)) {
      dropped.add(arrow);
      append(inputsOf, arrow.to, label);
    }
  }
  const noted = (node: PictureNode): PictureNode => {
    const readers = readersOf.get(node.id);
    const inputs = inputsOf.get(node.id);
    if (readers) return withNote(node, `read by ${plural(readers, 'step')}`);
    if (!inputs) return node;
    return withNote(
      node,
      `reads ${inputs.length > MOST_INPUTS_NAMED ? plural(inputs.length, 'shared input') : inputs.join(' and ')}`,
    );
  };
  return { nodes: nodes.map(noted), edges: edges.filter((arrow) => !dropped.has(arrow)) };
}
