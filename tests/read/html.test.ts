import { expect, test } from 'vitest';
import { LAYOUTS } from '../../scripts/generate/layouts.ts';
import { parseFile } from '../../src/index.ts';
import { expectSample, read, readBytes, rowsOf, rulesOf, SAMPLE } from '../support/logs.ts';

const page = (css, cell) =>
  `<html><style>${css}</style><p>RUN LOG RELEASE 7<table><tr><th>Step<th>JCL<th>Outputs<th>Notes<tr><td>1<td>A1${cell}<td>Fill</table>`;
const CELL = '<td><span id=a class=b>BINS</span>';

test.each([
  ['.b{display:none} .b{display:inline}', CELL, true],
  ['#a{display:inline} .b{display:none}', CELL, true],
  ['#a{display:inline} .b{display:none!important}', CELL, false],
  ['.b{display:none}', '<td><span class=b style="display:inline">BINS</span>', true],
  ['.b{display:inline}', '<td><span class=b hidden>BINS</span>', true],
  ['@media print{.b{display:none}}', CELL, true],
  ['@media screen and (max-width:600px){.b{display:none}}', CELL, true],
  ['@media screen{.b{display:none}}', CELL, false],
  ['.b::after,.b:hover{display:none}', CELL, true],
  ['i::after,.b{display:none}', CELL, false],
  ['.c{visibility:hidden} .b{visibility:visible}', '<td class=c><span class=b>BINS</span>', true],
  ['.c{visibility:hidden}', '<td class=c>BINS', false],
  ['.c{font-size:0} .b{font-size:12px}', '<td class=c><span class=b>BINS</span>', true],
  ['table{.b{display:none}}', CELL, false],
  [':root{--shown:none} .b{display:var(--shown)}', CELL, false],
  ['.b{color:#FFF}', CELL, false],
  ['td{background:navy} .b{color:white}', CELL, true],
  ['.b{position:absolute;clip:rect(0,0,0,0)}', CELL, false],
  ['', '<td><dialog>BINS</dialog>', false],
  ['.c{opacity:0}', '<td class=c>BINS', false],
  ['.b{position:absolute;left:-9999px}', CELL, false],
])('with %s and %s, that the name is shown is %s', (css, cell, isShown) => {
  const release = read(page(css, cell));
  expect([rowsOf(release), rulesOf(release)]).toEqual(
    isShown ? [['1|A1|||BINS|Fill'], []] : [['1|A1||||Fill'], ['hidden-content']],
  );
});

test.each([
  '<td><select><option>OTHER<option selected>BINS</select>',
  '<td><input value=BINS><input type=hidden value=OTHER>',
])('a form field shows its value: %s', (cell) => {
  const release = read(page('', cell));
  expect([rowsOf(release), release.findings]).toEqual([['1|A1|||BINS|Fill'], []]);
});

test.each(['<td><img src=a.png>', '<td><iframe src=a.html></iframe>'])('%s is told', (cell) => {
  expect(rulesOf(read(page('', cell)))).toEqual(['unread-text']);
});

test.each(['span{display:block}', 'span{margin-right:4px}', 'div{display:flex}'])(
  '%s parts two names',
  (css) => {
    expect(rowsOf(read(page(css, '<td><div><span>NET</span><span>TAX</span></div>')))).toEqual([
      '1|A1|||NET TAX|Fill',
    ]);
  },
);

test('a mark that a style sheet adds is told', () => {
  expect(rulesOf(read(page('.b::after{content:"**"}', CELL)))).toEqual(['unread-text']);
});

test('a page may start with a long comment, and name its own encoding', async () => {
  const html = `<!--${'-'.repeat(3000)}-->${page('', CELL).replace('<style>', '<meta charset=koi8-r>$&').replace('Fill', '\xc4\xc1')}`;
  expect(rowsOf(await readBytes(Buffer.from(html, 'latin1')))).toEqual(['1|A1|||BINS|да']);
});

test('MHTML is read, with the style sheets in its other parts', async () => {
  const html = `${LAYOUTS.html(SAMPLE)}<p class=b>SECRET`;
  const part = (type, text) =>
    `--B\r\nContent-Type: ${type}\r\nContent-Transfer-Encoding: base64\r\n\r\n${btoa(text)}\r\n`;
  const mail = `MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=B\r\n\r\n${part('text/html', html)}${part('text/css', '.b{display:none}')}--B--`;
  const result = await parseFile(Buffer.from(mail), 'log.doc');
  const [{ release }] = result.logs;
  expect([release.form, rulesOf(release)]).toEqual(['MHTML', ['hidden-content']]);
  expectSample({ ...release, findings: [] });
  expect(JSON.stringify(result)).not.toContain('SECRET');
});

test("an online sheet's column letters and row numbers are no part of its table", () => {
  const rows = [[...'ABCDEF'], ...SAMPLE.title.map((line) => [line]), ...SAMPLE.rows];
  const html = rows.map((cells, row) => `<tr><th>${row || ''}</th><td>${cells.join('</td><td>')}</td></tr>`);
  expectSample(read(`<table>${html.join('')}</table>`));
});
