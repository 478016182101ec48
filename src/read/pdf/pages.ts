/** Gathers a PDF's pages into lines: one for each line of text, and one for each row of a table. */
import {
  hiddenContent,
  mayShowTable,
  tableOf,
  unreadPicture,
  unreadText,
  type Doubt,
  type Passage,
  type Table,
} from '../document.ts';
import type { ReadContext } from '../context.ts';
import { widthOf } from '../extent.ts';
import { enforce } from '../limits.ts';
import { rowLine } from '../rendition.ts';
import type { Line } from '../text/lines.ts';
import { heightOf, holds } from './geometry.ts';
import type { Letter, Marks } from './marks.ts';
import { goesOnFrom, hasLoweredCells, mendRowAcrossPages, type PlacedRow } from './page-breaks.ts';
import { findTables } from './page-tables.ts';
import { snippetsOf, usualSizeOf, withoutLetters, type Snippet } from './snippets.ts';
import { toRow, type PageTable } from './table.ts';
import { headingLevelOf, textOf, toLines, typeset, type TextLine } from './text-lines.ts';
import { hiddenLetters, showsThrough } from './visibility.ts';
import { findWatermarks } from './watermarks.ts';

/** Baselines further apart than this many font sizes have a blank line between them. */
const PARAGRAPH_GAP = 1.7;
/** Running heads and feet stand within this share of the page's height from its edge. */
const MARGIN = 0.16;
const MOST_LINES_IN_A_MARGIN = 3;

const withoutDigits = (line: TextLine): string => textOf(line).replace(/\d/g, '');

export class PageReader {
  readonly lines: string[] = [];
  readonly prose: Line[] = [];
  readonly tables: Table[] = [];
  readonly doubts: Doubt[] = [];
  readonly held: Passage[] = [];
  readonly #context: ReadContext;
  readonly #habit = { isByCell: false };
  /** Watermarks, and turned text outside tables. Each is shown once, at the end. */
  readonly #asides = new Set<string>();
  /** The table that the page before ends in, and its last row. */
  #unfinished: { table: PageTable; last?: PlacedRow } | undefined;
  /** The first lines of the page before. */
  #runningHeads = new Set<string>();
  #rows = 0;

  constructor(context: ReadContext) {
    this.#context = context;
  }

  /** `comments` are the page's notes that open only on a click. */
  read(marks: Marks, page: number, comments: string[]): void {
    const firstLine = this.lines.length + 1;
    const place = `on page ${String(page)}`;
    const { text, watermarks } = this.#visibleText(marks, page, firstLine);
    if (this.#context.readHidden) for (const comment of comments) this.#asides.add(comment);
    else if (comments.length > 0) this.doubts.push(hiddenContent(`A comment ${place}`, firstLine));
    this.#reportPictures(marks, text, page, firstLine);

    const { headings } = this.#context;
    const { tables, rest } = findTables(text, {
      marks,
      headings,
      habit: this.#habit,
      unfinished: this.#unfinished?.table,
    });
    const turned = new Set(rest.filter(({ angle }) => angle !== 0));
    for (const watermark of watermarks) this.#asides.add(watermark.text);
    for (const snippet of text) {
      if (turned.has(snippet.letters[0] as Letter)) this.#asides.add(snippet.text);
      else this.held.push({ text: snippet.text, place });
    }
    if (page > 1) this.#addText('', { newPage: true });
    this.#addInOrder(
      toLines(
        rest.filter(({ angle }) => angle === 0),
        [],
      ),
      tables,
      marks,
      usualSizeOf(text),
    );
  }

  finish(): void {
    for (const text of this.#asides) {
      this.#addText('');
      this.#addText(text.replace(/\s+/g, ' '));
      this.held.push({ text });
    }
  }

