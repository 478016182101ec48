import type { Archive } from '../archive/open.ts';
import { ownFilesOf } from '../archive/own-files.ts';

/** Throws if the logo, the style sheet, a page or a picture cannot be published. `check` and `build` both call it. */
export async function checkOwnFiles(archive: Archive): Promise<void> {
  if (ownFilesOf(archive).length === 0) return;
  (await import('../archive/brand.ts')).readBrand(archive);
  (await import('../archive/team-pages.ts')).readTeamPages(archive, '/', () => undefined);
}
