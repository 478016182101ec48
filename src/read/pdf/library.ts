import { getResolvedPDFJS } from 'unpdf';

export type Library = Awaited<ReturnType<typeof getResolvedPDFJS>>;
export type PdfPage = Awaited<ReturnType<Awaited<ReturnType<Library['getDocument']>['promise']>['getPage']>>;

/** pdf.js needs a few features that Node 20 lacks. core-js adds only those that are missing. */
const FEATURES = ['iterator/index', 'array-buffer/transfer-to-fixed-length', 'set/intersection'];

export async function loadPdfJs(): Promise<Library> {
  if (!('Iterator' in globalThis))
    for (const feature of FEATURES) await import(/* @vite-ignore */ `core-js/es/${feature}.js`);
  return getResolvedPDFJS();
}
