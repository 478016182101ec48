/** Links under the catalog's root. The browser shares this module. */
import { currentSite } from '../collections/site.ts';
import { withIndexFile } from '../common/urls.ts';

const IS_BROWSER = typeof document !== 'undefined';
/** In the browser, the link to the home page says where the catalog is, and whether it has a server. */
const HOME = (IS_BROWSER && document.querySelector('.brand')?.getAttribute('href')) || '/';
const ROOT = HOME.replace(/index\.html$/, '');
export const IS_PORTABLE = ROOT !== HOME;

/** The link to a URL of common/urls.ts, such as `jcl/LOADCTL/`. */
export function href(path: string): string {
  if (!IS_BROWSER) return currentSite().config.root + path;
  return ROOT + (IS_PORTABLE ? withIndexFile(path) : path);
}
