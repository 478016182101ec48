/** The XML parts of an Office file, found through the zip's central directory. */
import { posix } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { fromBufferPromise, type Entry, type ZipFile } from 'yauzl';
import { enforce } from '../limits.ts';
import { elementsIn, parseXml } from './xml.ts';

export type Parts = Record<string, string | undefined>;

/** One of these makes a zip an Office file. */
const MAIN_PART = /^(?:word\/|xl\/|content\.xml$)/;
const XML_PART = /\.(?:xml|rels)$/i;
/** `<c r="A5" s="1"/>`, `<row r="5" s="1"></row>`: only formatting. What follows says where it is, so they can go. */
const EMPTY_CELL = /<(?:\w+:)?c (?=[^<>]*\br=")[^<>]*(?:\/>|><\/(?:\w+:)?c>)/g;
const EMPTY_ROW = /<(?:\w+:)?row (?=[^<>]*\br=")[^<>]*(?:\/>|>\s*<\/(?:\w+:)?row>)/g;
/** OpenDocument's rows do not say where they are, so a run of empty ones becomes one that is repeated. */
const EMPTY_OPEN_ROWS =
  /(?:<table:table-row(?![^<>]*rows-repeated)[^<>]*>(?:<table:table-cell(?![^<>]*(?:spanned|formula))[^<>]*\/>)*<\/table:table-row>){20,}/g;

/** A sheet may be formatted to its millionth row. */
function withoutEmptyRows(xml: string): string {
  return xml
    .replace(EMPTY_CELL, '')
    .replace(EMPTY_ROW, '')
    .replace(EMPTY_OPEN_ROWS, (rows) => {
      const count = rows.split('</table:table-row>').length - 1;
      return `<table:table-row table:number-rows-repeated="${String(count)}"/>`;
    });
}

/** Counts real bytes as they come, because the sizes that a zip declares may lie. */
class Unpacker {
  #inflated = 0;
  #kept = 0;

  async textOf(zip: ZipFile, entry: Entry): Promise<string> {
    let decoder: StringDecoder | undefined;
    let text = '';
    let rest = '';
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      enforce('inflatedBytes', (this.#inflated += chunk.length));
      decoder ??= new StringDecoder(chunk[0] === 0xff ? 'utf16le' : 'utf8');
      const fresh = decoder.write(chunk);
      const rowEnd = Math.max(fresh.lastIndexOf('row>') + 'row>'.length, fresh.lastIndexOf('<row '));
      const cut = rowEnd >= 'row>'.length ? rowEnd : 0;
      const kept = cut > 0 ? withoutEmptyRows(rest + fresh.slice(0, cut)) : '';
      rest = cut > 0 ? fresh.slice(cut) : rest + fresh;
      text += kept;
      enforce('unpackedBytes', (this.#kept += kept.length) + rest.length);
    }
    this.#kept += rest.length;
    return text + rest;
  }
}

/** Undefined if the zip is no Office file. */
export async function unpack(bytes: Uint8Array): Promise<Parts | undefined> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const zip = await fromBufferPromise(buffer, { validateEntrySizes: false });
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) if (XML_PART.test(entry.fileName)) entries.push(entry);
  if (!entries.some(({ fileName }) => MAIN_PART.test(fileName))) return undefined;
  const unpacker = new Unpacker();
  const parts = new Map<string, string>();
  for (const entry of entries) parts.set(entry.fileName, await unpacker.textOf(zip, entry));
  return Object.fromEntries(parts);
}

/** The parts that a part points at, with their ids and types. */
export function relationsOf(parts: Parts, name: string): { id?: string; type: string; part: string }[] {
  const folder = posix.dirname(name);
  return elementsIn(parseXml(parts[`${folder}/_rels/${posix.basename(name)}.rels`])).map(
    ({ attributes }) => ({
      id: attributes.Id,
      type: attributes.Type ?? '',
      part: posix.resolve('/', folder, attributes.Target ?? '').slice(1),
    }),
  );
}
