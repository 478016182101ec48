import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { jclExplorer, nodeOf } from '../../src/picture/jcl-explorer.ts';
import { layOut } from '../../src/picture/layout.ts';
import { makePicture } from '../../src/picture/make-picture.ts';
import { toMermaid } from '../../src/picture/mermaid.ts';
import { halfAround, joinHalves } from '../../src/picture/neighbourhood.ts';
import { boxesAround, linksAround } from '../../src/picture/selection.ts';
import { fits, ROOM } from '../../src/picture/size.ts';
import { unpackJobAccess } from '../../src/search/job-accesses.ts';

const SEED = 18;
const link = fc.tuple(fc.nat(7), fc.nat(7), fc.constantFrom('i', 'o', 'io'));
const ACTIONS = { i: 'reads', o: 'writes', io: 'updates' };

test('in any library, a picture has only true arrows, all to the right, and a selected job lights every drawn job that it needs or feeds', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(link, { selector: ([job, dataset]) => `${job} ${dataset}`, maxLength: 30 }),
      async (made) => {
        const links = made.map(([job, dataset, roles]) =>
          unpackJobAccess([`J${job}`, `D${dataset}`, ACTIONS[roles], roles]),
        );
        const explore = jclExplorer(async () => links, null);
        const focus = nodeOf({ kind: 'job', name: 'J0' });
        const graph = joinHalves(
          await halfAround(focus, explore, 'before', 3),
          await halfAround(focus, explore, 'after', 3),
        );
        const boxes = new Map(layOut(graph).boxes.map((box) => [box.node.id, box]));
        const has = (job, dataset, role) =>
          links.some((one) => one.by.name === job && one.dataset === dataset && one[role]);
        for (const edge of graph.edges) {
          const from = boxes.get(edge.from);
          const to = boxes.get(edge.to);
          const isTrue =
            from.node.kind === 'job'
              ? (to.node.folded ?? [to.node]).every(({ label }) => has(from.node.label, label, 'isOutput'))
              : (from.node.folded ?? [from.node]).every(({ label }) => has(to.node.label, label, 'isInput'));
          expect([isTrue, from.x < to.x]).toEqual([true, true]);
        }
        const followed = await linksAround(graph, explore);
        for (const [bearing, own, other] of [
          ['before', 'isInput', 'isOutput'],
          ['after', 'isOutput', 'isInput'],
        ] as const) {
          const neighboursOf = (job) =>
            links
              .filter((one) => one[other] && one.by.name !== job && has(job, one.dataset, own))
              .map(({ by }) => by.name);
          const jobs = graph.nodes.filter(({ kind }) => kind === 'job');
          expect(jobs.map(({ label }) => label)).toEqual(expect.arrayContaining(neighboursOf('J0')));
          for (const job of jobs) {
            const lit = boxesAround(job, graph, followed)[bearing].filter(({ kind }) => kind === 'job');
            const atAnyDistance = new Set([job.label]);
            for (const name of atAnyDistance) for (const next of neighboursOf(name)) atAnyDistance.add(next);
            expect(lit).toEqual(
              expect.arrayContaining(jobs.filter(({ label }) => neighboursOf(job.label).includes(label))),
            );
            expect(lit.filter(({ label }) => !atAnyDistance.has(label))).toEqual([]);
          }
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

test('a map with too many arrows leaves out jobs, and says how many', async () => {
  const jobs = Array.from({ length: 60 }, (_, at) => `J${at}`);
  const side = (odd) => jobs.filter((_, at) => at % 2 === odd);
  const links = side(0).flatMap((from) => side(1).map((to) => ({ from, to })));
  const order = { source: { from: 'map', groups: [{ jobs, links }] }, levels: {}, group: 0 };
  const { graph, jobsLeftOut } = await makePicture(order, {}, ROOM.inWorker);
  expect([graph.edges.length <= 500, graph.nodes.length + jobsLeftOut, jobsLeftOut]).toEqual([true, 60, 27]);
});

test('a few long arrows can make a small picture too large', () => {
  const nodes = Array.from({ length: 200 }, (_, at) => ({ id: `${at}` }));
  const chain = nodes.slice(1).map(({ id }, at) => ({ from: `${at}`, to: id }));
  const long = nodes.slice(0, 50).map(({ id }) => ({ from: id, to: `${Number(id) + 100}` }));
  expect([chain, [...chain, ...long]].map((edges) => fits({ nodes, edges }, ROOM.inWorker))).toEqual([
    true,
    false,
  ]);
});

test('Mermaid gets shorter labels where the whole text would be too long for it', () => {
  const nodes = Array.from({ length: 400 }, (_, at) => ({
    id: `${at}`,
    kind: 'dataset',
    label: '#'.repeat(44),
  }));
  expect(toMermaid({ nodes, edges: [] }).length).toBeLessThanOrEqual(50_000);
});
