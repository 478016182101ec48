/** What a rebuild does, by count. Each change is made to two archives, of which one is three times as large. */
import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { filesIn, folder, runlog, snapshot, writeFiles } from '../support/cli.ts';
import { program } from '../support/cobol.ts';
import { log } from '../support/logs.ts';

const jobOf = (at, output = `T.F${at + 1}`) =>
  [
    `//J${at} JOB`,
    `//OWN EXEC PGM=P${at}`,
    `//IN DD DSN=T.F${at},DISP=SHR`,
    `//OUT DD DSN=${output},DISP=(NEW,CATLG)`,
    '//ALL EXEC COMMON,HLQ=T',
  ].join('\n');
const logOf = (at, note = 'Post') => log([`1|J${at}|${1000 + at}|IN${at}*||${note}`], { id: `${100 + at}` });
const listed = (at, result = '0000') =>
  listingOf({
    name: `J${at}`,
    id: `JOB0${1000 + at}`,
    steps: [
      ['OWN', result],
      ['ALL.S', '0000'],
    ],
  });

function archiveOf(size) {
  const cwd = folder({ 'content/PROCLIB/COMMON': '//COMMON PROC HLQ=\n//S EXEC PGM=IEFBR14' });
  for (let at = 0; at < size; at++)
    writeFiles(join(cwd, 'content'), {
      [`R${100 + at}/log.txt`]: logOf(at),
      [`R${100 + at}/J${at}.out`]: listed(at),
      [`JCL/J${at}`]: jobOf(at),
      [`COBOL/P${at}.cbl`]: program(`P${at}`, ['SELECT F ASSIGN TO IN.'], [`COPY B${at}.`]).join('\n'),
      [`COBOL/B${at}.cpy`]: '       OPEN INPUT F.',
    });
  return cwd;
}

async function build(cwd, { out = 'dist', cache = 'cache' } = {}) {
  const env = { RUNLOG_CACHE: join(cwd, cache), RUNLOG_TIMINGS: join(cwd, 'timings.json') };
  const { status, stderr } = await runlog(['build', '--out', out], { cwd, env });
  expect(status, stderr).toBe(0);
  return JSON.parse(readFileSync(env.RUNLOG_TIMINGS, 'utf8')).work;
}

async function expectToEqualFreshBuild(cwd) {
  for (const name of ['fresh', 'fresh-cache']) rmSync(join(cwd, name), { recursive: true, force: true });
  await build(cwd, { out: 'fresh', cache: 'fresh-cache' });
  const contentsOf = (site) => [
    snapshot(join(cwd, site)),
    readdirSync(join(cwd, site), { recursive: true }).sort(),
  ];
  expect(contentsOf('dist')).toEqual(contentsOf('fresh'));
}

const cacheHas = (cwd, text) =>
  filesIn(join(cwd, 'cache')).some((file) => readFileSync(join(cwd, 'cache', file)).includes(text));

const small = archiveOf(31);
const large = archiveOf(93);
beforeAll(async () => {
  for (const cwd of [small, large]) await build(cwd);
});

// The counts are of files read, entries made and pages rendered. A job is read with its procedure.
// Each count of pages has the six that every build renders: the home page, the four tools and the 404 page.
test.each([
  ['nothing', {}, [0, 1, 6]],
  ['one log', { 'R105/log.txt': logOf(5, 'Post again') }, [1, 13, 16]],
  ['one member', { 'JCL/J10': jobOf(10, 'T.F25') }, [2, 17, 20]],
  ['one copybook', { 'COBOL/B15.cpy': '       OPEN I-O F.' }, [4, 14, 17]],
  ['one listing', { 'R120/J20.out': listed(20, '0004') }, [1, 13, 16]],
])('after %s changes, the work is the same in an archive of any size', async (_, change, counts) => {
  for (const cwd of [small, large]) {
    writeFiles(join(cwd, 'content'), change);
    const { filesRead, entriesMade, pagesRendered } = await build(cwd);
    expect.soft([filesRead, entriesMade, pagesRendered]).toEqual(counts);
  }
});

