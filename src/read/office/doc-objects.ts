/** The pictures and form fields of a Word 97 to 2003 file. The layouts are those of [MS-DOC]. */

const TWIPS_IN_A_POINT = 20;
const DROP_DOWN = 2;
/** In place of a choice: the field shows its default. */
const NO_CHOICE = 25;
/** Between a field's default and its entries stand its format, two help texts and two macros. */
const TEXTS_BEFORE_ENTRIES = 5;

interface Size {
  width: number;
  height: number;
}

/** The size in points of a picture in a line, from its header. Its scale is in thousandths. */
export function sizeOfPicture(data: Buffer): Size {
  const sideAt = (at: number): number =>
    (data.readInt16LE(at) * data.readUInt16LE(at + 4)) / 1000 / TWIPS_IN_A_POINT;
  return data.length < 36 ? { width: 0, height: 0 } : { width: sideAt(28), height: sideAt(30) };
}

/** The sizes of the floating shapes. */
export function sizesOfShapes(anchors: Buffer): Size[] {
  const count = Math.max(0, Math.floor((anchors.length - 4) / 30));
  return Array.from({ length: count }, (_, order) => {
    const shape = 4 * (count + 1) + 26 * order;
    const sideAt = (at: number): number =>
      (anchors.readInt32LE(shape + at + 8) - anchors.readInt32LE(shape + at)) / TWIPS_IN_A_POINT;
    return { width: sideAt(4), height: sideAt(8) };
  });
}

/** What a drop-down field shows. Empty for a field of another kind, whose result is in the text. */
export function choiceOf(data: Buffer): string {
  let at = data.length > 6 ? data.readUInt16LE(4) : Infinity;
  // A link's data stands in the same place, and starts otherwise.
  if (at + 6 > data.length || data.readInt32LE(at) !== -1) return '';
  at += 4;
  const flags = data.readUInt16LE(at);
  if ((flags & 3) !== DROP_DOWN) return '';
  const nextText = (closingBytes: number): string => {
    const start = at + 2;
    const end = start + 2 * data.readUInt16LE(at);
    at = end + closingBytes;
    return data.toString('utf16le', start, end);
  };
  at += 6;
  nextText(2); // its name
  const chosen = ((flags >> 2) & 31) === NO_CHOICE ? data.readUInt16LE(at) : (flags >> 2) & 31;
  at += 2;
  for (let skipped = 0; skipped < TEXTS_BEFORE_ENTRIES; skipped++) nextText(2);
  const count = data.readUInt16LE(at + 2);
  at += 6;
  return Array.from({ length: count }, () => nextText(0))[chosen] ?? '';
}
