/** Tells a file's form from its bytes. Each reader loads only when its format turns up. */
import type { ReadContext } from './context.ts';
import { ReadError, type FileContents } from './document.ts';
import { enforce } from './limits.ts';
import { decode, isBinary, type Decoded } from './text/decode.ts';
import { openHtml, openText } from './text/text.ts';

/** Pictures, archives and programs, by their first bytes. */
const OTHER_FORMATS = [
  '\x89PNG',
  '\xff\xd8\xff',
  'GIF8',
  'II*\0',
  'MM\0*',
  'RIFF',
  '\x1f\x8b',
  'BZh9',
  '7z\xbc\xaf',
  'Rar!',
  '\x7fELF',
];
const SVG = /^(?:<\?xml[^>]*>\s*)?<svg\b/;
const OFFICE_CONTAINERS = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];
const PDF = /^\s*%PDF-/;
/** The root of Excel 2003 XML, or of OpenDocument in one flat file. */
const OFFICE_XML = /^\s*(?:<[?!][^>]*>\s*)*<(?:(?:\w+:)?Workbook|office:document)\s/;
/** A mail's headers, among which is `MIME-Version: 1.0`. */
const MIME_HEADERS = /^(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*)*?MIME-Version:/i;

const headOf = (bytes: Uint8Array): string => Buffer.from(bytes.subarray(0, 4096)).toString('latin1');

/** Whether a file that starts so is a PDF or an Office file, which pictures and formatting may make large. */
export function isPackedDocument(bytes: Uint8Array): boolean {
  const head = headOf(bytes);
  return PDF.test(head) || OFFICE_CONTAINERS.some((start) => head.startsWith(start));
}

/** Opens a file that is known to be plain text, for which no reader need be waited for. */
export const openPlainText = (bytes: Uint8Array, context: ReadContext): FileContents =>
  plainContents(decode(bytes, context.codePage), context);

const plainContents = (decoded: Decoded, context: ReadContext): FileContents => ({
  ...openText(decoded, context),
  isPlainText: true,
});

/** Opens a file of any form. Undefined if it is plainly no document, as a picture is. */
export async function openFile(bytes: Uint8Array, context: ReadContext): Promise<FileContents | undefined> {
  const head = headOf(bytes);
  if (OTHER_FORMATS.some((start) => head.startsWith(start)) || SVG.test(head)) return undefined;
  if (isPackedDocument(bytes)) {
    enforce('packedBytes', bytes.length);
    return PDF.test(head)
      ? (await import('./pdf/pdf.ts')).readPdf(bytes, context)
      : (await import('./office/office.ts')).readOffice(bytes, context);
  }
  enforce('fileBytes', bytes.length);
  if (head.startsWith('{\\rtf'))
    throw new ReadError(
      'The file is RTF, which is not read.',
      'Save it as .docx, or convert it with LibreOffice: soffice --headless --convert-to docx FILE',
    );
  const page = MIME_HEADERS.test(head)
    ? await (await import('./html/mhtml.ts')).unpackMhtml(bytes)
    : undefined;
  if (page) return openHtml(page.html, 'MHTML', page.doubts, context);

  const decoded = decode(bytes, context.codePage);
  if (OFFICE_XML.test(decoded.text.slice(0, 4096)))
    return (await import('./office/office.ts')).readOfficeXml(decoded.text, context);
  return isBinary(decoded.text) ? undefined : plainContents(decoded, context);
}
