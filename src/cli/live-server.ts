import { createServer, type ServerResponse } from 'node:http';
import { unescape } from 'node:querystring';
import { escapeHtml } from '../common/html.ts';
import { mediaTypeOf, type StaticFile } from '../common/static-file.ts';
import { NOT_FOUND } from '../common/urls.ts';
import type { LiveSite } from '../publish/live-site.ts';
import type { Renderer } from '../publish/renderer.ts';

interface ServedSite {
  base: string;
  renderer: Renderer;
  assets: StaticFile[];
}

const CHANGES = '/_runlog/changes';
const RELOADER = '/_runlog/reload.js';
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
  #served: ServedSite | undefined;
  #problem: string | undefined;
  #version = Date.now();

  constructor(site: LiveSite) {
    this.#site = site;
  }

  get base(): string {
    return this.#served?.base ?? '/';
  }

  show(served: ServedSite): void {
    this.#served = served;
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
    const { base } = this;
    const version = this.#version;
    const path = url.startsWith(base)
      ? unescape(url.slice(base.length)).replace(/(^|\/)$/, '$1index.html')
      : NOT_FOUND;
    if (url === CHANGES) {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' });
      this.#listeners.add(response.on('close', () => this.#listeners.delete(response)));
      this.#announce(response);
    } else if (url === RELOADER) send(200, url, RELOADER_SCRIPT);
    else if (base !== url && (url === '/' || `${url}/` === base))
      response.writeHead(302, { Location: base }).end();
    else if (this.#pageAt(`${path}/index.html`))
      response.writeHead(302, { Location: `${url}/${query ? `?${query}` : ''}` }).end();
    else {
      const content = await this.#contentOf(path);
      const status = !this.#served ? 500 : content === undefined || path === NOT_FOUND ? 404 : 200;
      const body = content ?? (await this.#contentOf(NOT_FOUND)) ?? EMPTY_PAGE;
      if (status === 200 && !path.endsWith('.html')) send(status, path, body);
      else send(status, '.html', this.#withAdditions(Buffer.from(body).toString(), version));
    }
  }

  #pageAt(path: string): Renderer['pages'][number] | undefined {
    return this.#served?.renderer.pages.find(({ file }) => file === path);
  }

  async #contentOf(path: string): Promise<StaticFile['content'] | undefined> {
    // As in a build, a file in public/ outranks a route, and a route outranks the catalog's own files.
    const asset = this.#served?.assets.find((file) => file.path === path);
    if (asset) return asset.content;
    const page = this.#pageAt(path);
    return page ? this.#served?.renderer.render(page) : (await this.#site.findFile(path))?.content;
  }

  #withAdditions(html: string, version: number): string {
    const problem =
      this.#problem === undefined
        ? ''
        : `<pre class="problem" role="alert">${escapeHtml(this.#problem)}</pre>`;
    return html
      .replace(/<main\b[^>]*>/, (start) => start + problem)
      .replace('</body>', `<script src="${RELOADER}" data-version="${String(version)}"></script></body>`);
  }
}

const EMPTY_PAGE =
  '<!doctype html><html lang="en"><meta charset="utf-8"><title>runlog</title><body><main id="main"></main></body></html>';
