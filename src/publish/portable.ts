/** Turns a site's files into those of one that is opened from a folder. */
import type { StaticFile } from '../common/static-file.ts';
import { DATA_CALLBACK, scriptUrl, withIndexFile } from '../common/urls.ts';

/** A tag, in which a log's text can only be an attribute's value, with its quotes escaped. */
const TAG = /<[a-z][^\s<>]* (?:[^<>"]|"[^"]*")*>/g;
const ATTRIBUTE = /([^\s=]+)="([^"]*)"/g;
/** `href="/jcl/A1/"`, or a redirect's `content="0;url=/jcl/A1/"` */
const ROOTED_URL = /^((?:href|src|action)="|content="0;url=)\/(?!\/)([^"]*)/;

function withRelativeLinks(html: string, path: string): string {
  const root = '../'.repeat(path.split('/').length - 1) || './';
  const relative = (attribute: string): string =>
    attribute.replace(ROOTED_URL, (_, start: string, url: string) => start + root + withIndexFile(url));
  // A browser runs no module from a folder, so the bundle has each script as a classic one too.
  return html
    .replaceAll('<script type="module" src=', '<script defer src=')
    .replace(TAG, (tag) => tag.replace(ATTRIBUTE, relative));
}

/** A page in a folder may load a script but fetch nothing, so each data file becomes a script. */
export function toPortable(file: StaticFile): StaticFile[] {
  const { path, content } = file;
  const text = (): string => Buffer.from(content).toString();
  if (path.endsWith('.html')) return [{ path, content: withRelativeLinks(text(), path) }];
  if (!path.endsWith('.json') || path.endsWith('.schema.json')) return [file];
  const script = {
    path: scriptUrl(path),
    content: `${DATA_CALLBACK}(JSON.parse(${JSON.stringify(text())}));\n`,
  };
  return /^search\/|\/_\w+\.json$/.test(path) ? [script] : [file, script];
}
