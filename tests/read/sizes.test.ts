import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { LAYOUTS } from '../../scripts/generate/layouts.ts';
import { withEmptyRows } from '../../scripts/generate/office.ts';
import { openArchive, readCatalog } from '../../src/index.ts';
import { LIMITS } from '../../src/read/limits.ts';
import { expectSample, read, readBytes, SAMPLE } from '../support/logs.ts';

const folder = mkdtempSync(join(tmpdir(), 'runlog-sizes-'));
afterAll(() => rmSync(folder, { recursive: true }));

const LISTING = readFileSync('content/DEMO1/REPORTS/DEMOLOAD', 'utf8');
const OUTPUT_LINES = 150_000;
const long = `${LISTING}${` ${'TOTAL '.repeat(20)}\n`.repeat(OUTPUT_LINES)}`;

test.each([
  ['UTF-8', () => Buffer.from(long)],
  ['UTF-16 with CRLF', () => Buffer.from(`\ufeff${long.replaceAll('\n', '\r\n')}`, 'utf16le')],
  [
    'fixed records',
    () =>
      Buffer.from(
        long
          .split('\n')
          .map((line) => line.padEnd(133))
          .join(''),
      ),
  ],
])(
  'a listing in %s that is past the size limit of a log is read, and its output counted',
  async (_, make) => {
    const listingIn = async (bytes) => {
      writeFileSync(join(folder, 'JOB1'), bytes);
      return (await readCatalog(await openArchive(join(folder, 'JOB1')))).listings[0];
    };
    const bytes = make();
    expect(bytes.length).toBeGreaterThan(LIMITS.fileBytes);
    const { steps, text } = await listingIn(bytes);
    expect(steps).toEqual((await listingIn(LISTING)).steps);
    expect(text.at(-1).text).toMatch(/^150,\d+ lines of other output$/);
  },
);

test('a log stays a log however long a listing follows its table, or is refused by name', async () => {
  const catalogOf = async (listing) => {
    writeFileSync(join(folder, 'log.txt'), `${LAYOUTS.tabs(SAMPLE)}\n${listing}`);
    return readCatalog(await openArchive(join(folder, 'log.txt')));
  };
  const { releases, listings } = await catalogOf(long.slice(0, 4_300_000));
  expect([releases[0].steps.length, listings]).toEqual([4, []]);
  expect((await catalogOf(long)).findings).toMatchObject([
    { message: expect.stringContaining('size limit') },
  ]);
});

test('a sheet whose empty rows are past the limit on unpacked size is read', async () => {
  expectSample(await readBytes(withEmptyRows(SAMPLE, 1_040_000)));
});

test('Markdown that is parsed in sections reads as it would whole', () => {
  const lines = (make) => Array.from({ length: 400 }, (_, at) => make(at)).join('\n');
  const code = lines((at) => (at % 7 ? `# | code ${at} |` : ''));
  const parts = [
    lines((at) => `${at + 1}. [item][site]\n     - inner`),
    `\`\`\`\n${code}\n\`\`\``,
    `- last\n\n  ~~~\n${lines(() => '  # inner code')}\n  ~~~`,
    `|Fault|State|\n|-|-|\n${lines((at) => `|[f${at}][site]|open|`)}`,
    LAYOUTS.gfm(SAMPLE),
    '[site]: https://example.com/',
  ];
  const release = read(parts.join('\n\n'));
  const blocks = (kind) => release.body.filter((block) => block.kind === kind);
  expect(blocks('paragraph').filter(({ runs }) => runs[0].url === 'https://example.com/')).toHaveLength(400);
  expect(blocks('paragraph').filter(({ item }) => item?.depth === 2)).toHaveLength(400);
  expect(blocks('code').map(({ text }) => text)).toEqual([code, lines(() => '# inner code')]);
  expect(blocks('table').map(({ rows }) => [rows.length, rows[400][0].text])).toEqual([[401, 'f399']]);
  expect([blocks('heading'), release.steps.length, release.findings]).toEqual([[], 4, []]);
});
