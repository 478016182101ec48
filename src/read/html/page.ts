/** A whole HTML page, as a browser displays it. */
import { decodeHTML } from 'entities/decode';
import { DomUtils } from 'htmlparser2';
import { escapeHtml } from '../../common/html.ts';
import type { Doubt } from '../document.ts';
import { findHidden, mayHideSomething } from './hidden.ts';
import { applyEdits, parsePage, type Edit, type Page, type PageElement } from './tree.ts';

export interface DisplayedPage {
  /** The source without its hidden content. */
  visible: string;
  /** The same with each form field as its value, and without the rulers of a sheet. */
  displayed: string;
  doubts: Doubt[];
}

/** `<!-- saved from url=… -->`, a licence, `<?xml … ?>`: what may stand before a page's first tag. */
const PROLOGUE = /^(?:\s*(?:<!--[^]*?-->|<\?xml[^>]*>))*\s*/;
const PAGE_START = /^<(?:!doctype|html|head|meta|body)/i;
const FRAGMENT_START = /^<(?:h\d|p|div|table|b|center|font|style|title|link|span|section|article|main)\b/i;
/** A form field, or the cell that has the first column's letter. */
const SIGN_OF_CONTROLS = /<(?:select|input)\b|>A<\/(?:th|td|div)>/i;
const TEXT_INPUT = /^(?:text|number|date|search|)$/i;
/** `<br>` or `</div>`, where the file has no line end of its own. */
const LINE_END_TAG = /<(?:br ?\/?|\/p|\/div|\/tr)>(?![ \t]*\r?\n)/gi;
const TAG = /<[a-z/!][^<>]*>/gi;

/** `mayBeMarkdown` is asked only of a text that starts with a tag but is no whole page. */
export function isHtmlPage(text: string, mayBeMarkdown: () => boolean): boolean {
  const start = text.slice(PROLOGUE.exec(text)?.[0].length).slice(0, 20);
  if (PAGE_START.test(start) || /^\s*<\?xml/.test(text)) return true;
  return (
    FRAGMENT_START.test(start) && /<table/i.test(text) && text.trimEnd().endsWith('>') && !mayBeMarkdown()
  );
}

/** The text of a page that is typed in a `<pre>`, on the lines where it stands. */
export function withoutTags(html: string): string {
  return decodeHTML(html.replace(LINE_END_TAG, '\n').replace(TAG, (tag) => tag.replace(/[^\n]/g, '')));
}

function fieldValues(page: Page): Edit[] {
  const lists = DomUtils.getElementsByTagName('select', page).map((node) => {
    const options = DomUtils.getElementsByTagName('option', node);
    const chosen = options.find(({ attribs }) => 'selected' in attribs) ?? options[0];
    return { node, value: chosen ? DomUtils.textContent(chosen) : '' };
  });
  const boxes = DomUtils.getElementsByTagName('input', page)
    .filter(({ attribs }) => TEXT_INPUT.test(attribs.type ?? ''))
    .map((node) => ({ node, value: node.attribs.value ?? '' }));
  return [...lists, ...boxes].map(({ node, value }) => ({
    node,
    text: escapeHtml(value.replace(/\s+/g, ' ')),
  }));
}

/** The column letters and row numbers that an online sheet has around it when it is saved as a page. */
function sheetRulers(table: PageElement): Edit[] {
  const cellsOf = (row: PageElement): PageElement[] => row.children.filter((node) => 'attribs' in node);
  const textOf = (cell: PageElement | undefined): string => (cell ? DomUtils.textContent(cell).trim() : '');
  const [top, ...rows] = DomUtils.getElementsByTagName('tr', table);
  const letters = top ? cellsOf(top).map(textOf) : [];
  if (!top || letters[0] !== '' || !/^A B(?: [A-Z]{1,2})*$/.test(letters.filter(Boolean).join(' ')))
    return [];
  const numbers = rows.flatMap((row) => cellsOf(row).slice(0, 1));
  return numbers.every((cell) => /^\d*$/.test(textOf(cell)))
    ? [top, ...numbers].map((node) => ({ node, text: '' }))
    : [];
}

export function displayPage(html: string, readHidden: boolean): DisplayedPage {
  const mayHide = !readHidden && mayHideSomething(html);
  if (!mayHide && !SIGN_OF_CONTROLS.test(html)) return { visible: html, displayed: html, doubts: [] };
  const page = parsePage(html);
  const { edits, doubts } = mayHide ? findHidden(page, html) : { edits: [], doubts: [] };
  const controls = [
    ...fieldValues(page),
    ...DomUtils.getElementsByTagName('table', page).flatMap(sheetRulers),
  ];
  return { visible: applyEdits(html, edits), displayed: applyEdits(html, [...edits, ...controls]), doubts };
}
