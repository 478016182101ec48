/** Turns a site's files into those of one that is opened from a folder. */
import type { StaticFile } from '../common/static-file.ts';
import { DATA_CALLBACK, scriptUrl, withIndexFile } from '../common/urls.ts';

/** A tag, in which a log's text can only be an attribute's value, with its quotes escaped. */
const TAG = /<[a-z][^\s<>]* (?:[^<>"]|"[^"]*")*>/g;
const ATTRIBUTE = /([^\s=]+)="([^"]*)"/g;
/** `href="/jcl/A1/"`, or a redirect's `content="0;url=/jcl/A1/"` */
const ROOTED_URL = /^((?:href|src|action|poster)="|content="0;url=)\/(?!\/)([^"]*)/;
/** The first slash of each URL in `srcset="/a.png 1x, /b.png 2x"` */
const ROOT_IN_SRCSET = /(?<=^srcset="(?:[^"]*, *)?)\/(?!\/)/g;
/** `paged/2`, as Astro's `paginate` writes a page's URL */
const PAGE_WITHOUT_SLASH = /^(?:[^?#]*\/)?[^/.?#]+(?=[?#]|$)/;
/** `Title.astro_astro_type_script_index_0_lang.xLLWwabD.js` */
export const COMPONENT_SCRIPT = /\.astro_astro_type_script\S*\.js/;

function withRelativeLinks(html: string, path: string): string {
  const root = '../'.repeat(path.split('/').length - 1) || './';
  const relativeUrl = (_: string, start: string, url: string): string =>
    start + root + withIndexFile(url.replace(PAGE_WITHOUT_SLASH, '$&/'));
  const relative = (attribute: string): string =>
    attribute.replace(ROOTED_URL, relativeUrl).replace(ROOT_IN_SRCSET, root);
  // A browser runs no module from a folder, so the bundle has each script as a classic one too.
  const classic = (tag: string): string =>
    COMPONENT_SCRIPT.test(tag) ? tag.replace('type="module"', 'defer') : tag;
  return html.replace(TAG, (tag) =>
    (tag.startsWith('<script') ? classic(tag) : tag).replace(ATTRIBUTE, relative),
  );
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
