import { existsSync, readFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { unpackIndex, type PackedIndex } from '../../src/search/name-index.ts';
import type { PackedRecords } from '../../src/search/records.ts';
import { NAME_INDEX, pageUrl, recordsUrl } from '../../src/common/urls.ts';
import { inBrowser, type Visit } from './in-browser.ts';
import { percentile } from './measure.ts';

export interface SearchFigures {
  nameKilobytes: number;
  textKilobytes: number;
  questionKilobytes: number;
  questionMs: number;
  keystrokeMs: number;
  firstHits: number;
  names: number;
}

const NAMES_TRIED = 200;
const FIRST_QUESTION = 'releases without LOADCTL';
const QUESTIONS = [
  'LOADCTL but not LOADEDDB',
  'releases dated after 2009 that read EDB',
  'which jobs write EDB but do not read CTL',
  'what does LOADEDDB write',
  'releases that ran LOADCTL since 1500',
];

/** Puts each text in the search box in turn. Each time runs from the input event until the results are laid out. */
function timeInputs(
  page: Page,
  texts: string[],
): Promise<{ times: number[]; first: string | null | undefined }> {
  return page.evaluate(async (typed) => {
    const input = document.querySelector('input');
    const results = document.querySelector<HTMLElement>('.results');
    if (!input || !results) throw new Error('The search box is not open.');
    const times: number[] = [];
    for (const text of typed) {
      const changed = new Promise((resolve) => {
        new MutationObserver((_, observer) => {
          observer.disconnect();
          resolve(results.offsetHeight);
        }).observe(results, { childList: true });
      });
      const start = performance.now();
      input.value = text;
      input.dispatchEvent(new Event('input'));
      await changed;
      times.push(performance.now() - start);
      await new Promise(requestAnimationFrame);
    }
    return { times, first: results.querySelector('a')?.getAttribute('href') };
  }, texts);
}

/** Opens the home page. Returns it, and a function that gives what a query makes it fetch, in gzipped kilobytes. */
async function openSearch(
  site: string,
  { browser, server, home }: Visit,
): Promise<{ page: Page; kilobytesFor: (query: string, shown: string) => Promise<number> }> {
  const fetched = new Set<string>();
  server.prependListener('request', ({ url = '' }: IncomingMessage) =>
    fetched.add(join(site, url.replace(/\?.*/, ''))),
  );
  const page = await browser.newPage();
  await page.goto(home, { waitUntil: 'networkidle' });
  const kilobytesFor = async (query: string, shown: string): Promise<number> => {
    fetched.clear();
    await page.getByRole('searchbox').fill(query);
    await page.waitForSelector(shown);
    await page.waitForTimeout(2000);
    const sizes = Array.from(fetched, (file) => (existsSync(file) ? gzipSync(readFileSync(file)).length : 0));
    return sizes.reduce((sum, size) => sum + size, 0) / 1024;
  };
  return { page, kilobytesFor };
}

/** What each of some questions fetches when it is a visit's first, beyond the name index. */
export async function measureQuestionSizes(site: string): Promise<Record<string, string>[]> {
  const { releases } = JSON.parse(readFileSync(join(site, recordsUrl(1)), 'utf8')) as PackedRecords;
  const { id = '', steps = [] } = releases[0] ?? {};
  const [, member = '', , , outputs = ''] = steps.at(-1) ?? [];
  const [dataset = ''] = outputs.split(/[* ]/);
  const ofRareNames = [
    `which releases ran ${member}`,
    `what does ${member} write`,
    `which jobs write ${dataset}`,
  ];
  const rows: Record<string, string>[] = [];
  for (const question of [FIRST_QUESTION, ...ofRareNames, `which jobs ran in release ${id}`, ...QUESTIONS])
    await inBrowser(site, async (visit) => {
      const { kilobytesFor } = await openSearch(site, visit);
      const names = await kilobytesFor('loadctl', '[data-match=exact]');
      if (rows.length === 0) rows.push({ 'First query': 'A name', Fetched: `${names.toFixed(0)} KB` });
      rows.push({
        'First query': question,
        Fetched: `${(await kilobytesFor(question, '[data-match=answer]')).toFixed(0)} KB more`,
      });
    });
  return rows;
}

export function measureSearch(site: string): Promise<SearchFigures> {
  return inBrowser(site, async (visit) => {
    const { page, kilobytesFor } = await openSearch(site, visit);
    const nameKilobytes = await kilobytesFor('loadctl', '[data-match=exact]');

    const { entries } = unpackIndex(JSON.parse(readFileSync(join(site, NAME_INDEX), 'utf8')) as PackedIndex);
    const sample = Array.from(
      { length: NAMES_TRIED },
      (_, index) => entries[Math.floor((index * entries.length) / NAMES_TRIED)] ?? [],
    ).flat();
    const times: number[] = [];
    let firstHits = 0;
    for (const { name } of sample) {
      const typed = await timeInputs(
        page,
        Array.from(name, (_, at) => name.slice(0, at + 1).toLowerCase()),
      );
      times.push(...typed.times);
      if (entries.some((entry) => entry.name === name && typed.first === `/${pageUrl(entry.kind, name)}`))
        firstHits++;
    }
    const questionKilobytes = await kilobytesFor(FIRST_QUESTION, '[data-match=answer]');
    const questionTimes: number[] = [];
    for (const question of QUESTIONS) questionTimes.push(...(await timeInputs(page, [question])).times);
    const textKilobytes = await kilobytesFor('union deduction', '[data-match=topic]');
    return {
      nameKilobytes,
      textKilobytes,
      questionKilobytes,
      questionMs: Math.max(...questionTimes),
      keystrokeMs: percentile(times, 0.95),
      firstHits,
      names: sample.length,
    };
  });
}
