import { expect, test } from 'vitest';
import { LAYOUTS } from '../../scripts/generate/layouts.ts';
import { wordPackage } from '../../scripts/generate/office.ts';
import { parseFile } from '../../src/index.ts';
import { LIMITS } from '../../src/read/limits.ts';
import { HEADER, log } from '../support/logs.ts';

const tooManyRows = () => ({
  title: [],
  legend: [],
  rows: [HEADER, ...Array(LIMITS.rows).fill(['1', 'A', '1', '', '', ''])],
});

test.each([
  ['file size limit of 16 MiB', () => Buffer.alloc(LIMITS.fileBytes + 1, 'a')],
  ['unpacked size limit of 64 MiB', () => wordPackage(' '.repeat(LIMITS.unpackedBytes))],
  ['limit of 150,000 lines of Markdown', () => `# A\n${'\n'.repeat(LIMITS.markdownLines)}`],
  ['limit of 6 MiB of Markdown', () => `# ${'a'.repeat(999)}\n`.repeat(LIMITS.markdownBytes / 1000)],
  ['limit of 600,000 signs', () => `# A\n${'- [a]\n'.repeat(LIMITS.markdownSigns / 5)}`],
  ['limit of 1,000 signs', () => `# A\n${'*a '.repeat(LIMITS.markdownSignsInLine + 1)}`],
  ['limit of 500,000 lines', () => '\n'.repeat(LIMITS.lines)],
  ['line length limit of 20,000 characters', () => log([`1|A1|1|||${'x'.repeat(LIMITS.lineLength)}`])],
  ['limit of 200 columns', () => log([`1|A1${'|x'.repeat(LIMITS.columns)}`])],
  ['nesting limit of 200 levels', () => `<html>${'<div>'.repeat(LIMITS.nesting)}`],
  ['nesting limit of 200 levels', () => wordPackage('<w:sdt>'.repeat(LIMITS.nesting))],
  ['limit of 50,000 rows', () => wordPackage('<w:tr></w:tr>'.repeat(LIMITS.rows + 1))],
  ...['tabs', 'gfm', 'csv', 'html'].map((layout) => [
    'limit of 50,000 rows',
    () => LAYOUTS[layout](tooManyRows()),
  ]),
])('past the %s, a file is refused', async (limit, make) => {
  expect((await parseFile(Buffer.from(make()), 'big')).errors).toMatchObject([
    { file: 'big', message: expect.stringContaining(limit) },
  ]);
});
