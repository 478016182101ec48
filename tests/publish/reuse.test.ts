import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { readAnyFile } from '../../src/archive/read-file.ts';
import { openArchive } from '../../src/archive/open.ts';
import { readArchive } from '../../src/archive/read.ts';
import { Cache } from '../../src/cache/cache.ts';
import { SecondReader } from '../../src/archive/second-reader.ts';
import { codeFingerprints } from '../../src/publish/fingerprint.ts';
import { folder, runlog, snapshot, writeFiles } from '../support/cli.ts';
import { log } from '../support/logs.ts';

const LOGS = {
  'content/1.txt': log(['1|AAA1|1|||'], { id: '1' }),
  'content/2.txt': log(['1|AAA1|2|||'], { id: '2' }),
};

async function expectRebuildToEqualColdBuild(change, moreFiles = {}) {
  const cwd = folder({ ...LOGS, ...moreFiles });
  await runlog(['build'], { cwd });
  change(cwd);
  await runlog(['build'], { cwd });
  await runlog(['build', '--out', 'cold'], { cwd });
  expect(snapshot(join(cwd, 'dist'))).toEqual(snapshot(join(cwd, 'cold')));
}

test('a published file that is damaged, with its size and time kept, is neither trusted nor kept', () =>
  expectRebuildToEqualColdBuild((cwd) => {
    for (const file of ['releases/1/release.json', 'releases/2/index.html']) {
      const path = join(cwd, 'dist', file);
      const { atime, mtime } = statSync(path);
      writeFileSync(path, readFileSync(path, 'utf8').replaceAll('AAA1', 'BBB1'));
      utimesSync(path, atime, new Date(mtime.getTime() - 1000));
    }
  }));

test("a listing outside any release, and a new name in a dataset's family, reach pages whose logs have not changed", () =>
  expectRebuildToEqualColdBuild(
    (cwd) =>
      writeFiles(cwd, {
        'content/nightly/AAA1': listingOf({ steps: [['S', 'S0C7']] }),
        'content/4.txt': log(['1|BBB1|4||T.R4.OUT|'], { id: '4' }),
      }),
    { 'content/3.txt': log(['1|BBB1|3||T.R3.OUT|'], { id: '3' }) },
  ));

test('a new setting reaches logs that have not changed', () =>
  expectRebuildToEqualColdBuild((cwd) =>
    writeFiles(cwd, { 'content/runlog.yaml': 'aliases: { AAA1: BBB1 }' }),
  ));

test.each([
  { dateOrder: 'dmy' },
  { columns: { Deck: 'jcl' } },
  { codePage: 1250 },
  { hidden: 'read' },
  { silence: [{ rule: 'missing-job' }] },
  { corrections: [{ release: '1', column: 'date', read: '2004-02-10' }] },
  { aliases: new Map([['A1', 'B1']]) },
  { publish: ['program-output'] },
  { withhold: ['comments'] },
  { exclude: ['other.txt'] },
  { symbols: new Map([['HLQ', 'PAY']]) },
])('a reading is not recalled under the setting %o', async (setting) => {
  const archive = await openArchive(join(folder(LOGS), 'content'));
  const filesReadWith = async (more) => {
    const read = [];
    const changed = { ...archive, settings: { ...archive.settings, ...more } };
    await readArchive(changed, { cache: new Cache(changed, 'code'), onRead: (file) => read.push(file) });
    return read.length;
  };
  expect([await filesReadWith({}), await filesReadWith({}), await filesReadWith(setting)]).toEqual([2, 0, 2]);
});

test.each([
  ['the source', { 'src/a.ts': 'changed' }, ['bundle', 'build']],
  ['Astro', { 'node_modules/astro/package.json': '{"version":"2"}' }, ['bundle', 'build']],
  [
    'a dependency',
    { 'node_modules/reader/package.json': '{"version":"2","dependencies":{"deep":"*"}}' },
    ['build'],
  ],
  ["a dependency's own", { 'node_modules/deep/package.json': '{"version":"2"}' }, ['build']],
  ['a package that is not used', { 'node_modules/other/package.json': '{"version":"2"}' }, []],
])('a change to %s changes the fingerprints that cover it', (_, change, changed) => {
  const root = folder({
    'package.json': '{"dependencies":{"reader":"*"},"peerDependencies":{"astro":"*"}}',
    'src/a.ts': '',
    'node_modules/astro/package.json': '{"version":"1"}',
    'node_modules/reader/package.json': '{"version":"1","dependencies":{"deep":"*"}}',
    'node_modules/deep/package.json': '{"version":"1"}',
  });
  const before = codeFingerprints(root);
  writeFiles(root, change);
  const after = codeFingerprints(root);
  expect(Object.keys(after).filter((key) => after[key] !== before[key])).toEqual(changed);
});

