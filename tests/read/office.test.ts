import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { LAYOUTS } from '../../scripts/generate/layouts.ts';
import { wordPackage, wordParagraph, wordTable } from '../../scripts/generate/office.ts';
import { parseFile } from '../../src/index.ts';
import { expectSample, HEADER, readBytes, rowsOf, SAMPLE } from '../support/logs.ts';

function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries<unknown[][]>(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

test("Word: the title is in the page header, and a cell's paragraphs part its names", async () => {
  const rows = SAMPLE.rows.map((row) => row.map((cell) => cell.replaceAll(', ', '\n')));
  expectSample(
    await readBytes(
      wordPackage(wordTable(rows), {
        'word/header1.xml': `<w:hdr>${SAMPLE.title.map(wordParagraph).join('')}</w:hdr>`,
      }),
    ),
  );
});

test('Word: a table typed with tabs', async () => {
  expectSample(await readBytes(wordPackage(LAYOUTS.tabs(SAMPLE).split('\n').map(wordParagraph).join(''))));
});

test('Excel: one log a sheet, with jobs as displayed and dates as stored', async () => {
  const { logs, errors } = await parseFile(
    workbook({
      Cover: [['Kept by operations']],
      First: [
        ['RUN LOG', 'RELEASE 11', { t: 'n', v: 39_975, z: 'd/m/yy' }],
        [],
        HEADER,
        [1, 'A1', { t: 'n', v: 979, z: '0000' }, 'IN1*\nIN2*'],
      ],
      Blank: [],
      'Release 1200': [[null, ...HEADER], [null, 1, 'B1', 5, null, 'OUT1', 'Note'], [], [null, '* a report']],
    }),
    'logs.xlsx',
  );
  const [first, second] = logs.map((log) => log.release);
  expect([errors, first.id, first.date, first.steps[0].line, rowsOf(first)]).toEqual([
    [],
    '11',
    '2009-06-11',
    4,
    ['1|A1|0979|IN1* IN2*||'],
  ]);
  expect(first.findings).toMatchObject([
    { rule: 'unread-text', message: expect.stringContaining('"Cover"') },
  ]);
  expect([second.id, rowsOf(second), second.legend]).toEqual(['1200', ['1|B1|5||OUT1|Note'], ['* a report']]);
});
