import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { openArchive, readCatalog } from '../../src/index.ts';
import { BIN, folder, start, UNPRIVILEGED } from '../support/cli.ts';
import { catalogOf } from '../support/jcl.ts';
import { log } from '../support/logs.ts';

const logOf = (id) => log(['1|A1|1|||'], { id });
const settings = (exclude) => ({ 'runlog.yaml': `exclude: ${JSON.stringify([exclude].flat())}` });
const JOB = '//PAYJOB JOB\n//* Raises wages\n//S EXEC PGM=P1';

async function read(exclude, files) {
  const { catalog } = await catalogOf({ '1.txt': logOf('1'), ...files, ...settings(exclude) });
  return {
    left: [...catalog.releases.map(({ id }) => id), ...catalog.library.keys()],
    stale: catalog.findings.filter(({ rule }) => rule === 'stale-setting').map(({ message }) => message),
    listings: catalog.listings.map(({ text }) => JSON.stringify(text)),
  };
}

test.each([
  ['8 (draft).txt', '8 (draft).txt'],
  ['[old] {a,b}+!@.txt', 'in/[old] {a,b}+!@.txt'],
  ['!urgent.txt', '!urgent.txt'],
  ['8 (draft)*', '8 (draft) v2.txt'],
  ['8 \\(draft\\).txt', '8 (draft).txt'],
  ['.\\Drafts\\Old\\', 'drafts/OLD/8.txt'],
  ['drafts\\*.TXT', 'Drafts/8.txt'],
  ['{drafts,old}/', 'old/8.txt'],
  ['ÉBAUCHE/', 'e\u0301bauche/8.txt'],
  ['draft8', 'DRAFT8.txt'],
  [['drafts/', 'drafts/8.txt'], 'drafts/8.txt'],
  ['*.bak', '8.BAK'],
])('%j excludes %s', async (exclude, name) => {
  expect(await read(exclude, { [name]: logOf('8') })).toMatchObject({ left: ['1'], stale: [] });
});

test.each(['PAYRAISE.jcl', 'JCL/payraise.JCL.txt', 'PAY.JCL(PAYRAISE).txt'])(
  "a member's name excludes %s",
  async (name) => {
    expect(await read('PAYRAISE', { [name]: JOB, 'PAYRAISES.jcl': JOB })).toMatchObject({
      left: ['1', 'PAYRAISES'],
      stale: [],
    });
  },
);

test('a name that matches a folder leaves the log of that name', async () => {
  expect((await read('R8', { 'R8/A1': JOB, 'R8.txt': logOf('8') })).left).toEqual(['1', '8']);
});

test.each([
  ['draft/', 'The exclude "draft/" matches nothing. The nearest path is "drafts/".'],
  ['PAYRASE', 'The exclude "PAYRASE" matches nothing. The nearest path is "JCL/PAYRAISE.jcl".'],
  [
    'logs/drafts/8.txt',
    'The exclude "logs/drafts/8.txt" matches nothing. The nearest path is "drafts/8.txt".',
  ],
  ['C:\\logs\\drafts', 'The exclude "C:\\logs\\drafts" matches nothing. The nearest path is "drafts/".'],
  ['*.bak'],
])('%s matches nothing', async (exclude, ...stale) => {
  expect((await read(exclude, { 'drafts/8.txt': logOf('8'), 'JCL/PAYRAISE.jcl': JOB })).stale).toEqual(stale);
});

test.each(['!drafts/8.txt', '!8.txt', '!drafts/8*', '!**/8.txt'])(
  '%s brings nothing back, and says so',
  async (negation) => {
    expect(await read(['drafts/', negation], { 'drafts/8.txt': logOf('8') })).toMatchObject({
      left: ['1'],
      stale: [expect.stringContaining('brings no file back')],
    });
  },
);

test('alone, !folder/** excludes all else', async () => {
  expect(await read('!new/**', { 'new/8.txt': logOf('8') })).toMatchObject({ left: ['8'], stale: [] });
});

test.each([
  ['drafts/', 'drafts/8.txt', logOf('8')],
  ['PAYRAISE', 'PAYRAISE.jcl', JOB],
])('what %s excludes does not come back through a link', async (exclude, name, text) => {
  const logs = folder({ '1.txt': logOf('1'), [name]: text, ...settings(exclude) });
  symlinkSync(name, join(logs, 'link.txt'));
  const { releases, library } = await readCatalog(await openArchive(logs));
  expect([releases.length, library.size]).toEqual([1, 0]);
});