test('a site is marked with the fingerprint, and one that other code made is not reused', async () => {
  const cwd = folder(LOGS);
  await runlog(['build'], { cwd });
  const path = join(cwd, 'dist/runlog-manifest.json');
  const manifest = JSON.parse(readFileSync(path, 'utf8'));
  expect(manifest.renderer).toContain(codeFingerprints().build);
  expect((await runlog(['build'], { cwd })).stdout).toContain('unchanged');
  writeFileSync(path, JSON.stringify({ ...manifest, renderer: manifest.renderer.replace(/^\w+/, 'other') }));
  expect((await runlog(['build'], { cwd })).stdout).not.toContain('unchanged');
});

test.each([
  ['gives each file its own reading', () => undefined, 20],
  ['leaves to the first thread what it had not done when it ended', (second) => second.stop(), 0],
])('the second reader %s', async (_, interrupt, readInThread) => {
  const options = { dateOrder: 'dmy' } as const;
  const files = Array.from(
    { length: 20 },
    (_, id) => [Buffer.from(log([`1|A${id}|1|||`], { id: `${id}` })), `${id}.txt`, options] as const,
  );
  let readHere = 0;
  const second = new SecondReader(
    () => true,
    (...file) => (readHere++, readAnyFile(...file)),
  );
  const reading = Promise.all(files.map((file) => second.read(...file)));
  interrupt(second);
  expect(await reading.finally(() => second.stop())).toEqual(
    await Promise.all(files.map((file) => readAnyFile(...file))),
  );
  expect(files.length - readHere).toBe(readInThread);
});

test('a cached archive gives the same findings as it gains and loses JCL, with spool files and an unloaded library', async () => {
  const [head, ...rest] = listingOf({ steps: [['S', 'S0C7']] }).split(/(?= IEF236I)/);
  const cwd = folder({ ...LOGS, 'content/data.dat': 'NAME\tPAY\nSMITH\t5000' });
  const changes = [
    {
      'content/JCL.txt':
        './ ADD NAME=AAA1\n//A JOB\n//S EXEC PROC1\n./ ADD NAME=PROC1\n//P PROC\n//S EXEC PGM=X',
    },
    { 'content/JOB01901/JES2/JESMSGLG.txt': head, 'content/JOB01901/JES2/JESYSMSG.txt': rest.join('') },
    { 'content/run/a.txt': head, 'content/run/b.txt': rest.join('') },
    { 'content/JOB01901/JES2/JESYSMSG.txt': rest.join('').replace('0C7', '806') },
    {
      'content/JCL.txt':
        './ ADD NAME=AAA1\n//A JOB\n//S EXEC PROC1\n./ ADD NAME=PROC1\n//P PROC\n//S EXEC PGM=Y',
    },
  ];
  const exportWith = (cache) => runlog(['export'], { cwd, env: { RUNLOG_CACHE: join(cwd, cache) } });
  const statuses = [(await exportWith('cache')).status];
  for (const [at, change] of [{}, ...changes].entries()) {
    writeFiles(cwd, change);
    const cached = await exportWith('cache');
    expect(cached).toEqual(await exportWith(`fresh${at}`));
    statuses.push(cached.status);
  }
  expect(statuses).toEqual([1, 1, 0, 0, 0, 0, 0]);
});

test('a file that changes between being hashed and being opened is an error, and one that is only touched is not', async () => {
  const root = folder({ A: '//A JOB\n//* One\n//S EXEC PGM=X', B: '//B JOB\n//S EXEC PGM=X' });
  const archive = await openArchive(root);
  const textOfA = async (meanwhile) => {
    await readArchive(archive, { cache: new Cache(archive, 'code') });
    const { catalog } = await readArchive(archive, { cache: new Cache(archive, 'code') });
    meanwhile();
    return catalog.library.get('A')[0].text()[1].text;
  };
  expect(await textOfA(() => utimesSync(join(root, 'A'), 1, 1))).toBe('//* One');
  await expect(textOfA(() => writeFiles(root, { A: 'Gone' }))).rejects.toThrow('A changed while');
});
