/** The styles and list numbering of a Word 97 to 2003 file. */
import { parseProperties, type DocStorage, type Properties } from './doc-storage.ts';
import { ListCounter, type ListLevel } from './numbering.ts';

const NUMBER_FORMATS: Record<number, string | undefined> = {
  1: 'upperRoman',
  2: 'lowerRoman',
  3: 'upperLetter',
  4: 'lowerLetter',
  22: 'decimalZero',
  23: 'bullet',
  255: 'none',
};
const PARAGRAPH_STYLE = 1;
const CHARACTER_STYLE = 2;

/** Returns a function that gives the properties of a style, then those of the styles that it is based on. */
export function readStyles(storage: DocStorage): (style: number | undefined) => Properties[] {
  const sheet = storage.structure('styles');
  const styles: ({ base: number; sets: Properties[] } | undefined)[] = [];
  for (
    let at = 2 + sheet.readUInt16LE(0);
    styles.length < sheet.readUInt16LE(2);
    at += 2 + sheet.readUInt16LE(at)
  ) {
    const style = sheet.subarray(at + 2, at + 2 + sheet.readUInt16LE(at));
    const [kind, base] = style.length > 0 ? [style.readUInt16LE(2) & 15, style.readUInt16LE(2) >> 4] : [0, 0];
    const sets: Properties[] = [];
    const name = sheet.readUInt16LE(4);
    // A paragraph style has its paragraph's properties behind its own number, and then its characters'.
    const skips = kind === PARAGRAPH_STYLE ? [2, 0] : kind === CHARACTER_STYLE ? [0] : [];
    let next = skips.length > 0 ? name + 4 + 2 * style.readUInt16LE(name) : 0;
    for (const skip of skips) {
      const length = next + 2 <= style.length ? style.readUInt16LE(next) : 0;
      sets.push(parseProperties(style.subarray(next + 2 + skip, next + 2 + length)));
      next += 2 + length + (length % 2);
    }
    styles.push({ base, sets });
  }
  return (first) => {
    const sets: Properties[] = [];
    for (let style = styles[first ?? -1], hops = 0; style && hops < 20; style = styles[style.base], hops++)
      sets.push(...style.sets);
    return sets;
  };
}

function readLevel(data: Buffer, at: number): { level: ListLevel; end: number } {
  const text = at + 28 + data.readUInt8(at + 24) + data.readUInt8(at + 25);
  const end = text + 2 + 2 * data.readUInt16LE(text);
  // The characters 0 to 8 stand for the numbers of those levels.
  const template = data
    .toString('utf16le', text + 2, end)
    .replace(/[^\t-\uffff]/g, (depth) => `%${String(depth.charCodeAt(0) + 1)}`);
  return {
    level: {
      start: data.readInt32LE(at),
      format: NUMBER_FORMATS[data.readUInt8(at + 4)] ?? 'decimal',
      template,
    },
    end,
  };
}

/** Returns a function that gives the label of a list's next item. Lists are numbered from 1. */
export function readLists(storage: DocStorage): (list: number, depth: number) => string {
  const stored = storage.structure('lists', true);
  const uses = storage.structure('listUses');
  if (stored.length === 0 || uses.length === 0) return () => '';
  let at = 2 + 28 * stored.readUInt16LE(0);
  const definitions = new Map(
    Array.from({ length: stored.readUInt16LE(0) }, (_, index) => {
      const levels = Array.from({ length: stored.readUInt8(2 + 28 * index + 26) & 1 ? 1 : 9 }, () => {
        const { level, end } = readLevel(stored, at);
        at = end;
        return level;
      });
      return [stored.readInt32LE(2 + 28 * index), { levels, counter: new ListCounter() }];
    }),
  );

  const count = Math.min(uses.readUInt32LE(0), uses.length / 16);
  at = 4 + 16 * count;
  const lists = Array.from({ length: count }, (_, index) => {
    const { levels: shared = [], counter } = definitions.get(uses.readInt32LE(4 + 16 * index)) ?? {};
    const levels = [...shared];
    const restarts = new Map<number, number>();
    at += 4;
    for (let left = uses.readUInt8(4 + 16 * index + 12); left > 0; left--) {
      const start = uses.readInt32LE(at);
      const flags = uses.readUInt8(at + 4);
      const own = flags & 0x20 ? readLevel(uses, at + 8) : undefined;
      if (own) levels[flags & 15] = own.level;
      if (flags & 0x10) restarts.set(flags & 15, own?.level.start ?? start);
      at = own?.end ?? at + 8;
    }
    return { levels, restarts, counter };
  });
  return (number, depth) => {
    const list = lists[number - 1];
    const restart = list?.restarts.get(depth);
    list?.restarts.delete(depth);
    return list?.counter?.next(list.levels, depth, restart) ?? '';
  };
}
