import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findBrowser } from '../browser.js';
import { logMaker } from '../generate/archive.ts';
import { LAYOUTS } from '../generate/layouts.ts';
import { percentile } from './measure.ts';
import { RUNLOG } from './ours.ts';

const SAVES = 5;
const RELEASE = 1500;

/** The median seconds from saving a log until the open page shows the change. */
export async function measureServe(logs: string): Promise<number> {
  const server = spawn(process.execPath, [RUNLOG, 'serve', logs, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    let origin: string | undefined;
    while (!origin) origin = /http:\S+/.exec(String(await once(server.stdout, 'data')))?.[0];
    const page = await browser.newPage();
    await page.goto(`${origin}releases/${String(RELEASE)}/`);
    const times: number[] = [];
    while (times.length < SAVES) {
      await page.waitForTimeout(1000);
      const log = logMaker(2000, times.length + 1)(RELEASE);
      const mark = `Saved ${String(times.length)}`;
      const start = performance.now();
      writeFileSync(join(logs, `log-${String(RELEASE)}.txt`), LAYOUTS.tabs({ ...log, legend: [mark] }));
      await page.getByText(mark).waitFor();
      times.push((performance.now() - start) / 1000);
    }
    return percentile(times, 0.5);
  } finally {
    server.kill();
    await browser.close();
  }
}
