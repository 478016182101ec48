/** Writes a log in a look, as a web page and as a Word file. */
import { escapeHtml } from '../../src/common/html.ts';
import type { WrittenLog } from '../generate/layouts.ts';
import { wordPackage, wordPart } from '../generate/office.ts';
import { stretchesOf, type Look } from './looks.ts';

const FOOTER = 'Payroll Services, for internal use';
const SHADE = 'dde4ee';

const isShaded = ({ rules }: Look, row: number): boolean => rules === 'shading' && row % 2 === 0;

export function styledPage(log: WrittenLog, look: Look): string {
  const points = (length: number): string => `${length.toFixed(1)}pt`;
  const line = '0.75pt solid';
  const borders = {
    grid: `td,th{border:${line}}`,
    columns: `td+td,th+th{border-left:${line}}`,
    rows: `td,th{border-bottom:${line}}`,
    header: `th{border-bottom:${line}}`,
    shading: '',
    none: '',
  };
  const css = `
    @page{size:${look.paper.map(points).join(' ')};margin:${points(look.margin)};
      ${look.footer ? `@bottom-left{content:"${FOOTER}";font-size:8pt}@bottom-right{content:"Page " counter(page);font-size:8pt}` : ''}}
    body{margin:0;font:${points(look.size)} "${look.font}"}
    table{border-collapse:collapse;table-layout:fixed;width:100%;${look.framed ? `border:${line}` : ''}}
    td,th{padding:${points(look.padding / 2)} ${points(look.padding)};overflow-wrap:break-word;
      text-align:${look.align};vertical-align:${look.verticalAlign.replace('center', 'middle')}}
    th{text-align:${look.headerAlign}} ${borders[look.rules]}
    ${look.turnedHeader ? 'th{writing-mode:sideways-lr;white-space:nowrap}' : ''}
    .shaded{background:#${SHADE};print-color-adjust:exact}
    .watermark{position:fixed;top:20%;left:20%;font:bold 70pt sans-serif;color:rgba(200,0,0,.2);
      ${look.watermark === 'slanted' ? 'transform:rotate(-35deg)' : ''}}`;
  const paragraphs = (texts: string[]): string => texts.map((text) => `<p>${escapeHtml(text)}</p>`).join('');
  const tables = stretchesOf(log, look).map(({ rows, widths }) => {
    const [header = '', ...body] = rows.map((cells, row) => {
      const tag = row === 0 ? 'th' : 'td';
      return `<tr${isShaded(look, row) ? ' class=shaded' : ''}>${cells.map((text) => `<${tag}>${escapeHtml(text)}</${tag}>`).join('')}</tr>`;
    });
    const columns = widths.map((width) => `<col style="width:${points(width)}">`).join('');
    return `<table>${columns}${look.repeatedHeader === 'each-page' ? `<thead>${header}</thead>` : header}${body.join('')}</table>`;
  });
  return `<!doctype html><style>${css}</style>${paragraphs(log.title)}<div style="height:${points(look.spaceAbove)}"></div>
    ${tables.join('')}${paragraphs(log.legend)}${look.watermark === 'none' ? '' : '<div class=watermark>DRAFT</div>'}`;
}

const twips = (points: number): string => String(Math.round(points * 20));

const WORD_WATERMARKS = {
  none: '',
  // As Word's own command makes it.
  slanted:
    '<v:shape type="#_x0000_t136" style="position:absolute;width:400pt;height:160pt;rotation:315;z-index:-1;mso-position-horizontal:center;mso-position-vertical:center;mso-position-vertical-relative:margin" fillcolor="silver" stroked="f"><v:textpath string="DRAFT"/></v:shape>',
  upright:
    '<v:rect style="position:absolute;margin-left:60pt;margin-top:70pt;width:380pt;height:120pt;z-index:-1" filled="f" stroked="f"><v:textbox><w:txbxContent><w:p><w:r><w:rPr><w:color w:val="CCCCCC"/><w:sz w:val="160"/></w:rPr><w:t>DRAFT</w:t></w:r></w:p></w:txbxContent></v:textbox></v:rect>',
};

