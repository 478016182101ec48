import { createRequire } from 'node:module';

type CodePages = Record<number, { dec: string[] } | undefined>;

/** Windows numbers most national EBCDIC pages 20000 above IBM's own numbers. */
const WINDOWS_EBCDIC_OFFSET = 20_000;
const ISO_8859_OFFSET = 28_590;
const NICKNAMES: Record<string, number | undefined> = {
  latin1: 28_591,
  latin2: 28_592,
  latin9: 28_605,
  shiftjis: 932,
  sjis: 932,
};
/** The one multi-byte page that is read. */
const SHIFT_JIS = 932;

function tableOf(page: number): string[] | undefined {
  // Loaded on first use: most archives are UTF-8 throughout.
  const pages = createRequire(import.meta.url)('codepage/dist/sbcs.full.js') as CodePages;
  return pages[page]?.dec;
}

/** The number of a code page named like `windows-1250`, `cp850`, `ibm-273` or `iso-8859-1`. */
export function codePageNumber(name: string): number | undefined {
  const plain = name.toLowerCase().replace(/[-_ ]/g, '');
  const [, iso, number] = /^(?:iso8859(\d+)|(?:windows|cp|ibm|ebcdic|ccsid)?(\d+))$/.exec(plain) ?? [];
  const page = NICKNAMES[plain] ?? (iso ? ISO_8859_OFFSET + Number(iso) : Number(number));
  return page === SHIFT_JIS ? page : [page, WINDOWS_EBCDIC_OFFSET + page].find(tableOf);
}

export const isEbcdicPage = (page: number): boolean => tableOf(page)?.[0x40] === ' ';

export function decodeCodePage(bytes: Uint8Array, page: number): string {
  if (page === SHIFT_JIS) return new TextDecoder('shift_jis').decode(bytes);
  const codes = (tableOf(page) ?? []).map((character) => character.charCodeAt(0));
  const units = new Uint16Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) units[index] = codes[bytes[index] ?? 0] ?? 0xfffd;
  return new TextDecoder('utf-16le').decode(units);
}
