import { createServer, type ServerResponse } from 'node:http';
import { escapeHtml } from '../common/html.ts';
import { NOT_FOUND } from '../common/urls.ts';
import type { Renderer } from '../publish/renderer.ts';
import type { Frame } from '../site/entries/types.ts';
import type { LiveSite } from '../site/live-site.ts';
import { mediaTypeOf } from '../site/media-types.ts';

interface Shown {
  base: string;
  frame: Frame;
  renderer: Renderer;
}

const [CHANGES, RELOADER] = ['/_runlog/changes', '/_runlog/reload.js'];
/** Another site can point its own name at this machine, and its pages could then read ours. These names it cannot have. */
const LOOPBACK_HOST = /^(?:(?:[\w-]+\.)*localhost\.?|127(?:\.\d{1,3}){3}|\[::1\])(?::\d+)?$/i;
/** `/100%/`. In a query, a percent sign is a wildcard that people type as it is. */
const MALFORMED_ESCAPE = /^[^?]*%(?![\da-f]{2})/i;
/** A hidden tab listens to nothing, because a browser keeps only six connections to a host. */
const RELOADER_SCRIPT = `const { version } = document.currentScript.dataset;
let changes;
function listen() {
  changes?.close();
  if (document.hidden) return;
  changes = new EventSource('${CHANGES}');
  changes.onmessage = ({ data }) => data === version || location.reload();
}
document.addEventListener('visibilitychange', listen);
listen();
`;

/** Serves a live site, rendering each page when it is asked for, and has open pages reload when it changes. */
export class LiveServer {
  readonly http = createServer((request, response) => {
    const {
      url = '/',
      headers: { host = '' },
    } = request;
    const refuse = (status: number, message: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
    if (!LOOPBACK_HOST.test(host)) refuse(403, 'This server answers only to localhost, 127.0.0.1 and [::1].');
    else if (MALFORMED_ESCAPE.test(url))
      refuse(400, 'The address has a % that is no valid escape. Write a percent sign as %25.');
    else
      this.#answer(url.split('?'), response).catch((error: unknown) => {
        refuse(500, String(error));
      });
  });
  readonly #site: LiveSite;
  readonly #listeners = new Set<ServerResponse>();
  #shown: Shown | undefined;
  #problem: string | undefined;
  #version = Date.now();

  constructor(site: LiveSite) {
    this.#site = site;
  }

  get base(): string {
    return this.#shown?.base ?? '/';
  }

  show(shown: Shown): void {
    this.#shown = shown;
    this.showProblem(undefined);
  }

  /** Shows a message above the last site that could be read. */
  showProblem(message: string | undefined): void {
    this.#problem = message;
    this.#version++;
    for (const listener of this.#listeners) this.#announce(listener);
  }

  #announce(listener: ServerResponse): void {
    listener.write(`data: ${String(this.#version)}\n\n`);
  }

  async #answer([url = '/', query]: string[], response: ServerResponse): Promise<void> {
    const send = (status: number, name: string, content: string | Uint8Array): void =>
      void response
        .writeHead(status, { 'Content-Type': mediaTypeOf(name), 'Cache-Control': 'no-store' })
        .end(content);
    const [shown, { base }, version] = [this.#shown, this, this.#version];
    const path = url.startsWith(base)
      ? url.slice(base.length).replace(/(^|\/)index\.html$/, '$1')
      : NOT_FOUND;
    const found =
      shown?.renderer.assets.find((asset) => asset.path === path) ?? (await this.#site.find(path));
    if (url === CHANGES) {
      this.#listeners.add(
        response
          .writeHead(200, { 'Content-Type': 'text/event-stream' })
          .on('close', () => this.#listeners.delete(response)),
      );
      this.#announce(response);
    } else if (url === RELOADER) send(200, url, RELOADER_SCRIPT);
    else if (found && 'content' in found) send(200, path, found.content);
    else if (base !== url && (url === '/' || `${url}/` === base))
      response.writeHead(302, { Location: base }).end();
    else if (!found && (await this.#site.find(`${path}/`)))
      response.writeHead(302, { Location: `${url}/${query ? `?${query}` : ''}` }).end();
    else {
      const entry = found ?? (await this.#site.find(NOT_FOUND));
      const html =
        shown && entry && 'view' in entry
          ? await shown.renderer.render({ frame: shown.frame, entry })
          : EMPTY_PAGE;
      send(!shown ? 500 : entry?.path === NOT_FOUND ? 404 : 200, '.html', this.#withAdditions(html, version));
    }
  }

  #withAdditions(html: string, version: number): string {
    const problem =
      this.#problem === undefined
        ? ''
        : `<pre class="problem" role="alert">${escapeHtml(this.#problem)}</pre>`;
    return html
      .replace('<main id="main">', (start) => start + problem)
      .replace('</body>', `<script src="${RELOADER}" data-version="${String(version)}"></script></body>`);
  }
}

const EMPTY_PAGE =
  '<!doctype html><html lang="en"><meta charset="utf-8"><title>runlog</title><body><main id="main"></main></body></html>';
