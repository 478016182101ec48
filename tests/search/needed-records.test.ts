import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordFiles } from '../../src/publish/record-files.ts';
import { evaluate } from '../../src/search/question/evaluate.ts';
import { neededRecords } from '../../src/search/question/needed-records.ts';
import { allOf, anyOf, not } from '../../src/search/question/types.ts';
import { RecordReader } from '../../src/search/record-reader.ts';
import { folder } from '../support/cli.ts';
import { fileMakers } from '../support/random-archive.ts';
import { siteOf } from '../support/site.ts';

const AS_IF_LARGE = { mostRunsFetchedWhole: 0, inSmallArchive: 0, inLargeArchive: 2, mostPartsOfRareName: 5 };
const { paths, textOf } = fileMakers(5, 24);
const site = await siteOf(
  folder(Object.fromEntries(paths.filter((path) => path !== 'JCL/JOBD').map((path) => [path, textOf(path)]))),
);
const { groups, layout } = recordFiles(site, AS_IF_LARGE);
const files = new Map(
  groups.flatMap((group) => group.files()).map(({ path, content }) => [path, JSON.parse(content)]),
);
const everything = await new RecordReader(layout, async (path) => files.get(path)).all();

function reading() {
  const fetched = new Set();
  const reader = new RecordReader(layout, async (path) => (fetched.add(path), files.get(path)));
  return { reader, parts: () => [...fetched].filter((path) => /\/\d+\.json$/.test(path)).length };
}

const oneOf = (...values) => fc.constantFrom(...values);
const named = (kind, name) => ({ label: name, entries: [{ kind, name }] });
const { members, datasets, programs } = site.catalog.record;
const member = oneOf(...members.keys()).map((name) => named('jcl', name));
const does = (verb, object) => fc.record({ is: oneOf('does'), verb, object });
const simple = fc.oneof(
  {
    weight: 4,
    arbitrary: does(
      oneOf('reads', 'writes', 'uses'),
      oneOf(...datasets.keys()).map((name) => named('dataset', name)),
    ),
  },
  { weight: 2, arbitrary: does(oneOf('runs'), member) },
  does(
    oneOf('runs'),
    oneOf(...programs.keys()).map((name) => named('program', name)),
  ),
  does(oneOf('writes', 'runs', 'calls'), oneOf(undefined)),
  fc.record({
    is: oneOf('range'),
    of: oneOf('release'),
    relation: oneOf('in', 'after'),
    value: oneOf('102', '110', '117'),
  }),
  oneOf(
    { is: 'ended', outcome: { is: 'failed' } },
    { is: 'dated' },
    { is: 'place', place: -1 },
    { is: 'job', number: '1901' },
  ),
);
const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    simple,
    fc.array(tie('condition'), { minLength: 2, maxLength: 3 }).map(allOf),
    fc.array(tie('condition'), { minLength: 2, maxLength: 2 }).map(anyOf),
    tie('condition').map(not),
    fc.record({ is: oneOf('oneStep'), actor: fc.option(member, { nil: undefined }), part: tie('condition') }),
  ),
}));

const placeOf = ({ release, step, url }) => `${release?.id} ${step?.anchor} ${url}`;

function answerFrom(works, question) {
  const { found, doubtful, unknown, unrecorded } = evaluate(question, works);
  const shown = ({ name, works: [first] }) =>
    name || [placeOf(first), first.members, first.step?.notes].join();
  return [
    found.map(shown).sort(),
    doubtful.map(shown).sort(),
    unknown.length,
    unrecorded.map(placeOf).sort(),
  ];
}

test('a random question gets the same answer from the parts that it fetches as from all of them', async () => {
  const question = fc.record({
    asks: oneOf('selection'),
    wanted: oneOf('releases', 'steps', 'jobs', 'datasets', 'programs'),
    condition: fc.oneof(condition, fc.tuple(simple, condition).map(allOf)),
  });
  let spared = 0;
  await fc.assert(
    fc.asyncProperty(question, async (asked) => {
      const { reader, parts } = reading();
      expect(answerFrom(await neededRecords(asked, reader), asked)).toEqual(answerFrom(everything, asked));
      if (parts() < layout.parts) spared++;
    }),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 600) },
  );
  expect(spared).toBeGreaterThan(100);
});

test.each([
  ['releases', not({ is: 'does', verb: 'runs', object: named('jcl', 'JOBA') }), 0],
  ['datasets', { is: 'range', of: 'release', relation: 'in', value: '110' }, 1],
])('a question for %s fetches no more parts than it needs', async (wanted, asked, count) => {
  const { reader, parts } = reading();
  await neededRecords({ asks: 'selection', wanted, condition: asked }, reader);
  expect(parts()).toBe(count);
});

test('a note is known without fetching its step', async () => {
  const { reader, parts } = reading();
  expect([await reader.hasNote('see jobe'), await reader.hasNote('see joba'), parts()]).toEqual([
    true,
    false,
    0,
  ]);
});
