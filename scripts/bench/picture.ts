/** How long a page's picture takes in Chromium, from opening the page. */
import { inBrowser } from './in-browser.ts';
import { percentile } from './measure.ts';

const RUNS = 5;

/** The median, in seconds, with nothing in the browser's cache. */
export function measurePicture(site: string, path: string): Promise<number> {
  return inBrowser(site, async ({ browser, home }) => {
    const times: number[] = [];
    while (times.length < RUNS) {
      const page = await browser.newPage();
      await page.goto(`${home}${path}#flow`);
      await page.waitForFunction(() => document.querySelector('.flow .focus') !== null);
      times.push(await page.evaluate(() => performance.now()));
      await page.close();
    }
    return percentile(times, 0.5) / 1000;
  });
}
