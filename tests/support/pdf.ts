/** The smallest PDF with these pages of drawing commands, in Helvetica. `annotations` go on the first page. */
export function pdfOf(pages, annotations = '') {
  const resources =
    '<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>/XObject<</Picture 3 0 R>>/ExtGState<</Marker<</BM/Multiply>>>>>>';
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, page) => `${4 + 2 * page} 0 R`).join(' ')}]>>`,
    '<</Subtype/Image/Width 2/Height 2/ColorSpace/DeviceGray/BitsPerComponent 8/Length 4>>stream\nabcd\nendstream',
    ...pages.flatMap((commands, page) => [
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Resources${resources}/Contents ${5 + 2 * page} 0 R/Annots[${page ? '' : annotations}]>>`,
      `<</Length ${commands.length}>>stream\n${commands}\nendstream`,
    ]),
  ];
  const body = objects.map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`).join('');
  return Buffer.from(`%PDF-1.7\n${body}trailer\n<</Root 1 0 R>>\n%%EOF`, 'latin1');
}

export const textAt = (x, y, text, before = '') => `q BT /F 10 Tf ${before} ${x} ${y} Td (${text}) Tj ET Q\n`;
export const pictureAt = (x, y, width, height) => `q ${width} 0 0 ${height} ${x} ${y} cm /Picture Do Q\n`;

/** Rows 20 points apart, from y = 700 down, in columns that start at x = 50, 150, 250 and so on. */
export const rowsAt = (rows, before = '') =>
  rows
    .flatMap((cells, row) =>
      cells.map((text, column) => (text ? textAt(50 + 100 * column, 700 - 20 * row, text, before) : '')),
    )
    .join('');
