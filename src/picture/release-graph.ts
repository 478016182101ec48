/** A release's steps, and the datasets between them. Each write makes a node of its own, so a graph has no cycle. */
import { flowNameOf, withJclDatasets, type FlowStep, type FlowUse } from '../catalog/step-datasets.ts';
import { datasetUrl, stepUrl } from '../common/urls.ts';
import { resultLabel } from '../listing/results.ts';
import { libraryOf, membersOf } from '../runlog/step-names.ts';
import type { Release } from '../runlog/schema.ts';
import { edgesByNode, type Arrow, type PictureNode, type Graph } from './graph.ts';
import type { Explorer } from './neighbourhood.ts';
import type { Focus } from './picture-source.ts';

function stepNode(key: string, { anchor, label, jcl, program, manual, listings }: FlowStep): PictureNode {
  const last = listings?.at(-1);
  const name = jcl ?? program ?? (manual ? 'by hand' : undefined);
  const notes = [
    name && `step ${label}`,
    last?.failed && resultLabel(last.result),
    last?.notCatalogued && 'NOT CATLGD',
  ].filter(Boolean);
  const url = stepUrl(key, anchor);
  return {
    id: anchor,
    kind: 'job',
    label: name ?? `step ${label}`,
    note: notes.join(', '),
    url,
    hasFailed: last?.failed,
  };
}

export function releaseGraph({ key, steps }: Pick<Release, 'key' | 'steps'>): Graph {
  const nodes = new Map<string, PictureNode>();
  const edges = new Map<string, Arrow>();
  const join = (from: string, to: string, kind: Arrow['kind']): void =>
    void edges.set(`${from} ${to}`, { from, to, kind });
  /** `writer` is the anchor of the step that wrote it, if any did. */
  const datasetNode = (
    use: Pick<FlowUse, 'name' | 'temporary' | 'logName'>,
    writer?: string | null,
  ): PictureNode => {
    const id = `${writer ?? 'given'}:${flowNameOf(use) ?? ''}`;
    const label = use.name ?? '';
    const node = nodes.get(id) ?? {
      id,
      kind: 'dataset',
      label,
      url: use.temporary ? undefined : datasetUrl(label),
      isEnd: true,
    };
    nodes.set(id, node);
    return node;
  };
  for (const step of withJclDatasets(steps)) {
    const { anchor, inputs, outputs, unsettled = [] } = step;
    nodes.set(anchor, stepNode(key, step));
    for (const use of inputs.filter(({ name }) => name)) {
      const node = datasetNode(use, use.from);
      node.isEnd = !use.from;
      join(node.id, anchor, use.isFromJcl && 'jcl');
    }
    for (const name of unsettled) join(datasetNode({ name }, `used-by-${anchor}`).id, anchor, 'unknown');
    for (const use of outputs.filter(({ name }) => name))
      join(anchor, datasetNode(use, anchor).id, use.isFromJcl && 'jcl');
  }
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}

/** A member's last step that has datasets, or a dataset's last write that a step reads. */
export function findFocus(
  { nodes }: Graph,
  { steps }: Pick<Release, 'steps'>,
  { kind, name }: Focus,
): PictureNode | undefined {
  if (kind === 'job') {
    const own = steps.filter((step) => membersOf(step).includes(name));
    const step = own.findLast(({ inputs, outputs }) => inputs.length + outputs.length > 0) ?? own.at(-1);
    return nodes.find(({ id }) => id === step?.anchor);
  }
  const isNamed = ({ id, label }: PictureNode): boolean =>
    [label, libraryOf(label)?.library].includes(name) || id.endsWith(`:${name}`);
  const own = nodes.filter((node) => node.kind === 'dataset' && isNamed(node));
  return own.findLast(({ isEnd }) => !isEnd) ?? own.at(-1);
}

export function explorerOf({ nodes, edges }: Graph): Explorer {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const bySide = { before: edgesByNode(edges, 'before'), after: edgesByNode(edges, 'after') };
  return ({ id }, bearing) =>
    Promise.resolve(
      (bySide[bearing].get(id) ?? []).map(({ from, to, kind }) => ({
        node: byId.get(bearing === 'before' ? from : to) as PictureNode,
        kind,
      })),
    );
}
