/** The lines of a text that is too large to hold, from its bytes a piece at a time. */
import { enforce } from '../limits.ts';
import { decodeCodePage } from './code-pages.ts';
import { decode } from './decode.ts';
import { LINE_END } from './lines.ts';
import { recordLengthOf } from './records.ts';

/** The first piece settles the encoding. */
function decoderFor(first: Uint8Array, codePage: number | undefined): (piece: Uint8Array) => string {
  // The piece may end inside a character of UTF-8.
  const whole = first.includes(0) ? first : first.subarray(0, first.lastIndexOf(0x0a) + 1 || undefined);
  const { encoding, page } = decode(whole, codePage);
  if (page !== undefined) return (piece) => decodeCodePage(piece, page);
  const decoder = new TextDecoder(encoding);
  return (piece) => decoder.decode(piece, { stream: true });
}

/** `size` is that of all the pieces, which fixed-length records with no line ends must divide. */
export function* linesOfPieces(
  pieces: Iterable<Uint8Array>,
  size: number,
  codePage?: number,
): Generator<string> {
  let decodePiece: ((piece: Uint8Array) => string) | undefined;
  let recordLength: number | undefined;
  let rest = '';
  for (const piece of pieces) {
    const isFirst = !decodePiece;
    decodePiece ??= decoderFor(piece, codePage);
    const text = rest + decodePiece(piece);
    if (isFirst && !/[\r\n]/.test(text.slice(0, 4096))) recordLength = recordLengthOf(text, size);
    if (recordLength) {
      const end = text.length - (text.length % recordLength);
      for (let start = 0; start < end; start += recordLength) yield text.slice(start, start + recordLength);
      rest = text.slice(end);
    } else {
      // A piece may end between the two characters of a line end.
      const end = text.length - (/\r{1,2}$/.exec(text.slice(-2))?.[0].length ?? 0);
      const lines = text.slice(0, end).split(LINE_END);
      rest = (lines.pop() ?? '') + text.slice(end);
      enforce('fileBytes', rest.length);
      yield* lines;
    }
  }
  yield rest;
}