function wordTable(
  log: WrittenLog,
  look: Look,
  paragraph: (text: string, properties: string, bold?: boolean) => string,
): string {
  const stretches = stretchesOf(log, look).map(({ rows, widths }) => {
    let edge = 0;
    return { rows, edges: [0, ...widths.map((width) => Math.round((edge += width)))] };
  });
  // One table has one grid, with the edges of all its rows.
  const grid = [...new Set(stretches.flatMap(({ edges }) => edges))].sort((a, b) => a - b);
  const border = (side: string): string => `<w:${side} w:val="single" w:sz="4"/>`;
  const sides = [
    ...(look.framed || look.rules === 'grid' ? ['top', 'left', 'bottom', 'right'] : []),
    ...(look.rules === 'grid' || look.rules === 'rows' ? ['insideH'] : []),
    ...(look.rules === 'grid' || look.rules === 'columns' ? ['insideV'] : []),
  ];
  const rows = stretches.flatMap(({ rows: own, edges }) =>
    own.map((cells, row) => {
      const written = cells.map((text, column) => {
        const left = edges[column] ?? 0;
        const right = edges[column + 1] ?? 0;
        const properties = [
          `<w:tcW w:w="${twips(right - left)}" w:type="dxa"/><w:gridSpan w:val="${String(grid.indexOf(right) - grid.indexOf(left))}"/>`,
          row === 0 && look.rules === 'header' ? `<w:tcBorders>${border('bottom')}</w:tcBorders>` : '',
          isShaded(look, row) ? `<w:shd w:val="clear" w:fill="${SHADE}"/>` : '',
          row === 0 && look.turnedHeader ? '<w:textDirection w:val="btLr"/>' : '',
          `<w:vAlign w:val="${look.verticalAlign}"/>`,
        ];
        return `<w:tc><w:tcPr>${properties.join('')}</w:tcPr>${paragraph(text, `<w:jc w:val="${row === 0 ? look.headerAlign : look.align}"/>`, row === 0)}</w:tc>`;
      });
      const height = look.turnedHeader ? `<w:trHeight w:val="${twips(8 * look.size)}"/>` : '';
      const header = `<w:trPr>${height}${look.repeatedHeader === 'each-page' ? '<w:tblHeader/>' : ''}</w:trPr>`;
      return `<w:tr>${row === 0 ? header : ''}${written.join('')}</w:tr>`;
    }),
  );
  const margins = ['left', 'right'].map((side) => `<w:${side} w:w="${twips(look.padding)}" w:type="dxa"/>`);
  const columns = grid
    .slice(1)
    .map((edge, index) => `<w:gridCol w:w="${twips(edge - (grid[index] ?? 0))}"/>`);
  return `<w:tbl><w:tblPr><w:tblW w:w="${twips(grid.at(-1) ?? 0)}" w:type="dxa"/><w:tblBorders>${sides.map(border).join('')}</w:tblBorders><w:tblLayout w:type="fixed"/><w:tblCellMar>${margins.join('')}</w:tblCellMar></w:tblPr><w:tblGrid>${columns.join('')}</w:tblGrid>${rows.join('')}</w:tbl>`;
}

export function styledWordFile(log: WrittenLog, look: Look): Uint8Array {
  const paragraph = (text: string, properties = '', bold = false): string =>
    `<w:p><w:pPr>${properties}</w:pPr><w:r><w:rPr><w:rFonts w:ascii="${look.font}" w:hAnsi="${look.font}"/>${bold ? '<w:b/>' : ''}<w:sz w:val="${String(2 * look.size)}"/></w:rPr><w:t xml:space="preserve">${escapeHtml(text)}</w:t></w:r></w:p>`;
  const [width, height] = look.paper;
  const margins = ['top', 'right', 'bottom', 'left'].map((side) => `w:${side}="${twips(look.margin)}"`);
  const body = [
    ...log.title.map((text) => paragraph(text)),
    paragraph('', `<w:spacing w:after="${twips(look.spaceAbove)}"/>`),
    wordTable(log, look, paragraph),
    ...log.legend.map((text) => paragraph(text)),
    `<w:sectPr><w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="${twips(width)}" w:h="${twips(height)}"/><w:pgMar ${margins.join(' ')} w:header="400" w:footer="400"/></w:sectPr>`,
  ];
  const watermark = WORD_WATERMARKS[look.watermark];
  return wordPackage(body.join(''), {
    'word/header.xml': wordPart(
      'hdr',
      `<w:p>${watermark && `<w:r><w:pict>${watermark}</w:pict></w:r>`}</w:p>`,
    ),
    'word/footer.xml': wordPart('ftr', paragraph(look.footer ? FOOTER : '')),
  });
}
