import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { chromium, type Browser } from 'playwright-core';
import { findBrowser } from '../browser.js';
import { createSiteServer } from '../static-server.ts';

export interface Visit {
  browser: Browser;
  server: Server;
  /** The home page's URL. */
  home: string;
}

/** Serves a built site and keeps Chromium open for as long as `measure` takes. */
export async function inBrowser<Figures>(
  site: string,
  measure: (visit: Visit) => Promise<Figures>,
): Promise<Figures> {
  const server = createSiteServer(site, () => '/').listen(0, '127.0.0.1');
  await once(server, 'listening');
  const home = `http://127.0.0.1:${String((server.address() as AddressInfo).port)}/`;
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    return await measure({ browser, server, home });
  } finally {
    await browser.close();
    server.close();
  }
}