  #visibleText(marks: Marks, page: number, line: number): { text: Snippet[]; watermarks: Snippet[] } {
    const snippets = snippetsOf(marks.letters);
    const watermarks = findWatermarks(snippets, marks).filter(
      (snippet) => this.#context.readHidden || showsThrough(snippet, marks.areas),
    );
    const others = snippets.filter((snippet) => !watermarks.includes(snippet));
    const hidden = this.#context.readHidden ? new Set<Letter>() : hiddenLetters(others, marks.areas);
    if (hidden.size === 0) return { text: others, watermarks };
    this.doubts.push(hiddenContent(`Text that page ${String(page)} does not show`, line));
    return { text: others.flatMap((snippet) => withoutLetters(snippet, hidden)), watermarks };
  }

  #reportPictures({ areas }: Marks, snippets: Snippet[], page: number, line: number): void {
    // One with text over it is a background, or a scan that has been through text recognition.
    const hasPicture = areas.some(
      (area) =>
        !area.outlines &&
        mayShowTable(widthOf(area), heightOf(area)) &&
        !snippets.some(({ letters }) => holds(area, (letters[0] as Letter).centre)),
    );
    if (snippets.length === 0 && (page > 1 || hasPicture))
      this.doubts.push(unreadText(`Page ${String(page)} has no text: it is blank, or a scan.`, line));
    else if (hasPicture) this.doubts.push(unreadPicture(`on page ${String(page)}`, line));
  }

  #addInOrder(textLines: TextLine[], tables: PageTable[], { across, page }: Marks, usualSize: number): void {
    const texts = typeset(textLines);
    // A heading may stand as high on the page as a running head, but it is new, and in larger type than the table.
    const tableSize =
      this.#unfinished?.table.rows.at(-1)?.cells.flatMap(({ lines }) => lines)[0]?.size ?? Infinity;
    const isNewHeading = (line: TextLine): boolean =>
      line.size > 1.15 * tableSize && !this.#runningHeads.has(withoutDigits(line));
    const isOnlyMargin = (some: TextLine[], edge: number): boolean =>
      some.length <= MOST_LINES_IN_A_MARGIN &&
      some.every(({ y }) => Math.abs(y - edge) < MARGIN * page.bottom);
    const [first] = tables;
    const last = tables.at(-1);
    const above = textLines.filter(({ y }) => y < (first?.top ?? 0));
    if (!first || !isOnlyMargin(above, 0) || above.some(isNewHeading)) this.#unfinished = undefined;
    const levels = textLines.map((line) =>
      this.#runningHeads.has(withoutDigits(line)) ? undefined : headingLevelOf(line, usualSize),
    );
    this.#runningHeads = new Set(textLines.slice(0, MOST_LINES_IN_A_MARGIN).map(withoutDigits));

    const waiting = [...tables];
    const addTablesAbove = (y: number): void => {
      while ((waiting[0]?.top ?? Infinity) < y) {
        const table = waiting.shift() as PageTable;
        this.#addTable(table, table === first);
      }
    };
    for (const [index, { y, size }] of textLines.entries()) {
      addTablesAbove(y);
      const lastY = textLines[index - 1]?.y ?? y;
      // A line across the page parts rows, as a blank line does.
      const isRuledOff = across.some(
        ({ at, from, to }) => at > lastY && at < y - size / 2 && to - from > 20 * size,
      );
      if (y - lastY > PARAGRAPH_GAP * size || isRuledOff) this.#addText('');
      this.#addText(texts[index] ?? '', { level: levels[index] });
    }
    addTablesAbove(Infinity);
    if (
      !last ||
      !isOnlyMargin(
        textLines.filter(({ y }) => y > last.bottom),
        page.bottom,
      )
    )
      this.#unfinished = undefined;
  }

  #addText(text: string, traits?: Pick<Line, 'newPage' | 'level'>): void {
    const number = this.lines.push(text);
    enforce('lines', number);
    enforce('lineLength', text.length, number);
    this.prose.push({ text, number, ...traits });
  }

  #addTable(table: PageTable, startsPage: boolean): void {
    enforce('rows', (this.#rows += table.rows.length));
    const isLowered = hasLoweredCells(table.rows.slice(Number(table.hasHeader)));
    const placed = table.rows.map((source): PlacedRow => {
      const row = toRow(source, table.edges, this.lines.length + 1);
      this.lines.push(rowLine(row));
      return { source, row, isLowered };
    });
    const before = this.#unfinished;
    const continued =
      before !== undefined && (startsPage || !table.isRuled) && goesOnFrom(table, before.table);
    if (continued && table.roles.length === 0)
      Object.assign(table, { roles: before.table.roles, columns: before.table.columns });
    const rows = placed.map(({ row }) => row);
    const body = placed.slice(Number(table.hasHeader));
    if (continued && startsPage && before.last && body[0])
      mendRowAcrossPages(before.last, body[0], before.table.roles, this.#context.headings);

    this.tables.push({ ...tableOf(rows), continued: continued && !table.hasHeader });
    this.#unfinished = { table, last: placed.at(-1) };
  }
}
