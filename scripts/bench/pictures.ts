/** The longest time for which a picture keeps the page from answering, on the shapes that are hardest to lay out. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { LAYOUTS } from '../generate/layouts.ts';
import { inBrowser } from './in-browser.ts';
import { measure } from './measure.ts';
import { OurArchive, RUNLOG } from './ours.ts';

const HEADER = ['RUN', 'JCL NAME', 'JOB NO', 'INPUT(S)', 'OUTPUT(S)', 'NOTES'];
const numbers = (count: number): string[] => Array.from({ length: count }, (_, index) => String(index));

function chainOf(id: string, steps: number, alsoReads: (step: number) => string): string {
  const rows = numbers(steps).map((at, step) => {
    const next = String(step + 1);
    return [next, `RUN${at}`, next, [`F${at}*`, alsoReads(step)].filter(Boolean).join(', '), `F${next}*`, ''];
  });
  return LAYOUTS.tabs({ title: [`RUN LOG RELEASE ${id}`], rows: [HEADER, ...rows], legend: [] });
}

const copying = (pairs: string[][]): string =>
  pairs
    .map(
      ([from = '', to = ''], at) =>
        `//S${String(at)} EXEC PGM=IEBGENER\n//SYSUT1 DD DSN=${from},DISP=SHR\n//SYSUT2 DD DSN=${to},DISP=(NEW,CATLG)\n`,
    )
    .reduce((job, step) => job + step, '//J JOB\n');

const FILES = {
  '1.txt': chainOf('1', 190, () => 'CONTROL*'),
  '2.txt': chainOf('2', 150, (step) => (step > 12 ? `F${String(step - 12)}*` : '')),
  '3.txt': chainOf('3', 2000, () => 'CONTROL*'),
  'JCL/WIDE': copying(numbers(1000).map((at) => ['T.WIDE', `T.W${at}`])),
  ...Object.fromEntries(numbers(1000).map((at) => [`JCL/W${at}`, copying([[`T.W${at}`, `T.X${at}`]])])),
};
const PAGES = {
  '190 steps that each read one control file': 'releases/1/',
  '150 steps that each read from twelve steps back': 'releases/2/',
  'A step of a log that has 2,000': 'jcl/RUN1500/',
  'A job that feeds 1,000 others': 'jcl/WIDE/',
};

/** From scrolling to the picture until a box is selected. The browser reports no task of under 50 ms. */
async function longestTask(browser: Browser, url: string): Promise<string> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 150 } });
  await page.goto(url, { waitUntil: 'networkidle' });
  const longest = await page.evaluate(async () => {
    const tasks: number[] = [];
    const pause = (ms: number): Promise<unknown> => new Promise((resume) => setTimeout(resume, ms));
    new PerformanceObserver((list) =>
      tasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
    if (document.querySelector('[data-node]'))
      throw new Error('The picture was drawn before it could be timed.');
    document.querySelector('.flow [data-source]')?.scrollIntoView();
    while (!document.querySelector('[data-node]')) await pause(20);
    await pause(200);
    document.querySelector('[data-node]')?.dispatchEvent(new MouseEvent('click', { bubbles: true }));
    await pause(500);
    return Math.max(0, ...tasks);
  });
  await page.close();
  return longest > 0 ? `${longest.toFixed(0)} ms` : 'under 50 ms';
}

export async function measurePictures(folder: string): Promise<Record<string, string>[]> {
  const archive = new OurArchive(folder);
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(archive.logs, name)), { recursive: true });
    writeFileSync(join(archive.logs, name), text);
  }
  const portable = join(folder, 'portable');
  await archive.coldBuild();
  await measure([process.execPath, RUNLOG, 'build', archive.logs, '--portable', '--out', portable]);
  return inBrowser(archive.site, async ({ browser, home }) => {
    const rows = [];
    for (const [name, path] of Object.entries(PAGES))
      rows.push({
        Picture: name,
        'Longest task, served': await longestTask(browser, home + path),
        Portable: await longestTask(browser, pathToFileURL(join(portable, path, 'index.html')).href),
      });
    return rows;
  });
}
