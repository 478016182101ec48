import { cellText, type Cell, type Row } from '../read/document.ts';
import { flatten, stripNameMarkup } from '../read/markup.ts';
import { isConverterBlank, isPlaceholder } from '../read/words.ts';

export function plainCell(cell: Cell | undefined): string {
  return cell?.length ? flatten(stripNameMarkup(cellText(cell))) : '';
}

export function withoutPlaceholder(text: string): string {
  return isPlaceholder(text) ? '' : text;
}

export function isBlank(cell: Cell | undefined): boolean {
  return (
    !cell?.length ||
    (cell.length === 1 && (cell[0]?.text.length ?? 0) < 16 && !withoutPlaceholder(plainCell(cell)))
  );
}

/** `none` and `-` say that there is nothing, where a blank cell says nothing at all. */
export const isNone = (cell: Cell | undefined): boolean =>
  isBlank(cell) && isPlaceholder(plainCell(cell)) && !isConverterBlank(plainCell(cell));

/** A cell that a converter filled with `NaN` or a stray tag. */
const isFilledByConverter = (cell: Cell): boolean => {
  const text = cell.length === 1 ? cellText(cell) : '';
  return isConverterBlank(text) || (/^(?:<|&lt;)\/?\w+(?:>|&gt;)$/.test(text) && !plainCell(cell));
};

/** Empties the cells that a converter filled, and takes off the `.0` that it then gives to whole numbers. */
export function withoutConverterBlanks(rows: Row[]): Row[] {
  if (!rows.some((row) => row.cells.some(isFilledByConverter))) return rows;
  const whole = (cell: Cell): Cell =>
    cell.map((piece) => ({ ...piece, text: piece.text.replace(/^(\d+)\.0$/, '$1') }));
  return rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell) => (isFilledByConverter(cell) ? [] : whole(cell))),
  }));
}

/** Tells a step's row from a header, whose first heading never starts so. */
export const startsWithDigit = ({ cells }: Row): boolean => /^\d/.test(cells[0]?.[0]?.text ?? '');

export const filledCells = (row: Row): Cell[] => row.cells.filter((cell) => cell.length > 0);

/** `**Month end only**`, or bold in a format that has styles. */
export const isBold = (cell: Cell): boolean =>
  cell.length > 0 && cell.every(({ bold, text }) => bold === true || /^(\*\*|__)[^*_].*\1$/.test(text));
