/** `npm run accuracy [-- FOLDER --seed N --only-random --keep DIR]`: saves logs in many forms, reads each back, and prints how many are exact. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PACKAGE_ROOT } from '../../src/common/package.ts';
import { openArchive, readCatalog } from '../../src/index.ts';
import { stripMarkup } from '../../src/read/markup.ts';
import { seeded } from '../generate/archive.ts';
import { LAYOUTS, type WrittenLog } from '../generate/layouts.ts';
import { OFFICE, ruledWordLog } from '../generate/office.ts';
import { printTable } from '../table.ts';
import { throughChromium, throughLibreOffice, throughPipe, type Contents } from './converters.ts';
import { randomLook, type Look } from './looks.ts';
import { Scorer } from './scorer.ts';
import { styledPage, styledWordFile } from './styled-logs.ts';

const REAL_LOGS = join(PACKAGE_ROOT, '../shared/runlogs/logs');
const { values: flags, positionals } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    'only-random': { type: 'boolean' },
    keep: { type: 'string' },
  },
  allowPositionals: true,
});
const folder = positionals[0] ?? (existsSync(REAL_LOGS) ? REAL_LOGS : join(PACKAGE_ROOT, 'content'));
const work = mkdtempSync(join(tmpdir(), 'runlog-accuracy-'));
const { releases } = await readCatalog(await openArchive(folder));
const logs = releases.map(({ heading, headers, steps, legend }): WrittenLog => ({
  title: heading,
  rows: [headers[0] ?? [], ...steps.map((step) => step.written.map(stripMarkup))],
  legend,
}));

const scorer = new Scorer(releases, flags.keep);

const each = (writers: ((log: WrittenLog) => Contents)[]): Contents[] =>
  writers.flatMap((write) => logs.map(write));
const ALIGNMENTS = ['top', 'middle'] as const;

function pages(alignment: string, ruled: boolean): string[] {
  const style = `<style>table{border-collapse:collapse;width:100%}td,th{padding:4px 8px;vertical-align:${alignment};text-align:left}</style>`;
  return logs.map((log) =>
    LAYOUTS.html(log)
      .replace('<table>', `${style}<table${ruled ? ' border="1"' : ''}>`)
      .replaceAll('<td>', `<td valign="${alignment}">`),
  );
}

async function printed(ruled: boolean): Promise<Buffer[]> {
  return throughChromium(ALIGNMENTS.flatMap((alignment) => pages(alignment, ruled)));
}

const fromWord = (to: string, centred = false): Buffer[] =>
  throughLibreOffice(
    logs.map((log) => ruledWordLog(log, centred)),
    'docx',
    to,
    work,
  );
const typed = logs.map(LAYOUTS.tabs);
const pandoc = (to: string): Buffer[] =>
  logs.map((log) => throughPipe(['pandoc', '-f', 'html', '-t', to, '-o', '-'], LAYOUTS.html(log)));

async function measureFixedForms(): Promise<void> {
  await scorer.measure('Nine text layouts, and bare `.docx` and `.xlsx`', [], () =>
    each(Object.values({ ...LAYOUTS, ...OFFICE })),
  );
  await scorer.measure('UTF-16, Windows-1252, and EBCDIC 037 and 1047, from iconv', ['iconv'], () =>
    ['UTF-16', 'CP1252', 'IBM037', 'IBM1047'].flatMap((encoding) =>
      typed.map((text) => throughPipe(['iconv', '-f', 'UTF-8', '-t', encoding], text)),
    ),
  );
  await scorer.measure("pandoc's Markdown, GFM, grid tables, Jira, `.docx` and `.odt`", ['pandoc'], () =>
    ['markdown', 'gfm', 'markdown-simple_tables-multiline_tables-pipe_tables', 'jira', 'docx', 'odt'].flatMap(
      pandoc,
    ),
  );
  await scorer.measure(
    '`.doc`, `.docx`, `.odt`, `.xls`, `.xlsx` and `.ods` from LibreOffice',
    ['soffice'],
    () => [
      ...['doc', 'docx', 'odt'].flatMap((to) => fromWord(to)),
      ...['xls', 'xlsx', 'ods'].flatMap((to) =>
        throughLibreOffice(
          logs.map((log) => OFFICE.xlsx(log)),
          'xlsx',
          to,
          work,
        ),
      ),
    ],
  );
  await scorer.measure(
    'Ruled PDFs from LibreOffice, made from Word and from HTML, with cells at the top and centred',
    ['soffice'],
    () => [
      ...fromWord('pdf'),
      ...fromWord('pdf', true),
      ...ALIGNMENTS.flatMap((alignment) => throughLibreOffice(pages(alignment, true), 'html', 'pdf', work)),
    ],
  );
  await scorer.measure('Ruled PDFs from Chromium, with cells at the top and centred', [], () =>
    printed(true),
  );
  await scorer.measure('The same with no ruling lines', [], () => printed(false));
  await scorer.measure('The ruled ones through `pdftotext -layout`', ['pdftotext'], async () =>
    (await printed(true)).map((pdf) => throughPipe(['pdftotext', '-layout', '-', '-'], pdf)),
  );
  await scorer.measure('Tabs expanded to spaces, so that columns do not line up', ['expand'], () =>
    typed.map((text) => throughPipe(['expand'], text)),
  );
}

async function measureRandomLooks(): Promise<void> {
  const random = seeded(Number(flags.seed));
  const styled = (count: number, write: (log: WrittenLog, look: Look) => Contents): Contents[] =>
    Array.from({ length: Math.ceil(count / logs.length) }, () =>
      logs.map((log) => write(log, randomLook(log, random))),
    ).flat();
  await scorer.measure('Random looks: PDFs from Chromium', [], () =>
    throughChromium(styled(240, styledPage) as string[]),
  );
  await scorer.measure('Random looks: PDFs from LibreOffice', ['soffice'], () =>
    throughLibreOffice(styled(240, styledWordFile), 'docx', 'pdf', work),
  );
  await scorer.measure('Random looks: `.doc`, `.docx` and `.odt` from LibreOffice', ['soffice'], () =>
    ['doc', 'docx', 'odt'].flatMap((to) => throughLibreOffice(styled(36, styledWordFile), 'docx', to, work)),
  );
}

try {
  if (!flags['only-random']) await measureFixedForms();
  await measureRandomLooks();
} finally {
  rmSync(work, { recursive: true, force: true });
}
printTable(scorer.results);
