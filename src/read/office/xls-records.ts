/** The records of an `.xls` file's workbook stream. The layouts are those of [MS-XLS]. */

const CONTINUATION = 0x3c;
const SHEET = 0x85;

export interface StoredRecord {
  type: number;
  offset: number;
  /** A long record goes on in further parts. */
  parts: Buffer[];
}

export function recordsOf(stream: Buffer): StoredRecord[] {
  const records: StoredRecord[] = [];
  for (let offset = 0; offset + 4 <= stream.length; offset += 4 + stream.readUInt16LE(offset + 2)) {
    const type = stream.readUInt16LE(offset);
    const data = stream.subarray(offset + 4, offset + 4 + stream.readUInt16LE(offset + 2));
    if (type === CONTINUATION) records.at(-1)?.parts.push(data);
    else records.push({ type, offset, parts: [data] });
  }
  return records;
}

/** The records of each sheet, in the order of the workbook's list of them. */
export function recordsBySheet(records: StoredRecord[]): StoredRecord[][] {
  const starts = records.flatMap(({ type, parts: [data] }) =>
    type === SHEET && data ? [data.readUInt32LE(0)] : [],
  );
  const sheets = starts.map((): StoredRecord[] => []);
  let sheet: StoredRecord[] | undefined;
  for (const record of records) {
    sheet = sheets[starts.indexOf(record.offset)] ?? sheet;
    sheet?.push(record);
  }
  return sheets;
}
