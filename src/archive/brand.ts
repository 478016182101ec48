/** A team's logo, colour and style sheet. */
import { extname } from 'node:path';
import type { Archive } from './open.ts';
import { ownFileError, readOwnFile } from './own-files.ts';
import type { NamedFile } from '../catalog/settings.ts';
import { digest } from '../common/digest.ts';
import type { StaticFile } from '../common/static-file.ts';
import { brandUrl } from '../common/urls.ts';
import { accentStyles } from './accent.ts';
import { safeSvg } from './safe-svg.ts';

/** A file named after its content, so that no browser keeps an old one. */
function brandFile(extension: string, content: string | Uint8Array): StaticFile {
  return { path: brandUrl(Buffer.from(digest(content), 'base64url').toString('hex') + extension), content };
}

/** A logo, or a picture in a team's page. */
export function pictureFile(archive: Archive, file: NamedFile): StaticFile {
  const extension = extname(file.path).toLowerCase();
  const bytes = readOwnFile(archive, file);
  const content = extension === '.svg' ? safeSvg(bytes) : bytes;
  if (content === undefined) throw ownFileError(archive, file, 'It is not an SVG picture.');
  return brandFile(extension, content);
}

export function readBrand(archive: Archive): { logo?: string; stylesheets: string[]; files: StaticFile[] } {
  const { logo, accent, stylesheet } = archive.settings;
  const picture = logo && pictureFile(archive, logo);
  const styles = [accent && accentStyles(accent), stylesheet && readOwnFile(archive, stylesheet)];
  const sheets = styles.flatMap((css) => (css ? [brandFile('.css', css)] : []));
  const files = picture ? [...sheets, picture] : sheets;
  return { logo: picture?.path, stylesheets: sheets.map(({ path }) => path), files };
}
