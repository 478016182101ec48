/** How long a page's picture takes in Chromium, from opening the page. */
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { chromium } from 'playwright-core';
import { findBrowser } from '../browser.js';
import { createSiteServer } from '../static-server.ts';
import { percentile } from './measure.ts';

const RUNS = 5;

/** The median, in seconds, with nothing in the browser's cache. */
export async function measurePicture(site: string, path: string): Promise<number> {
  const server = createSiteServer(site, () => '/').listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const times: number[] = [];
  try {
    while (times.length < RUNS) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${String((server.address() as AddressInfo).port)}/${path}#flow`);
      await page.waitForFunction(() => document.querySelector('.flow .focus') !== null);
      times.push(await page.evaluate(() => performance.now()));
      await page.close();
    }
  } finally {
    await browser.close();
    server.close();
  }
  return percentile(times, 0.5) / 1000;
}
