/** The outside programs that turn a log into other forms. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findBrowser } from '../browser.js';

export type Contents = string | Uint8Array;

/** LibreOffice passes over the files after about 250. */
const FILES_IN_A_RUN = 200;

export const isInstalled = (command: string): boolean => !spawnSync(command, ['--version']).error;

/** Converts files of the extension `from` in one run of LibreOffice, which is slow to start. */
export function throughLibreOffice(files: Contents[], from: string, to: string, folder: string): Buffer[] {
  const out = join(folder, 'out');
  mkdirSync(out, { recursive: true });
  const paths = files.map((contents, index) => {
    const path = join(folder, `${String(index)}.${from}`);
    writeFileSync(path, contents);
    return path;
  });
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
  const asText = from === 'html' ? ['--infilter=HTML (StarWriter)'] : [];
  const flags = [profile, '--headless', ...asText, '--convert-to', to, '--outdir', out];
  for (let start = 0; start < paths.length; start += FILES_IN_A_RUN)
    execFileSync('soffice', [...flags, ...paths.slice(start, start + FILES_IN_A_RUN)], { stdio: 'ignore' });
  return files.map((_, index) => readFileSync(join(out, `${String(index)}.${to}`)));
}

/** Prints pages on letter paper, unless they name their own. */
export async function throughChromium(pages: string[]): Promise<Buffer[]> {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const page = await browser.newPage();
    const printed: Buffer[] = [];
    for (const html of pages) {
      await page.setContent(html);
      printed.push(
        await page.pdf({
          format: 'Letter',
          preferCSSPageSize: true,
          margin: { top: '1in', bottom: '1in', left: '1in', right: '1in' },
        }),
      );
    }
    return printed;
  } finally {
    await browser.close();
  }
}

export function throughPipe([command = '', ...args]: string[], input: Contents): Buffer {
  return execFileSync(command, args, { input, stdio: ['pipe', 'pipe', 'ignore'] });
}
