import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VERSION } from '../../src/common/package.ts';
import { eventually } from '../support/browser.ts';
import { folder, runlog, startRunlog } from '../support/cli.ts';
import { log } from '../support/logs.ts';

const clean = (id) => log(['1|A1|1|||'], { id });
const FAULTY = log(['1|A1|1|||', '1|B1|2|||']);

test('--help lists the commands, and --version prints the version', async () => {
  expect(await runlog(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/build[^]*serve[^]*check[^]*export/),
  });
  expect(await runlog(['--version'])).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
});

test.each([
  [[]],
  [['publish']],
  [['check', '--format', 'xml']],
  [['check', 'no/such/folder']],
  [['check', 'a', 'b']],
  [['serve', '--port', 'x']],
  [['build', '--site', 'x']],
  [['check', '--config', 'no.yaml']],
])('runlog %j is wrong usage', async (args) => {
  expect(await runlog(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.not.stringContaining('    at '),
  });
});

test('a wrong key in runlog.yaml is wrong configuration', async () => {
  const cwd = folder({ 'logs/a.txt': FAULTY, 'logs/runlog.yaml': 'titel: A' });
  expect(await runlog(['check', 'logs'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('logs/runlog.yaml:1: Unknown key "titel"'),
  });
});

test('check prints file:line:column, and fails on a warning only with --strict', async () => {
  const cwd = folder({ 'content/a.txt': FAULTY });
  expect(await runlog(['check'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^content\/a\.txt:4:1: warning: .*\[duplicate-step\]\n {2}hint:/),
  });
  const strict = await runlog(['check', 'content/a.txt', '--strict', '--format', 'json'], { cwd });
  expect([strict.status, JSON.parse(strict.stdout)]).toMatchObject([
    1,
    [{ file: 'content/a.txt', line: 4, rule: 'duplicate-step', release: '7' }],
  ]);
});

test('export prints data only, and goes on past a file that is no log', async () => {
  const { status, stdout, stderr } = await runlog([
    'export',
    folder({ 'a.txt': clean('1'), 'memo.txt': 'Hello' }),
  ]);
  expect([status, JSON.parse(stdout).releases.length]).toEqual([1, 1]);
  expect(stderr).toMatch(/memo\.txt:1:1: error: The file is not a run log/);
});

test('folders are searched for logs, and what is no log is passed over', async () => {
  const logs = folder({
    'a.txt': clean('1'),
    'années 90/sub folder/b é.txt': clean('2'),
    ...Object.fromEntries(
      ['.hidden', '.git/x', 'README.md', 'sub/readme.txt', '~$a.docx', 'drafts/x.txt', 'sub/x.bak'].map(
        (name) => [name, 'junk'],
      ),
    ),
    'runlog.yaml': "exclude: [drafts/, '*.bak']",
  });
  const { status, stdout } = await runlog(['export', logs]);
  expect([status, JSON.parse(stdout).releases.map(({ file }) => file)]).toEqual([
    0,
    ['a.txt', 'années 90/sub folder/b é.txt'],
  ]);
});

test('symbolic links that loop or lead out are reported and not followed', async () => {
  const root = folder({ 'logs/a.txt': clean('1'), 'secret/b.txt': clean('2') });
  const links = {
    self: 'self',
    up: '.',
    out: '../secret',
    'out.txt': '../secret/b.txt',
    'same.txt': 'a.txt',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, 'logs', name));
  const { releases, findings } = JSON.parse((await runlog(['export', join(root, 'logs')])).stdout);
  expect([releases.map(({ id }) => id), findings.map(({ file }) => file)]).toEqual([
    ['1'],
    ['out', 'out.txt', 'self', 'up'],
  ]);
});

test('folders nested past the limit are refused', async () => {
  const logs = folder({ 'a.txt': clean('1') });
  mkdirSync(join(logs, 'd/'.repeat(40)), { recursive: true });
  expect(await runlog(['check', logs])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('nesting limit of 32 levels'),
  });
});

test('serve serves under the base, rebuilds on a change, and outlives a bad one', async () => {
  const logs = folder({ 'a.txt': clean('1'), 'runlog.yaml': 'base: /p/' });
  const { child, output, done } = startRunlog(['serve', logs, '--port', '0']);
  try {
    await expect.poll(() => output.stdout).toContain('Serving');
    const [url] = /http:\/\/127\.0\.0\.1:\d+\/p\//.exec(output.stdout);
    const status = async (path) => (await fetch(url + path)).status;
    expect([await status('releases/1/'), await status('releases/2/'), await status('%00')]).toEqual([
      200, 404, 404,
    ]);
    writeFileSync(join(logs, 'b.txt'), clean('2'));
    await expect.poll(() => status('releases/2/')).toBe(200);
    writeFileSync(join(logs, 'runlog.yaml'), 'bse: x');
    await eventually(() => output.stderr).toContain('Unknown key');
    expect(await status('releases/2/')).toBe(200);
  } finally {
    child.kill('SIGINT');
  }
  expect((await done).status).toBe(0);
});

test('check accounts for every file, and --verbose says what each was taken for and why', async () => {
  const cwd = folder({
    'logs/a.txt': clean(1),
    'logs/A1': '//A1 JOB (1)\n//S1 EXEC PGM=IEFBR14\n',
    'logs/a.cbl': 'PROCEDURE DIVISION.',
    'logs/README.md': 'About these logs.',
    'logs/old/b.txt': clean(2),
    'logs/cut.pdf': '%PDF-1.4',
    'logs/runlog.yaml': 'exclude: old',
  });
  const { stdout, stderr } = await runlog(['check', 'logs', '--verbose'], { cwd });
  expect(stderr).toContain('Checked 6 files (1 log, 1 JCL member, 0 listings, 3 passed over, 1 unreadable)');
  expect(stdout.trimEnd().split('\n').slice(-6)).toEqual([
    'logs/A1: JCL member: JCL or its data is on 2 lines of 2',
    'logs/README.md: passed over: it is a README with no job table',
    "logs/a.cbl: passed over: its name's ending is that of a program's source or settings",
    'logs/a.txt: log: a job table on line 2 gives 1 step to release 1',
    'logs/cut.pdf: unreadable: The file is a damaged or cut-off PDF.',
    'logs/old/: passed over: `exclude` lists it',
  ]);
  const json = await runlog(['check', 'logs', '--verbose', '--format', 'json'], { cwd });
  expect(JSON.parse(json.stdout)).toHaveLength(2);
});

test("a library's index does not hide its procedures from the jobs of another folder", async () => {
  const cwd = folder({
    'logs/PROCLIB/INDEX': 'PROC\tPURPOSE\nFILL\tFill the bins\n',
    'logs/PROCLIB/FILL': '//FILL PROC\n//S1 EXEC PGM=STOCK01\n',
    'logs/CNTL/A1': '//A1 JOB (1)\n//S1 EXEC FILL\n',
  });
  const { releases, jcl } = JSON.parse((await runlog(['export', 'logs'], { cwd })).stdout);
  expect([releases.length, jcl[0].sources[0].steps[0].program]).toEqual([1, 'STOCK01']);
});
