import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { Workspace } from '../../src/publish/workspace.ts';
import { BIN, filesIn, folder, runlog, snapshot, start, writeFiles } from '../support/cli.ts';
import { log } from '../support/logs.ts';

const LOGS = {
  'logs/a.txt': log(['1|A1|1||X1|First', '2|B1|2|X1|Y1|Second'], { id: '1' }),
  'logs/b.txt': log(['1|C1|3||Z1|Third'], { id: '2' }),
};
const NEW_LOG = { 'logs/c.txt': log(['1|A1|4||X1 W1|Fourth'], { id: '3' }) };
const BUILD = ['build', 'logs', '--out', 'site'];
let template, before;

beforeAll(async () => {
  template = folder(LOGS);
  expect((await runlog(BUILD, { cwd: template })).status).toBe(0);
  before = snapshot(join(template, 'site'));
});

/** A folder with a published site, and changes to its logs. */
function published(changes = {}) {
  const cwd = folder();
  cpSync(template, cwd, { recursive: true, preserveTimestamps: true });
  writeFiles(cwd, changes);
  return {
    cwd,
    site: join(cwd, 'site'),
    leftovers: () => readdirSync(cwd).filter((name) => name.startsWith('.')),
  };
}

test('a rebuild renders only what changed, and equals a cold build byte for byte', async () => {
  const { cwd, site } = published({ ...NEW_LOG, 'logs/a.txt': log(['1|A1|1||X1|Changed'], { id: '1' }) });
  writeFiles(site, { 'jcl/C1/index.html': 'edited by hand' });
  rmSync(join(site, 'releases/2/source/index.html'));
  const { stdout, stderr } = await runlog(BUILD, { cwd });
  await runlog(['build', 'logs', '--out', 'cold'], { cwd });
  expect(stdout).toMatch(/\(\d+ unchanged\)/);
  expect(snapshot(site)).toEqual(snapshot(join(cwd, 'cold')));
  expect(stderr.match(/(?<=warning: )\S+/g)).toEqual(['/datasets/Y1/', '/jcl/B1/', '/releases/1/#step-2']);
});

test('a new title reaches the pages whose data did not change', async () => {
  const { cwd, site } = published({ 'logs/runlog.yaml': 'title: Renamed' });
  await runlog(BUILD, { cwd });
  expect(readFileSync(join(site, 'jcl/C1/index.html'), 'utf8')).toContain('Renamed');
});

test('the same logs give the same site in another place, order, locale and time zone', async () => {
  const cwd = join(folder(), 'é # 100%');
  writeFiles(cwd, Object.fromEntries(Object.entries(LOGS).reverse()));
  await runlog(BUILD, {
    cwd,
    env: { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8', NODE_ENV: 'development' },
  });
  expect(snapshot(join(cwd, 'site'))).toEqual(before);
});

test('an unreadable file is listed, and the other logs are published', async () => {
  const { cwd, site } = published({ ...NEW_LOG, 'logs/memo.txt': 'Hello' });
  expect(await runlog(BUILD, { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('logs/memo.txt:1:1: error'),
  });
  expect(readFileSync(join(site, 'findings/index.html'), 'utf8')).toContain('memo.txt');
  expect(existsSync(join(site, 'releases/3/index.html'))).toBe(true);
});

test.each([
  ['--strict meets a finding', { 'logs/c.txt': log(['1|A1||||']) }, ['--strict'], 'missing-job'],
  ['--strict meets a vanishing link', { 'logs/runlog.yaml': 'exclude: b.txt' }, ['--strict'], '/releases/2/'],
  ['no log can be read', { 'logs/a.txt': 'x', 'logs/b.txt': 'x' }, [], 'No log could be read'],
])('nothing is published when %s', async (_, changes, flags, cause) => {
  const { cwd, site, leftovers } = published(changes);
  expect(await runlog([...BUILD, ...flags], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(cause),
  });
  expect([snapshot(site), leftovers()]).toEqual([before, []]);
});

test('a write that fails leaves the site whole', async () => {
  const { cwd, site, leftovers } = published(NEW_LOG);
  // A limit on file size fails a write as a full disk does, and needs no mount.
  const result = await start(
    ['sh', '-c', 'trap "" XFSZ; ulimit -f 8; exec "$@"', 'sh', process.execPath, BIN, ...BUILD],
    { cwd },
  ).done;
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('Nothing was published') });
  expect([snapshot(site), leftovers()]).toEqual([before, []]);
});

