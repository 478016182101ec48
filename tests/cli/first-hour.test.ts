import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseSettings } from '../../src/index.ts';
import { filesIn, folder, runlog } from '../support/cli.ts';
import { log, read, rowsOf } from '../support/logs.ts';

const LOG = log(['1|A1|1|X1*|Y1|']);

test.each([
  ['a log', { 'old/a.txt': LOG }, false],
  ['JCL', { 'A1.jcl': '//A1 JOB\n//S EXEC PGM=IEFBR14\n' }, false],
  ['only a picture', { 'logo.png': Buffer.from('\x89PNG\r\n', 'latin1') }, true],
])('in a folder with %s, init writes a blank log or not', async (_, files, isWritten) => {
  const logs = folder(files);
  await runlog(['init', logs]);
  expect(filesIn(logs)).toEqual(
    [...Object.keys(files), ...(isWritten ? ['release-1.md'] : []), 'runlog.yaml'].sort(),
  );
});

test.each([
  ['missing-job', ['4|A1|1|||', '4|B1||||'], (text) => text.replace('""', '"0979"'), '4|B1|0979|||'],
  [
    'prose-cell',
    ['A#1|A1|1||see "the" `notes`|'],
    (text) => text.replace(/read: .*/, 'read: Y1 }'),
    'A#1|A1|1||Y1|',
  ],
  ['split-name', ['1|A1|1||XPPI MO*, XPIAMO*|'], (text) => text, '1|A1|1||XPPI MO* XPIAMO*|'],
])('the correction in the hint of %s can be pasted', (rule, rows, edit, corrected) => {
  const { hint, correction } = read(log(rows)).findings.find((finding) => finding.rule === rule);
  expect(hint.split('`').at(-2)).toBe(correction);
  expect(parseSettings(`corrections:\n  ${correction}`).corrections).toHaveLength(1);
  const release = read(log(rows), parseSettings(`corrections:\n  ${edit(correction)}`));
  expect([rowsOf(release).at(-1), release.findings.some((finding) => finding.rule === rule)]).toEqual([
    corrected,
    false,
  ]);
});

test('check prints each correction on a line of its own', async () => {
  const { stdout } = await runlog(['check', folder({ 'a.txt': log(['1|A1||||', '2|B1||||']) })]);
  expect(stdout.match(/^ {2}- .*/gm)).toEqual(
    [1, 2].map((step) => `  - { release: 7, step: ${step}, column: job, read: "" }`),
  );
});

test("a glossary term that is no name and a page's dead links are reported, and its good links work", async () => {
  const logs = folder({
    'a.txt': LOG,
    'runlog.yaml':
      'pages: [help.md, more.md]\nglossary:\n  Y1: Yield\n  Y2: Gone\nsilence: [{ rule: dead-link, name: old.md }]',
    'more.md': '# More\n\n## Q & A',
    'help.md': [
      '---\ntitle: Help\n---',
      '[new](#whats-new), [asked](more.md#q--a), [step](/releases/7/#step-1), [list](/jcl/?q=a), [old](old.md)',
      '[a](gone.md)\n[b](#nowhere)\n[c](/releases/8/)\n[d](/releases/7/#step-9)\n![e](https://example.com/e.png)',
      "## What's new?",
    ].join('\n\n'),
  });
  const findings = JSON.parse((await runlog(['check', logs, '--format', 'json'])).stdout);
  expect(findings.map(({ rule, line, name }) => `${rule} ${line} ${name}`)).toEqual([
    'dead-link 7 GONE.MD',
    'dead-link 8 #NOWHERE',
    'dead-link 9 /RELEASES/8/',
    'dead-link 10 /RELEASES/7/#STEP-9',
    'dead-link 11 HTTPS://EXAMPLE.COM/E.PNG',
    'stale-setting 4 glossary term Y2',
  ]);
  const out = join(folder(), 'site');
  await runlog(['build', logs, '--out', out]);
  expect(readFileSync(join(out, 'pages/help/index.html'), 'utf8')).toMatch(
    /href="#what-s-new"[^]*href="\/pages\/more\/#q-a"[^]*id="what-s-new"/,
  );
});
