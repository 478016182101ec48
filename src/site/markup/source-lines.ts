/** A file's lines, numbered, each with an anchor. */
import { Html, markup, render, type Content } from '../../common/html.ts';
import { MASK } from '../../privacy/published.ts';

/** HTML cannot hold control characters, so they are shown by their signs. */
export function visibleText(text: string): string {
  return text.replace(/[^\t\n -\uffff]/g, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));
}

export function numberedLine(number: number, content: Content, className?: string): Content {
  return markup`<div id=L${number}${className && markup` class=${className}`}><a href="#L${number}">${number}</a>${content}</div>`;
}

const MASK_MARKUP = `<span class=masked role=img aria-label="not published">${MASK}</span>`;

/** A line of JCL or of a listing. No link's address holds a mask, since a masked name has no page. */
export function lineWithMasks(number: number, content: Content, className?: string): Content {
  return numberedLine(number, new Html(render(content).replaceAll(MASK, MASK_MARKUP)), className);
}

/** A table lines up the columns of tab-separated lines. Any other line runs across it. */
export function tabbedLines(lines: string[], firstLine: number): Content {
  const rows = lines.map((line) => line.split('\t'));
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 1);
  const row = (cells: string[], index: number): Content =>
    markup`<tr id=L${firstLine + index}><td><a href="#L${firstLine + index}">${firstLine + index}</a>${cells.length > 1 ? cells.map((cell) => markup`<td>${cell}`) : markup`<td colspan=${width}>${cells[0]}`}`;
  return markup`<table role=presentation>${rows.map(row)}</table>`;
}
