import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { acceptWarnings, markAccepted } from '../../src/archive/accepted.ts';
import { allFindings, openArchive, readCatalog } from '../../src/index.ts';
import { folder, runlog, writeFiles } from '../support/cli.ts';
import { log } from '../support/logs.ts';
import { ARCHIVE_WITH_WARNINGS } from '../support/warnings.ts';

async function read(path) {
  const archive = await openArchive(path);
  return { archive, findings: allFindings(await readCatalog(archive)) };
}

const notAccepted = ({ archive, findings }) =>
  markAccepted(archive, findings)
    .filter(({ severity, accepted }) => severity === 'warning' && !accepted)
    .map(({ message }) => message);

const WRITERS = {
  async 'this release'(path) {
    const { archive, findings } = await read(path);
    acceptWarnings(archive, findings);
  },
  '19ea6b8': (path) =>
    writeFiles(path, { 'runlog-accepted.json': readFileSync('tests/fixtures/accepted-19ea6b8.json') }),
};

describe.each(Object.entries(WRITERS))('a file written by %s', (_, accept) => {
  async function readAfter(change = {}) {
    const path = folder(ARCHIVE_WITH_WARNINGS);
    await accept(path);
    writeFiles(path, change);
    return read(path);
  }

  test('accepts every warning, even with its message reworded', async () => {
    const { archive, findings } = await readAfter();
    expect(findings.filter(({ severity }) => severity === 'warning')).toHaveLength(23);
    // Only the words of the message change, and none of the log's text that it quotes.
    const reword = (text) => text.replace(/("[^"]*")|\b(?:[A-Z]?[a-z]+)\b/g, (_, quoted) => quoted ?? 'word');
    const reworded = findings.map((finding) => ({ ...finding, message: reword(finding.message) }));
    expect(notAccepted({ archive, findings: reworded })).toEqual([]);
  });

  test.each([
    ['another name', 'a.txt', 'X2', 'X3', /where X3 comes from/],
    [
      'another step',
      'a.txt',
      /4 \(RERUN\)\tTOOLONGNAME\t(.*)([^]*D1\t)5/,
      '4 (RERUN)\tTOOLONGNAME\t9$1$2',
      /step 5 \(D1\)/,
    ],
    ['one more of many', 'folded.txt', /$/, '\n7\tJOB7\t\t\t\t', /6 more cases/],
    ['another setting', 'runlog.yaml', 'OLD1', 'OLD2', /alias OLD2/],
  ])('does not accept a warning about %s', async (_, file, from, to, message) => {
    const changed = await readAfter({ [file]: ARCHIVE_WITH_WARNINGS[file].replace(from, to) });
    expect(notAccepted(changed)).toEqual([expect.stringMatching(message)]);
  });

  test('accepts what is left of many warnings that were said as one', async () => {
    const mended = ARCHIVE_WITH_WARNINGS['folded.txt'].replace(/(JOB[1-4]\t)/g, '$199');
    expect(notAccepted(await readAfter({ 'folded.txt': mended }))).toEqual([]);
  });
});

test('after accept, --strict fails only on a new warning, wherever the old ones move', async () => {
  const rows = ['1|A1||||', '1|B1|2|X1||'];
  const cwd = folder({ 'a.txt': log(rows) });
  const strict = () => runlog(['check', '.', '--strict'], { cwd });
  expect((await strict()).status).toBe(1);
  expect((await runlog(['accept', '.'], { cwd })).stdout).toContain('Accepted 3 warnings');
  writeFiles(cwd, { 'a.txt': `\n\n${log(['0|Z1|9|X1||', ...rows])}` });
  expect(await strict()).toMatchObject({ status: 0, stdout: '' });
  writeFiles(cwd, { 'a.txt': log([...rows, '2|C1||||']) });
  const { status, stdout } = await strict();
  expect([status, stdout.match(/warning: .*/g)]).toEqual([1, [expect.stringContaining('C1')]]);
});

test.each(['{', '{"format":3,"warnings":[]}', '{"format":2,"warnings":[{"rule":"long-name"}]}'])(
  'the file %s is refused by name',
  async (text) => {
    const damaged = await read(folder({ 'a.txt': log(['1|A1||||']), 'runlog-accepted.json': text }));
    expect(() => notAccepted(damaged)).toThrow(/runlog-accepted.json:1: The file is damaged/);
  },
);
