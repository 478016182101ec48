/** What a selected box lights up. It goes by the record, since a picture leaves out the arrows that would lead back. */
import { BEARINGS, walkAlong, type Bearing, type Link } from '../catalog/walk.ts';
import type { Graph, PictureNode } from './graph.ts';
import type { Explorer } from './neighbourhood.ts';

export const subjectOf = ({ subject, id }: PictureNode): string => subject ?? id;
const subjectsOf = (node: PictureNode): string[] => (node.folded ?? [node]).map(subjectOf);

/** All that the record says of each box of a picture, whether it is drawn or not. */
export async function linksAround({ nodes }: Graph, explore: Explorer): Promise<Link[]> {
  const boxes = nodes.filter(({ folded }) => !folded).map((node) => ({ ...node, id: subjectOf(node) }));
  const linksOf = async (box: PictureNode, bearing: Bearing): Promise<Link[]> =>
    (await explore(box, bearing))
      .filter(({ kind }) => kind !== 'unknown')
      .map(({ node: { id } }) =>
        bearing === 'before' ? { from: id, to: box.id } : { from: box.id, to: id },
      );
  return (await Promise.all(boxes.flatMap((box) => BEARINGS.map((bearing) => linksOf(box, bearing))))).flat();
}

/** The other boxes that are upstream and downstream of one. Two jobs that update one file are both to each other. */
export function boxesAround(
  selected: PictureNode,
  { nodes }: Graph,
  links: Link[],
): Record<Bearing, PictureNode[]> {
  const walk = walkAlong(links).all;
  const toward = (bearing: Bearing): PictureNode[] => {
    const reached = new Set(subjectsOf(selected).flatMap((subject) => [...walk(subject, bearing)]));
    return nodes.filter(
      (node) => node !== selected && subjectsOf(node).some((subject) => reached.has(subject)),
    );
  };
  return { before: toward('before'), after: toward('after') };
}