test('those changes were moved into the large site, which equals a fresh build', async () => {
  const inodeOf = () => statSync(join(large, 'dist')).ino;
  const before = inodeOf();
  writeFiles(large, { 'dist/CNAME': 'mine', 'content/R999/log.txt': logOf(899) });
  rmSync(join(large, 'content/R101'), { recursive: true });
  await build(large);
  expect([inodeOf(), readFileSync(join(large, 'dist/CNAME'), 'utf8')]).toEqual([before, 'mine']);
  rmSync(join(large, 'dist/CNAME'));
  await expectToEqualFreshBuild(large);
});

test('a published file is read only if something has written to it, and is then mended', async () => {
  const cwd = archiveOf(3);
  await build(cwd);
  const page = join(cwd, 'dist/jcl/J1/index.html');
  const { atime, mtime } = statSync(page);
  writeFileSync(page, readFileSync(page, 'utf8').replaceAll('J1', 'K1'));
  utimesSync(page, atime, mtime);
  expect(await build(cwd)).toMatchObject({ filesHashed: 1, filesWritten: 1 });
  await expectToEqualFreshBuild(cwd);
});

test.each([
  ['deleted', (cache) => rmSync(cache, { recursive: true })],
  [
    'cut short',
    (cache) =>
      filesIn(cache).forEach((file) => file.endsWith('version') || truncateSync(join(cache, file), 40)),
  ],
  [
    'altered',
    (cache) =>
      filesIn(cache).forEach((file) =>
        writeFileSync(
          join(cache, file),
          readFileSync(join(cache, file), 'latin1').replaceAll('T.F', 'T.G'),
          'latin1',
        ),
      ),
  ],
  [
    'a file where its folder should be',
    (cache) => (rmSync(cache, { recursive: true }), writeFileSync(cache, '')),
  ],
])('a cache that is %s costs only time', async (_, damage) => {
  const cwd = archiveOf(3);
  await build(cwd);
  damage(join(cwd, 'cache'));
  expect(await build(cwd)).toMatchObject({
    pagesRendered: 6,
    filesRead: expect.toSatisfy((count) => count > 0),
  });
  await expectToEqualFreshBuild(cwd);
});

test('what check has read, a build does not read again', async () => {
  const cwd = folder({ 'content/a.txt': logOf(1), 'content/b.txt': logOf(2) });
  await runlog(['check'], { cwd, env: { RUNLOG_CACHE: join(cwd, 'cache') } });
  expect(await build(cwd)).toMatchObject({ filesRead: 0 });
});

test("a deleted member's names leave the cache", async () => {
  const cwd = archiveOf(3);
  writeFiles(cwd, { 'content/JCL/GONE': jobOf(0, 'T.BYGONE') });
  await build(cwd);
  const before = cacheHas(cwd, 'BYGONE');
  rmSync(join(cwd, 'content/JCL/GONE'));
  await build(cwd);
  expect([before, cacheHas(cwd, 'BYGONE')]).toEqual([true, false]);
});

test('what is excluded later leaves the cache, and the cache is never put in the site', async () => {
  const cwd = archiveOf(3);
  writeFiles(cwd, { 'content/private.txt': logOf(7, 'Bonus') });
  await build(cwd);
  const before = cacheHas(cwd, 'Bonus');
  writeFiles(cwd, { 'content/runlog.yaml': 'exclude: [private]' });
  await build(cwd);
  expect([before, cacheHas(cwd, 'Bonus')]).toEqual([true, false]);
  const { status, stderr } = await runlog(['build'], { cwd, env: { RUNLOG_CACHE: join(cwd, 'dist/cache') } });
  expect([status, stderr, existsSync(join(cwd, 'dist/cache'))]).toEqual([
    2,
    expect.stringContaining('holds the cache'),
    false,
  ]);
});
