import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { withRecords } from '../../src/catalog/record/accesses.ts';
import { stepWalker } from '../../src/catalog/step-needs.ts';
import { catalogOf, copying } from '../support/jcl.ts';
import { log } from '../support/logs.ts';

async function needsIn(files) {
  const { data } = await catalogOf(files);
  const sources = data.jcl.flatMap((member) => member.sources);
  return sources.flatMap(({ file, needs }) =>
    needs.map(({ member, dataset }) => `${file} needs ${member} for ${dataset}`),
  );
}

/** For each step, the labels of those upstream or downstream. */
function walked({ releases: [release] }, bearing) {
  const steps = withRecords(release.steps);
  const walk = stepWalker(steps, 'all');
  return steps.map((step) =>
    walk(step, bearing)
      .map(({ label }) => label)
      .join(),
  );
}

test('a job needs the writers of what it reads before it writes it', async () => {
  expect(
    await needsIn({
      LOAD: copying(['T.SEED', 'T.A'], ['T.SEED', 'T.B(+1)']),
      OWN: copying(['T.SEED', 'T.A'], ['T.A', 'T.OUT']),
      NEXT: copying(['T.SEED', 'T.B(+1)'], ['T.B(0)', 'T.OUT']),
    }),
  ).toEqual(['NEXT needs LOAD for T.B']);
});

test('a file that a job deletes again feeds nobody, unless that follows a failure', async () => {
  const cleaning = (cond) => [
    ...copying(['T.SEED', 'T.A']),
    `//D EXEC PGM=IEFBR14${cond}`,
    '//A DD DSN=T.A,DISP=(OLD,DELETE)',
  ];
  expect(
    await needsIn({
      GONE: cleaning(',COND=(0,NE)'),
      KEPT: cleaning(',COND=ONLY'),
      READ: copying(['T.A', 'T.B']),
    }),
  ).toEqual(['READ needs KEPT for T.A']);
});

test('a job needs only jobs of its release, and the shared ones that the release has no version of', async () => {
  const writer = copying(['T.SEED', 'T.A']);
  expect(
    await needsIn({
      '1/log.txt': log(['1|READ|1|||'], { id: '1' }),
      '2/log.txt': log(['1|OTHER|1|||'], { id: '2' }),
      '1/READ': copying(['T.A', 'T.B']),
      '1/OWN': writer,
      '1/HIDDEN': copying(['T.SEED', 'T.C']),
      '2/OTHER': writer,
      HIDDEN: writer,
      SHARED: writer,
    }),
  ).toEqual(['1/READ needs OWN for T.A', '1/READ needs SHARED for T.A']);
});

test('the JCL adds what a cell leaves out, and the cell stays as written', async () => {
  const { catalog } = await catalogOf({
    'log.txt': log(['1|LOAD|1|||', '2|HAND|2|BINS|TALLY|', '3|SHIP|3|||', '4|SHIP|4|none||']),
    LOAD: copying(['T.SEED', 'T.BINS']),
    SHIP: copying(['T.TALLY', 'T.OUT']),
  });
  expect(walked(catalog, 'before')).toEqual(['', '1', '1,2', '1,2']);
  expect(catalog.releases[0].steps[3]).toMatchObject({ inputs: [], saysNone: ['inputs'] });
});

test("a failed attempt feeds nothing, and a log's output is never the dataset that its job reads", async () => {
  const { catalog } = await catalogOf({
    'log.txt': log(['1|LOAD|1|SEED|BINS|', '2|SHIP|1901|||', '3|SHIP|1902|||', '4|SEND|4|||']),
    LOAD: copying(['T.BINS', 'T.BINS.KSDS']),
    SHIP: copying(['T.BINS.KSDS', 'T.OUT']),
    SEND: copying(['T.OUT', 'T.SENT']),
    'out/SHIP': listingOf({ steps: [['S', 'S0C7']] }),
  });
  expect(walked(catalog, 'after')).toEqual(['2,3,4', '', '4', '']);
});
