import type { ReadContext } from '../context.ts';
import { ReadError, type Block, type FileContents } from '../document.ts';
import { enforce } from '../limits.ts';
import { withTypedTables } from '../text/typed-tables.ts';
import { marksOf } from './commands.ts';
import { loadPdfJs } from './library.ts';
import { PageReader } from './pages.ts';

interface Annotation {
  id: string;
  subtype: string;
  contentsObj?: { str: string };
  fieldValue?: unknown;
  hasAppearance?: boolean;
}

/** Kinds of annotation whose text is on the page, or is no one's comment. */
const NO_COMMENT = /^(?:Widget|Link|FreeText|Popup|Watermark)$/;

/** Reads a PDF: tables by their lines or their headers, and all else by the position of its words. */
export async function readPdf(bytes: Uint8Array, context: ReadContext): Promise<FileContents> {
  const pages = new PageReader(context);
  try {
    await readPages(bytes, pages);
  } catch (error) {
    if (error instanceof ReadError) throw error;
    throw (error as Error).name === 'PasswordException'
      ? new ReadError('The PDF has a password.', 'Save a copy without one.')
      : new ReadError('The file is a damaged or cut-off PDF.', 'Open it in a PDF reader and save it again.');
  }
  const { lines, prose, tables, held, doubts } = pages;
  if (!lines.some((line) => line.trim()))
    throw new ReadError(
      'The PDF has no text: it is a scan, or only pictures.',
      'Run it through text recognition, such as ocrmypdf, and check the names that come out.',
    );
  const blocks = (): Block[] =>
    [...withTypedTables(undefined, prose, context.headings), ...tables].sort((a, b) => a.line - b.line);
  return {
    form: 'PDF',
    lines: () => lines,
    documents: () => [{ blocks: blocks(), lines, held, markup: false, doubts }],
  };
}

/** The notes that open only on a click, or that have no drawing. */
const commentsIn = (annotations: Annotation[]): string[] =>
  annotations.flatMap(({ subtype, contentsObj, hasAppearance }) =>
    NO_COMMENT.test(subtype) && (hasAppearance || subtype !== 'FreeText') ? [] : contentsObj?.str || [],
  );

async function readPages(bytes: Uint8Array, reader: PageReader): Promise<void> {
  const library = await loadPdfJs();
  // Pictures are never decoded. pdf.js takes over the bytes that it is given, so it gets a copy.
  const loading = library.getDocument({
    data: Uint8Array.from(bytes),
    verbosity: 0,
    maxImageSize: 1,
    disableFontFace: true,
    useSystemFonts: true,
  });
  try {
    const file = await loading.promise;
    enforce('pages', file.numPages);
    const layers = await file.getOptionalContentConfig();
    const isShown = (layer: unknown): boolean => !layer || Boolean(layers.isVisible(layer));
    for (let number = 1; number <= file.numPages; number++) {
      const page = await file.getPage(number);
      const annotations = (await page.getAnnotations()) as Annotation[];
      // A field that was filled by a program may have a value and no drawing of it. pdf.js draws one for a value that it is given.
      for (const { id, fieldValue, hasAppearance } of annotations)
        if (fieldValue && !hasAppearance)
          file.annotationStorage.setValue(id, { value: [fieldValue].flat()[0] });
      reader.read(await marksOf(page, library, isShown), number, commentsIn(annotations));
      page.cleanup();
    }
    reader.finish();
  } finally {
    await loading.destroy();
  }
}
