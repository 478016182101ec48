/** A team's logo, colour, style sheet and links, and the files that every site has. */
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Archive } from '../../archive/open.ts';
import { ownFileError, readOwnFile } from '../../archive/own-files.ts';
import type { NamedFile } from '../../catalog/settings.ts';
import { PACKAGE_ROOT } from '../../common/package.ts';
import { digest } from '../../common/digest.ts';
import { brandUrl } from '../../common/urls.ts';
import { accentStyles } from './accent.ts';
import { safeSvg } from './safe-svg.ts';
import type { DataFile, Frame } from './types.ts';

const PUBLIC_FILES = ['.nojekyll', 'favicon.svg', 'export.schema.json'];

/** A file named after its content, so that no browser keeps an old one. */
function brandFile(extension: string, content: string | Uint8Array): DataFile {
  return {
    path: brandUrl(Buffer.from(digest(content), 'base64url').toString('hex') + extension.toLowerCase()),
    content,
  };
}

/** A logo, or a picture in a team's page. */
export function pictureFile(archive: Archive, file: NamedFile): DataFile {
  const extension = extname(file.path);
  const bytes = readOwnFile(archive, file);
  const content = /^\.svg$/i.test(extension) ? safeSvg(bytes) : bytes;
  if (content === undefined) throw ownFileError(archive, file, 'It is not an SVG picture.');
  return brandFile(extension, content);
}

export function brandOf(archive: Archive): {
  frame: Pick<Frame, 'logo' | 'stylesheets' | 'headerLinks' | 'footerLinks'>;
  files: DataFile[];
} {
  const { logo, accent, stylesheet, headerLinks, footerLinks } = archive.settings;
  const image = logo && pictureFile(archive, logo);
  const styles = [accent && accentStyles(accent), stylesheet && readOwnFile(archive, stylesheet)].flatMap(
    (css) => (css ? [brandFile('.css', css)] : []),
  );
  const common = PUBLIC_FILES.map((path) => ({
    path,
    content: readFileSync(join(PACKAGE_ROOT, 'public', path)),
  }));
  return {
    frame: { logo: image?.path, stylesheets: styles.map(({ path }) => path), headerLinks, footerLinks },
    files: [...common, ...styles, ...(image ? [image] : [])],
  };
}