test.each([
  ['SIGKILL', 1],
  ['SIGTERM', 0],
])('%s leaves the site whole, and the next build cleans up', async (signal, left) => {
  const { cwd, site, leftovers } = published(NEW_LOG);
  // The build signals itself at its first new file. From outside, the signal could come after it has published.
  const signaller = `const timer = setInterval(() => {
    if (process.getBuiltinModule('fs').globSync('.site.runlog-*/new/*').length === 0) return;
    clearInterval(timer);
    process.kill(process.pid, '${signal}');
  }, 1).unref();`;
  const preload = `data:text/javascript,${encodeURIComponent(`if (process.getBuiltinModule('worker_threads').isMainThread) { ${signaller} }`)}`;
  await start([process.execPath, '--import', preload, BIN, ...BUILD], { cwd }).done;
  expect([snapshot(site), leftovers().length]).toEqual([before, left]);
  expect([(await runlog(BUILD, { cwd })).status, leftovers()]).toEqual([0, []]);
});

test('a site caught between its two renames is put back', async () => {
  const { cwd, site, leftovers } = published();
  const dead = new Workspace(site);
  await dead.acquire(() => undefined);
  renameSync(site, join(cwd, leftovers()[0], 'old'));
  const next = new Workspace(site);
  await next.acquire(() => undefined);
  next.release();
  expect([snapshot(site), leftovers()]).toEqual([before, []]);
});

test('two builds at once publish one whole site', async () => {
  const { cwd, site, leftovers } = published({ 'other/x.txt': log(['1|Q1|1|||'], { id: '9' }) });
  const results = await Promise.all([
    runlog(BUILD, { cwd }),
    runlog(['build', 'other', '--out', 'site'], { cwd }),
  ]);
  const { files } = JSON.parse(readFileSync(join(site, 'runlog-manifest.json'), 'utf8'));
  expect([results.map(({ status }) => status), leftovers()]).toEqual([[0, 0], []]);
  expect(filesIn(site)).toEqual([...Object.keys(files), 'runlog-manifest.json'].sort());
  expect(existsSync(join(site, 'releases/1'))).not.toBe(existsSync(join(site, 'releases/9')));
});

test('files that people added to the site are kept', async () => {
  const { cwd, site } = published({ ...NEW_LOG, 'site/CNAME': 'logs.example.com', 'site/.git/HEAD': 'ref' });
  mkdirSync(join(site, '.git/refs'));
  await runlog(BUILD, { cwd });
  expect([readFileSync(join(site, 'CNAME'), 'utf8'), readdirSync(join(site, '.git'))]).toEqual([
    'logs.example.com',
    ['HEAD', 'refs'],
  ]);
});

test('a site inside the archive is not read as logs', async () => {
  const { cwd, site } = published();
  renameSync(site, join(cwd, 'logs/site'));
  expect(await runlog(['check', 'logs'], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('2 logs'),
  });
});

test.each([
  ['mine', 'runlog did not make it'],
  ['mine/notes.txt', 'is a file'],
  ['logs', 'is or holds the logs'],
  ['.', 'is or holds the logs'],
  ['later', 'later runlog-catalog'],
  ['broken', 'is damaged'],
])('--out %s is refused', async (out, cause) => {
  const cwd = folder({
    ...LOGS,
    'mine/notes.txt': 'mine',
    'later/runlog-manifest.json': '{"format":2}',
    'broken/runlog-manifest.json': '{',
  });
  const untouched = snapshot(cwd);
  expect(await runlog(['build', 'logs', '--out', out], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(snapshot(cwd)).toEqual(untouched);
});

test('a site with a format 1 manifest is built over', async () => {
  const manifest = {
    format: 1,
    base: '/',
    renderer: 'x',
    files: { 'jcl/OLD/index.html': 'x' },
    anchors: { 'releases/1/': 'step-1 step-9' },
  };
  const cwd = folder({
    ...LOGS,
    'site/runlog-manifest.json': JSON.stringify(manifest),
    'site/jcl/OLD/index.html': 'old',
  });
  const { stderr } = await runlog(BUILD, { cwd });
  expect([stderr.match(/(?<=warning: )\S+/g), snapshot(join(cwd, 'site'))]).toEqual([
    ['/jcl/OLD/', '/releases/1/#step-9'],
    before,
  ]);
});

test('a large old site is removed in the background', async () => {
  const { site, leftovers } = published();
  const workspace = new Workspace(site);
  await workspace.acquire(() => undefined);
  writeFiles(workspace.stage, { 'index.html': 'new' });
  await workspace.swap(1_000_000);
  workspace.release();
  expect(filesIn(site)).toEqual(['index.html']);
  await expect.poll(leftovers).toEqual([]);
});
