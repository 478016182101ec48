/** remark spends most of its time inside table cells, so it is spared the rows that only need splitting at their pipes. */

/** Stands for such a row, so that remark still decides where its table ends. */
export const STAND_IN = '|x';

const DELIMITER_ROW = /^\|[ :]*-[-:| ]*$/; // |---|:-:|
/** What may start a link, a picture, a tag or struck text, or keep a pipe in its cell. */
const NEEDS_PARSING = /[[<~]|:\/\/|\\\|/;

/** The numbers of the lines under a delimiter row that have outer pipes and no markup: `| 1 | LOADCTL | CTL* |` */
export function findPlainRows(lines: string[]): Set<number> {
  const rows = new Set<number>();
  let isInTable = false;
  for (const [index, line] of lines.entries()) {
    isInTable &&= line.startsWith('|');
    if (!isInTable) isInTable = DELIMITER_ROW.test(line);
    else if (line.length > 1 && line.endsWith('|') && !NEEDS_PARSING.test(line)) rows.add(index + 1);
  }
  return rows;
}
