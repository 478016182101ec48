import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { reachedFrom } from '../../src/picture/graph.ts';
import { jclExplorer, nodeOf } from '../../src/picture/jcl-explorer.ts';
import { layOut } from '../../src/picture/layout.ts';
import { unpackLink } from '../../src/picture/links.ts';
import { toMermaid } from '../../src/picture/mermaid.ts';
import { halfAround, joinHalves } from '../../src/picture/neighbourhood.ts';

const SEED = 18;
const link = fc.tuple(fc.nat(7), fc.nat(7), fc.constantFrom('in', 'out', 'in out'));
const ACTIONS = { in: 'reads', out: 'writes', 'in out': 'updates' };

test('in any library, a picture has only true arrows, all to the right, and every job that the focus needs or feeds', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(link, { selector: ([job, dataset]) => `${job} ${dataset}`, maxLength: 30 }),
      async (made) => {
        const links = made.map(([job, dataset, roles]) =>
          unpackLink([`J${job}`, `D${dataset}`, ACTIONS[roles], roles]),
        );
        const explore = jclExplorer(async () => links, null);
        const focus = nodeOf({ kind: 'job', name: 'J0' });
        const graph = joinHalves(
          await halfAround(focus, explore, 'before', 3),
          await halfAround(focus, explore, 'after', 3),
        );
        const boxes = new Map(layOut(graph).boxes.map((box) => [box.node.id, box]));
        const has = (job, dataset, role) =>
          links.some((one) => one.job.name === job && one.dataset === dataset && one[role]);
        for (const edge of graph.edges) {
          const from = boxes.get(edge.from);
          const to = boxes.get(edge.to);
          const isTrue =
            from.node.kind === 'job'
              ? (to.node.folded ?? [to.node]).every(({ label }) => has(from.node.label, label, 'isOutput'))
              : (from.node.folded ?? [from.node]).every(({ label }) => has(to.node.label, label, 'isInput'));
          expect([isTrue, from.x < to.x]).toEqual([true, true]);
        }
        for (const [side, own, other] of [
          ['before', 'isInput', 'isOutput'],
          ['after', 'isOutput', 'isInput'],
        ] as const) {
          const expected = links.filter(
            (one) => one[other] && one.job.name !== 'J0' && has('J0', one.dataset, own),
          );
          const drawn = [...reachedFrom(focus.id, graph.edges, side)].map((id) => boxes.get(id).node.label);
          expect(drawn).toEqual(expect.arrayContaining(expected.map(({ job }) => job.name)));
        }
      },
    ),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 150) },
  );
});

test("a name's signs are not Mermaid's syntax", () => {
  const nodes = [
    { id: 'a', kind: 'job', label: 'PAY#1"]<b>', isFocus: true },
    { id: 'b', kind: 'dataset', label: 'T.%%ODATE' },
  ];
  expect(toMermaid({ nodes, edges: [{ from: 'a', to: 'b', kind: 'update' }] }).split('\n')).toEqual([
    '```mermaid',
    'flowchart LR',
    '  n1["PAY#35;1#34;#93;#60;b#62;"]',
    '  n2(["T.#37;#37;ODATE"])',
    '  n1 -->|updates| n2',
    '  style n1 stroke-width:3px',
    '```',
    '',
  ]);
});
