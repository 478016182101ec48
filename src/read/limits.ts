import { ReadError } from './document.ts';

const MIB = 1024 * 1024;

/** Far above any real log, and low enough that a stray huge file is refused at once. */
export const LIMITS = {
  fileBytes: 16 * MIB,
  packedBytes: 64 * MIB,
  listingBytes: 1024 * MIB,
  unpackedBytes: 64 * MIB,
  inflatedBytes: 1024 * MIB,
  lines: 500_000,
  markdownBytes: 6 * MIB,
  markdownLines: 150_000,
  markdownSigns: 600_000,
  markdownSignsInLine: 1000,
  pages: 2000,
  rows: 50_000,
  columns: 200,
  lineLength: 20_000,
  nesting: 200,
  folderDepth: 32,
} as const;

type Limit = keyof typeof LIMITS;

const WORDING: Record<Limit, string> = {
  fileBytes: 'The file is over the file size limit of % MiB.',
  packedBytes: 'The file is over the limit of % MiB for a PDF or an Office file.',
  listingBytes: 'The file is over the limit of % MiB for a listing.',
  inflatedBytes: 'With its empty rows, the file unpacks to more than the limit of % MiB.',
  unpackedBytes: 'The file unpacks to more than the unpacked size limit of % MiB.',
  lines: 'The file is over the limit of % lines.',
  markdownBytes: 'The file is over the limit of % MiB of Markdown.',
  markdownSignsInLine: 'The line is over the limit of % signs of Markdown, such as * and [.',
  markdownLines: 'The file is over the limit of % lines of Markdown.',
  markdownSigns: 'The file is over the limit of % signs of Markdown, such as * and [.',
  pages: 'The PDF is over the limit of % pages.',
  rows: 'The file is over the limit of % rows.',
  columns: 'The row is over the limit of % columns.',
  lineLength: 'The line is over the line length limit of % characters.',
  nesting: 'The markup is over the nesting limit of % levels.',
  folderDepth: 'The folder is over the nesting limit of % levels.',
};

export function enforce(limit: Limit, value: number, line?: number): void {
  if (value <= LIMITS[limit]) return;
  const amount = limit.endsWith('Bytes') ? LIMITS[limit] / MIB : LIMITS[limit];
  throw new ReadError(
    WORDING[limit].replace('%', amount.toLocaleString('en-US')),
    'If it holds run logs, split it up. If not, list it under `exclude` in runlog.yaml.',
    line,
  );
}
