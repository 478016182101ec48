/** Tells the Office formats apart. Each reader loads only when its format turns up. */
import type { ReadContext } from '../context.ts';
import { ReadError, type Document, type FileContents } from '../document.ts';
import { documentsOf } from './sheet.ts';
import { descendants, find, parseXml, type Element } from './xml.ts';
import { unpack } from './zip.ts';

/** The name of a zip's first part, if it is an Office file's. */
const OFFICE_PART =
  /mimetype|_rels|\.xml|word[\\/]|xl[\\/]|docProps|Configurations2|META-INF|Thumbnails|customXml/;

const contentsOf = (form: string, documents: Document[]): FileContents => ({
  form,
  documents: () => documents,
});

/** Undefined for a container that holds something else, such as a plain zip or a presentation. */
export async function readOffice(bytes: Uint8Array, context: ReadContext): Promise<FileContents | undefined> {
  const isZip = bytes[0] !== 0xd0;
  try {
    return await (isZip ? readZipped(bytes, context) : readCompound(bytes, context));
  } catch (error) {
    if (error instanceof ReadError) throw error;
    if (isZip && !OFFICE_PART.test(Buffer.from(bytes.subarray(30, 90)).toString('latin1'))) return undefined;
    throw new ReadError(
      'The file is a damaged or cut-off Office document.',
      'Open it in Word, Excel or LibreOffice and save it again.',
    );
  }
}

/** Reads Excel 2003 XML, or OpenDocument in one flat file. */
export async function readOfficeXml(xml: string, context: ReadContext): Promise<FileContents | undefined> {
  const root = parseXml(xml);
  if (root.name !== 'Workbook') return readOpenDocument(root, root, context);
  return contentsOf('Excel', documentsOf((await import('./xml-workbook.ts')).readXmlWorkbook(root), context));
}

async function readZipped(bytes: Uint8Array, context: ReadContext): Promise<FileContents | undefined> {
  const parts = await unpack(bytes);
  if (!parts) return undefined;
  const has = (prefix: string): boolean => Object.keys(parts).some((part) => part.startsWith(prefix));
  if (has('word/')) return contentsOf('Word', [(await import('./docx.ts')).readDocx(parts, context)]);
  if (has('xl/') && !has('xl/workbook.xml'))
    throw new ReadError('The file is a binary workbook (.xlsb), which is not read.', 'Save it as .xlsx.');
  if (has('xl/'))
    return contentsOf('Excel', documentsOf((await import('./xlsx.ts')).readXlsx(parts), context));
  if (descendants(parseXml(parts['META-INF/manifest.xml']), 'encryption-data').length > 0)
    throw new ReadError('The file has a password.', 'Open it in LibreOffice and save it without one.');
  return readOpenDocument(parseXml(parts['content.xml']), parseXml(parts['styles.xml']), context);
}

async function readOpenDocument(
  content: Element,
  styles: Element,
  context: ReadContext,
): Promise<FileContents | undefined> {
  if (find(content, 'body', 'text'))
    return contentsOf('OpenDocument text', [(await import('./odt.ts')).readOdt(content, styles, context)]);
  if (!find(content, 'body', 'spreadsheet')) return undefined;
  const sheets = (await import('./ods.ts')).readOds(content, styles);
  return contentsOf('OpenDocument spreadsheet', documentsOf(sheets, context));
}

async function readCompound(bytes: Uint8Array, context: ReadContext): Promise<FileContents | undefined> {
  const { default: cfb } = await import('cfb');
  const container = cfb.read(Buffer.from(bytes), { type: 'buffer' });
  const streamOf = (name: string): Buffer => Buffer.from(cfb.find(container, `/${name}`)?.content ?? []);
  if (streamOf('EncryptedPackage').length > 0)
    throw new ReadError('The file has a password.', 'Open it in Word or Excel and save it without one.');
  if (streamOf('WordDocument').length > 0)
    return contentsOf('Word', [(await import('./doc.ts')).readDoc(streamOf, context)]);
  const workbook = ['Workbook', 'Book'].map(streamOf).find((stream) => stream.length > 0);
  return (
    workbook && contentsOf('Excel', documentsOf((await import('./xls.ts')).readXls(bytes, workbook), context))
  );
}