const listing = (...jcl) =>
  listingOf({
    name: 'PAYJOB',
    steps: [['S', '0000']],
    jcl: ['//PAYJOB JOB', ...jcl, '//LAST EXEC PGM=P1'],
    output: ['Raises wages'],
  });

test.each([
  ['its path', 'JCL/PAYRAISE', { 'JCL/PAYRAISE': JOB, 'OUT/PAYRAISE': listing('//* Raises wages') }],
  ['its folder', 'JCL/', { 'JCL/PAYRAISE': JOB, 'OUT/PAYRAISE': listing('//* Raises wages') }],
  ['its name', 'PAYRAISE', { 'PAYRAISE.jcl': JOB, 'OUT/PAYRAISE.txt': listing('//* Raises wages') }],
  [
    "its folder, where the listing has its job's id",
    'JCL/',
    { 'JCL/X1': JOB, JOB01901: listing('//* Raises wages') },
  ],
  [
    'its name, where it is a procedure of another job',
    'RAISE',
    { 'RAISE.prc': '//RAISE PROC', OUT: listing('//S EXEC RAISE', 'XX* Raises wages') },
  ],
])('a member that is excluded by %s is in no listing, whatever is published', async (_, exclude, files) => {
  const yaml = `exclude: ${exclude}\npublish: [program-output, parameters]`;
  const { catalog } = await catalogOf({ ...files, 'runlog.yaml': yaml });
  expect(catalog.listings).toMatchObject([{ result: '0000' }]);
  expect(JSON.stringify(catalog.listings)).not.toContain('Raises');
});

test("a release's listing keeps its JCL where only another copy of the member is excluded", async () => {
  const files = {
    'old/PAYRAISE': JOB,
    'R1/JCL/PAYRAISE': JOB,
    'R1/OUT/PAYRAISE': listing('//* Raises wages'),
  };
  expect((await read('old/', files)).listings).toEqual([expect.stringContaining('Raises')]);
});

test.each([
  ['8 (draft).txt', '8 (draft).txt', '8 draft.txt'],
  ['Old [2019]/', 'Old [2019]/8.txt', 'Old 2/9.txt'],
  ['*[old]*', '8 [old].txt', 'world.txt'],
  ['drafts/', 'drafts/8.txt', 'DRAFTS.txt'],
])('%s excludes %s, and not %s', async (exclude, excluded, other) => {
  expect((await read(exclude, { [excluded]: logOf('8'), [other]: logOf('9') })).left).toEqual(['1', '9']);
});

test.each([
  ['a backup of its member', '*.bak', { PAYRAISE: JOB, 'PAYRAISE.bak': `${JOB}\n//* Old` }],
  ['another member with its job name', 'X1', { X1: '//PAYJOB JOB\n//A EXEC PGM=P2\n//B EXEC PGM=P3' }],
])('a listing keeps its JCL beside %s', async (_, exclude, files) => {
  const { listings } = await read(exclude, { ...files, 'OUT/PAYRAISE': listing('//* Raises wages') });
  expect(listings).toEqual([expect.stringContaining('Raises')]);
});

test('a listing loses its JCL where it has a line that only the excluded twin has', async () => {
  const files = {
    'a/PAYRAISE': JOB,
    'b/PAYRAISE': '//PAYJOB JOB',
    'OUT/PAYRAISE': listing('//* Raises wages'),
  };
  expect((await read('a/', files)).listings).toEqual([expect.not.stringContaining('Raises')]);
});

test('an excluded folder that may not be opened may hold the member of any listing', async () => {
  const logs = folder({ 'JCL/X1': JOB, 'OUT/X1': listing('//* Raises wages'), ...settings('JCL/') });
  chmodSync(join(logs, 'JCL'), 0);
  const { stdout } = await start([...UNPRIVILEGED, process.execPath, BIN, 'check', '--masked', logs]).done;
  chmodSync(join(logs, 'JCL'), 0o700);
  expect(stdout).toContain('Left out 3 lines: the JCL or output of an excluded member');
});
