import { SEQUENCE_NUMBER } from './print-control.ts';

const SHORTEST_RECORD = 20;
const LONGEST_RECORD = 32_760;

/**
 * The length of fixed-length records that have no line ends. It divides the file's `size`, and it is
 * the divisor at which most records of `sample` start after padding and fewest words are cut in two.
 */
export function recordLengthOf(sample: string, size: number): number | undefined {
  let best = { length: 0, score: 0 };
  for (let length = SHORTEST_RECORD; length <= Math.min(LONGEST_RECORD, size / 2); length++) {
    if (size % length !== 0) continue;
    const score = scoreLength(sample, length);
    if (score > 0 && score >= best.score) best = { length, score };
  }
  return best.length || undefined;
}

export function splitRecords(text: string): string[] | undefined {
  const length = recordLengthOf(text, text.length);
  if (!length) return undefined;
  return Array.from({ length: text.length / length }, (_, index) =>
    text.slice(index * length, (index + 1) * length).replace(/(?<! ) +$/, ''),
  );
}

function scoreLength(text: string, length: number): number {
  let score = 0;
  for (let end = length; end < text.length; end += length) {
    const numbered = (length === 80 || length === 81) && SEQUENCE_NUMBER.test(text.slice(end - 8, end));
    const padded = text.startsWith('  ', end - 2);
    // Allows for a margin, as in an indented table.
    const starts = text.slice(end, end + 4) !== '    ';
    if (numbered || (padded && starts)) score += 1;
    else if (!padded) score -= text[end - 1] !== ' ' && text[end] !== ' ' ? 2 : 1;
  }
  return score;
}

/**
 * The records of a variable-length dataset, if the bytes are exactly that: each record behind a
 * descriptor word of its length and two zeros, and perhaps each block of records behind another.
 */
export function variableRecords(bytes: Uint8Array): Uint8Array[] | undefined {
  const records = splitAtDescriptors(bytes);
  const inBlocks = records?.map(splitAtDescriptors);
  return inBlocks?.every((block) => block !== undefined) ? inBlocks.flat() : records;
}

function splitAtDescriptors(bytes: Uint8Array): Uint8Array[] | undefined {
  const records: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) {
    const [high = 0, low = 0, ...reserved] = bytes.subarray(start, start + 4);
    const end = start + high * 256 + low;
    if (end < start + 4 || end > bytes.length || reserved.some(Boolean)) return undefined;
    records.push(bytes.subarray(start + 4, (start = end)));
  }
  return records.length > 0 ? records : undefined;
}
