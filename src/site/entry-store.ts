import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AstroIntegrationLogger } from 'astro';
import type { Plugin } from 'vite';
import { printable } from '../common/text.ts';
import { NOT_FOUND } from '../common/urls.ts';
import type { SiteOptions } from './entries/site.ts';
import type { DataFile, Part } from './entries/types.ts';
import { LiveSite } from './live-site.ts';

export const STORE_MODULE = 'virtual:runlog-catalog/store';

/**
 * Hands the pages' entries to `astro dev` and `astro build`. An integration cannot define a content
 * collection for its host, so they go into a file among Astro's generated ones, one on each line.
 */
export class EntryStore {
  readonly site: LiveSite;
  anchors: Record<string, string> = {};
  readonly #file: string;
  readonly #options: Pick<SiteOptions, 'home' | 'policy'>;
  #fileParts: Part[] = [];

  readonly plugin: Plugin = {
    name: 'runlog-catalog',
    resolveId: (id) => (id === STORE_MODULE ? `\0${STORE_MODULE}` : undefined),
    load: (id) =>
      id === `\0${STORE_MODULE}` ? `export const storeFile = ${JSON.stringify(this.#file)};` : undefined,
  };

  constructor(
    folder: string,
    logs: string,
    settings: string | undefined,
    options: Pick<SiteOptions, 'home' | 'policy'>,
  ) {
    [this.#file, this.site, this.#options] = [
      join(folder, 'entries.jsonl'),
      new LiveSite(logs, settings),
      options,
    ];
  }

  async refresh(logger: AstroIntegrationLogger): Promise<void> {
    const { frame, parts, anchors, catalog } = await this.site.read(() => this.#options);
    for (const { severity, rule, file, line, message } of catalog.findings)
      if (severity === 'error' || rule === 'stale-setting')
        logger.warn(printable(`${file}:${String(line)}: ${message}`));
    [this.anchors, this.#fileParts] = [anchors, parts];
    writeFileSync(this.#file, `${JSON.stringify(frame)}\n`);
    const lines: string[] = [];
    const flush = (): void => {
      appendFileSync(this.#file, lines.splice(0).join(''));
    };
    for (const part of parts.filter(({ filesOnly }) => !filesOnly)) {
      for (const output of await part.outputs())
        if ('view' in output && output.path !== NOT_FOUND) lines.push(`${JSON.stringify(output)}\n`);
      if (lines.length >= 1000) flush();
    }
    flush();
  }

  /** All of the site that is no page. */
  async dataFiles(): Promise<DataFile[]> {
    const outputs = await Promise.all(
      this.#fileParts.map(async (part) => (await part.outputs()).filter((output) => 'content' in output)),
    );
    return outputs.flat();
  }
}
