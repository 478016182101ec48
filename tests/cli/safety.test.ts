import { chmodSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { safeSvg } from '../../src/archive/safe-svg.ts';
import {
  BIN,
  filesIn,
  folder,
  runlog,
  start,
  startRunlog,
  UNPRIVILEGED,
  writeFiles,
} from '../support/cli.ts';
import { log } from '../support/logs.ts';

const logOf = (id) => log(['1|A1|1|||'], { id });
const LOG = { 'content/1.txt': logOf('1') };
const NO_STACK = expect.not.stringMatching(/^\s+at /m);
const inShell = (script, args, options) =>
  start(['sh', '-c', script, 'sh', process.execPath, BIN, ...args], options).done;

async function serving({ child, output, done }, use) {
  try {
    await expect.poll(() => output.stdout + (child.exitCode ?? '')).toContain('Serving');
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(output.stdout);
    await use(
      (path, host?) =>
        new Promise((resolve, reject) => {
          get(url + path, { headers: host && { host } }, (response) =>
            resolve(response.resume().statusCode),
          ).on('error', reject);
        }),
    );
  } finally {
    child.kill('SIGINT');
  }
  return done;
}

describe('serve', () => {
  test('answers only to loopback names, and refuses a malformed %', async () => {
    await serving(startRunlog(['serve', '--port', '0'], { cwd: folder(LOG) }), async (statusOf) => {
      const hosts = [
        'localhost:1',
        '[::1]',
        'logs.example.com',
        'localhost.example.com',
        '127.0.0.1.example.com',
      ];
      expect(await Promise.all(hosts.map((host) => statusOf('releases/1/', host)))).toEqual([
        200, 200, 403, 403, 403,
      ]);
      expect([await statusOf('100%/'), await statusOf('search/?q=RUN%')]).toEqual([400, 200]);
    });
  });

  test('reloads an archive that is reached through a link, and follows the link when it moves', async () => {
    const cwd = folder(LOG);
    symlinkSync('content', join(cwd, 'link'));
    await serving(startRunlog(['serve', 'link', '--port', '0'], { cwd }), async (statusOf) => {
      writeFiles(cwd, { 'content/2.txt': logOf('2') });
      await expect.poll(() => statusOf('releases/2/')).toBe(200);
      writeFiles(cwd, { 'next/3.txt': logOf('3') });
      symlinkSync('next', join(cwd, 'new-link'));
      renameSync(join(cwd, 'new-link'), join(cwd, 'link'));
      await expect.poll(() => statusOf('releases/3/')).toBe(200);
    });
  });

  test('names a folder that it cannot read, and serves the rest', async () => {
    const cwd = folder({ ...LOG, 'content/locked/2.txt': logOf('2') });
    chmodSync(join(cwd, 'content/locked'), 0);

    const server = start([...UNPRIVILEGED, process.execPath, BIN, 'serve', '--port', '0'], { cwd });
    const { stderr } = await serving(server, async (statusOf) => {
      expect(await statusOf('releases/1/')).toBe(200);
    }).finally(() => chmodSync(join(cwd, 'content/locked'), 0o700));
    expect(stderr).toMatch(/content\/locked\/:1:1: error: It cannot be opened \(EACCES\)/);
  });
});

describe('an SVG picture', () => {
  const root = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  const DRAWING = '<style>a{fill:red}</style><use xlink:href="#a"></use><text x="1">A &amp; B</text>';

  test.each([
    ['what draws', DRAWING, DRAWING],
    [
      'a script',
      '<script>run()</script><h:script xmlns:h="http://www.w3.org/1999/xhtml">run()</h:script>',
      '',
    ],
    ['a handler', '<g onload="run()" ONCLICK="run()" id="a"/>', '<g id="a"></g>'],
    ['a link', '<a href="javascript:run()"><path d="M0 0"/></a>', '<g><path d="M0 0"></path></g>'],
    [
      'another file',
      '<image href="https://example.com/a.svg"/><use HREF="data:image/svg+xml,a"/>',
      '<image></image><use></use>',
    ],
    ['animation', '<set attributeName="href" to="javascript:run()"/>', ''],
    [
      'a label in HTML',
      '<foreignObject><div onclick="run()">Yes<iframe src="a"/><img src="a" onerror="run()"/></div></foreignObject>',
      '<foreignObject><div xmlns="http://www.w3.org/1999/xhtml">Yes</div></foreignObject>',
    ],
    ['an entity', '<g style="&st0;"/>', '<g style="fill:red"></g>'],
    [
      'a picture inside it',
      `<image href="data:image/svg+xml;base64,${btoa('<svg onload="run()"/>')}"/>`,
      `<image href="data:image/svg+xml;base64,${btoa(`${root}></svg>`)}"></image>`,
    ],
    [
      'markup in CDATA',
      '<style><![CDATA[</style><script>]]></style>',
      '<style>&lt;/style&gt;&lt;script&gt;</style>',
    ],
  ])('with %s', (_, written, kept) => {
    const svg = `<?xml-stylesheet href="a.xsl"?><!DOCTYPE svg [<!ENTITY st0 "fill:red">]><svg viewBox="0 0 1 1">${written}</svg>`;
    expect(safeSvg(Buffer.from(svg))).toBe(`${root} viewBox="0 0 1 1">${kept}</svg>`);
  });

  test('is published without its script, as a logo and in a page', async () => {
    const cwd = folder({
      ...LOG,
      'content/runlog.yaml': 'logo: logo.svg\npages: about.md',
      'content/logo.svg': '<svg><script>run()</script></svg>',
      'content/about.md': '![A plan](plan.SVG)',
      'content/plan.SVG': '<svg onload="run()"><g/></svg>',
    });
    await runlog(['build'], { cwd });
    const pictures = filesIn(cwd).filter((file) => /^dist\/.+\/.*\.svg$/.test(file));
    expect(pictures.map((file) => readFileSync(join(cwd, file), 'utf8')).sort()).toEqual([
      `${root}></svg>`,
      `${root}><g></g></svg>`,
    ]);
  });
});

test.each([
  ['a missing page', 'pages: gone.md', {}, /runlog.yaml:1: "gone.md": It cannot be opened \(ENOENT\)/],
  [
    'a missing picture',
    'pages: a.md',
    { 'content/a.md': '![](gone.png)' },
    /"gone.png": It cannot be opened/,
  ],
  [
    'a malformed % in a link',
    'pages: a.md',
    { 'content/a.md': '[a](b%E0.md)' },
    /"a.md": The link "b%E0.md" has a %/,
  ],
  ['a logo that is no picture', 'logo: a.svg', { 'content/a.svg': '<html/>' }, /It is not an SVG picture/],
  [
    'a link out of the archive',
    'logo: link.png',
    { 'private/a.png': 'x' },
    /leads out of the archive/,
    '../private/a.png',
  ],
  [
    'a link to what is excluded',
    'logo: link.png\nexclude: old/',
    { 'content/old/a.png': 'x' },
    /`exclude` lists/,
    'old/a.png',
  ],
])('check and build both refuse %s', async (_, yaml, files, cause, target?) => {
  const cwd = folder({ ...LOG, ...files, 'content/runlog.yaml': yaml });
  if (target) symlinkSync(target, join(cwd, 'content/link.png'));
  for (const command of ['check', 'build'])
    expect(await runlog([command, '--strict'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause),
    });
});

test('check --strict fails, as build does, where there is nothing to publish', async () => {
  const cwd = folder({ 'content/a.cbl': 'PROCEDURE DIVISION.' });
  for (const command of ['check', 'build'])
    expect(await runlog([command, '--strict'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('No log could be read'),
    });
});

test("no control character of a file's name or text reaches the terminal", async () => {
  const steer = '\x1b[2J\x9b\u202e';
  const cwd = folder({
    [`content/${steer}.txt`]: log([`1|A1|1|a ${steer} b c||`]),
    [`content/A${steer}.jcl`]: "//J JOB\n//S EXEC PGM=P1,PARM='JONES'",
    'wrong.yaml': `"key${JSON.stringify(steer).slice(1)}: 1`,
  });
  const commands = [
    ['check', '--verbose', '--masked'],
    ['check', '--format', 'json'],
    ['check', '--config', 'wrong.yaml'],
    ['build', '--strict'],
    ['export'],
    ['draft'],
  ];
  for (const command of commands) {
    const { stdout, stderr } = await runlog(command, { cwd });
    expect(stdout + stderr).toContain('[2J');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  }
});

test.each([
  ['null', 'it holds no JSON object'],
  ['{"format":1,"base":"/","files":{},"anchors":{},"hashes":null}', 'its "hashes"'],
  ['{"format":1,"base":"/","files":{},"anchors":{},"renderer":null}', 'its "renderer"'],
  ['{"format":1,"base":"/","files":{"a":null},"anchors":{}}', 'its "files"'],
])('a manifest of %s is called damaged', async (manifest, cause) => {
  const cwd = folder({ ...LOG, 'dist/runlog-manifest.json': manifest });
  expect(await runlog(['build'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`is damaged: ${cause}`),
  });
});

test.each([
  [
    'standard output, after its first block',
    'ulimit -f 1; "$@" >out',
    'export',
    'Standard output could not be written',
  ],
  ['a file', 'ulimit -f 0; "$@"', 'accept', 'runlog-accepted.json'],
])('a failed write to %s names its cause', async (_, script, command, cause) => {
  const { status, stderr } = await inShell(`trap "" XFSZ; ${script}`, [command], {
    cwd: folder(LOG),
  });
  expect([status, stderr]).toEqual([1, NO_STACK]);
  expect(stderr).toMatch(new RegExp(`${cause}.*EFBIG`));
});

test('with standard error closed, a build still finishes', async () => {
  const { child, done } = startRunlog(['build'], {
    cwd: folder({ ...LOG, 'content/runlog.yaml': 'exclude: gone' }),
  });
  child.stderr.destroy();
  expect(await done).toMatchObject({ status: 0, stdout: expect.stringContaining('Built') });
});
