/**
 * Follows a page's drawing commands. pdf.js's own text items will not do: they run the text of
 * neighbouring cells together, and do not say where each letter is or what lies over it.
 */
import { widthOf } from '../extent.ts';
import {
  boxOfPoints,
  heightOf,
  IDENTITY,
  intersection,
  outlinesOf,
  placed,
  shifted,
  times,
  toMatrix,
  type Box,
  type Matrix,
} from './geometry.ts';
import { initialState, lettersOf, paintOf, type Font, type Glyph, type State } from './graphics-state.ts';
import type { Library, PdfPage } from './library.ts';
import { addFill, addStroke, type Marks, type Paint } from './marks.ts';

type Operands = unknown[];
type Commands = Awaited<ReturnType<PdfPage['getOperatorList']>>;

const NOWHERE: Box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
/** A page may have little but a table's header, whose headings alone are turned. */
const MOST_LETTERS_IN_A_HEADER = 150;
const TEXT_MODE = { outline: 1, invisible: 3 };
/** A picture is drawn into this, as the matrix places it. */
const UNIT_SQUARE = [0, 0, 1, 1];
/** In points. A matrix that gives less only changes the units. */
const SMALLEST_PICTURE = 6;

const boxAt = (matrix: Matrix, [left = 0, top = 0, right = 0, bottom = 0]: number[]): Box =>
  boxOfPoints([
    placed(matrix, left, top),
    placed(matrix, right, top),
    placed(matrix, left, bottom),
    placed(matrix, right, bottom),
  ]);

class Painter {
  readonly marks: Marks;
  readonly #pageMatrix: Matrix;
  readonly #fonts: Map<string, Font | undefined>;
  readonly #isLayerShown: (layer: unknown) => boolean;
  #state: State;
  readonly #saved: State[] = [];
  readonly #layers: boolean[] = [];
  #lineStart = IDENTITY;
  #pen = IDENTITY;
  #order = 0;
  #textObject = 0;
  #clipsNextPath = false;
  /** Nothing has been drawn since the matrix last changed. */
  #isJustPlaced = false;

  constructor(
    page: Box,
    matrix: Matrix,
    fonts: Map<string, Font | undefined>,
    isLayerShown: (layer: unknown) => boolean,
  ) {
    this.marks = { page, letters: [], across: [], down: [], areas: [] };
    this.#pageMatrix = matrix;
    this.#fonts = fonts;
    this.#isLayerShown = isLayerShown;
    this.#state = initialState(matrix, page);
  }

  follow(name: string, operands: Operands, pathAction: string): void {
    this.#order++;
    // pdf.js is told to decode no pictures, and so leaves only the commands that would have placed one.
    if (name === 'restore' && this.#isJustPlaced) this.#addPicture();
    if (!/^(?:set|dependency|(?:begin|end)MarkedContent)/.test(name))
      this.#isJustPlaced = name === 'transform';
    if (name === 'constructPath')
      this.#drawPath(pathAction, (operands[1] as (ArrayLike<number> | null)[])[0] ?? []);
    else if (!this.#followText(name, operands)) this.#followGraphics(name, operands);
  }

  #followGraphics(name: string, operands: Operands): void {
    const state = this.#state;
    const [first] = operands;
    if (name === 'save') this.#saved.push({ ...state });
    else if (/^(?:restore|paintFormXObjectEnd|endGroup|endAnnotation)$/.test(name))
      this.#state = this.#saved.pop() ?? state;
    else if (name === 'transform') state.matrix = times(state.matrix, toMatrix(operands));
    else if (name === 'paintFormXObjectBegin') {
      this.#saved.push({ ...state });
      if (first) state.matrix = times(state.matrix, toMatrix(first));
    } else if (name === 'beginGroup') {
      this.#saved.push({ ...state });
      // A mask is drawn like any group, but only says how much of something else shows.
      state.groupOpacity *= (first as { smask?: unknown }).smask ? 0 : state.fillOpacity;
    } else if (name === 'beginAnnotation') {
      this.#saved.push(state);
      const matrix = times(times(this.#pageMatrix, toMatrix(operands[2])), toMatrix(operands[3]));
      this.#state = initialState(matrix, this.marks.page);
    } else if (name === 'clip' || name === 'eoClip') this.#clipsNextPath = true;
    else if (/^setFill(?:RGBColor|ColorN|Transparent)$/.test(name))
      state.fill = name === 'setFillRGBColor' ? String(first) : undefined;
    else if (/^setStroke(?:RGBColor|ColorN)$/.test(name))
      state.stroke = name === 'setStrokeRGBColor' ? String(first) : undefined;
    else if (name === 'setLineWidth') state.lineWidth = Number(first);
    else if (name === 'setGState')
      for (const [key, value] of first as [string, unknown][]) this.#setParameter(key, value);
    else if (name === 'shadingFill') this.#addBackdrop(state.clip);
    else if (name.startsWith('beginMarkedContent'))
      this.#layers.push(first !== 'OC' || this.#isLayerShown(operands[1]));
    else if (name === 'endMarkedContent') this.#layers.pop();
  }

  #setParameter(key: string, value: unknown): void {
    const state = this.#state;
    if (key === 'ca') state.fillOpacity = Number(value);
    else if (key === 'CA') state.strokeOpacity = Number(value);
    else if (key === 'LW') state.lineWidth = Number(value);
    else if (key === 'BM') state.isMixed = value !== 'source-over';
    else if (key === 'SMask' && value) state.isMixed = true;
  }

  /** Returns whether the command is one of text. */
  #followText(name: string, operands: Operands): boolean {
    const state = this.#state;
    const [first, second] = operands as [number, number];
    if (name === 'showText') this.#show(operands[0] as Glyph[]);
    else if (name === 'beginText') {
      this.#textObject++;
      this.#startLine(IDENTITY);
    } else if (name === 'setTextMatrix') this.#startLine(toMatrix(operands[0]));
    else if (name === 'moveText' || name === 'setLeadingMoveText') {
      this.#startLine(shifted(this.#lineStart, first, second));
      if (name === 'setLeadingMoveText') state.leading = -second;
    } else if (name === 'nextLine') this.#startLine(shifted(this.#lineStart, 0, -state.leading));
    else if (name === 'setFont') Object.assign(state, { font: this.#fonts.get(String(first)), size: second });
    else if (name === 'setLeading') state.leading = first;
    else if (name === 'setCharSpacing') state.letterGap = first;
    else if (name === 'setWordSpacing') state.wordGap = first;
    else if (name === 'setHScale') state.stretch = first / 100;
    else if (name === 'setTextRise') state.rise = first;
    else if (name === 'setTextRenderingMode') state.textMode = first % 4;
    else return false;
    return true;
  }

  #startLine(matrix: Matrix): void {
    this.#lineStart = matrix;
    this.#pen = matrix;
  }

  #paint(isStroke: boolean): Paint {
    const paint = paintOf(this.#state, isStroke, this.#order);
    // A layer that is switched off paints nowhere.
    return this.#layers.includes(false) ? { ...paint, clip: NOWHERE } : paint;
  }

  #show(glyphs: Glyph[]): void {
    const { textMode } = this.#state;
    const paint = this.#paint(textMode === TEXT_MODE.outline);
    if (textMode === TEXT_MODE.invisible) paint.opacity = 0;
    const { letters, pen } = lettersOf(glyphs, this.#state, this.#pen, {
      paint,
      textObject: this.#textObject,
    });
    for (const letter of letters) this.marks.letters.push(letter);
    this.#pen = pen;
  }

  /** `action` is such as `fill`, `closeStroke` or `endPath`. */
  #drawPath(action: string, path: ArrayLike<number>): void {
    const state = this.#state;
    const outlines = outlinesOf(path, state.matrix);
    const thickness = state.lineWidth * Math.hypot(state.matrix[0], state.matrix[1]);
    if (/fill/i.test(action)) addFill(this.marks, outlines, this.#paint(false));
    if (/stroke/i.test(action)) addStroke(this.marks, outlines, this.#paint(true), thickness);
    if (this.#clipsNextPath) state.clip = intersection(state.clip, boxOfPoints(outlines.flat()));
    this.#clipsNextPath = false;
  }

  #addPicture(): void {
    const paint = { ...this.#paint(false), colour: undefined };
    const box = intersection(boxAt(this.#state.matrix, UNIT_SQUARE), paint.clip);
    if (Math.min(widthOf(box), heightOf(box)) >= SMALLEST_PICTURE) this.marks.areas.push({ ...box, paint });
  }

  /** A gradient fills the clip, of which only the box is known. */
  #addBackdrop(box: Box): void {
    const { left, top, right, bottom } = box;
    const paint = { ...this.#paint(false), colour: undefined };
    this.marks.areas.push({
      ...box,
      paint,
      outlines: [
        [
          [left, top],
          [right, top],
          [right, bottom],
          [left, bottom],
        ],
      ],
    });
  }
}

async function fontsOf(
  page: PdfPage,
  { fnArray, argsArray }: Commands,
  { OPS }: Library,
): Promise<Map<string, Font | undefined>> {
  const fonts = new Map<string, Font | undefined>();
  for (const [index, command] of fnArray.entries()) {
    const name = command === OPS.setFont ? (argsArray[index] as [string])[0] : undefined;
    if (name && !fonts.has(name))
      fonts.set(name, await new Promise((loaded) => page.commonObjs.get(name, loaded) as unknown));
  }
  return fonts;
}

/** What a page draws, its form fields and stamps included. It is turned so that most of its text is upright. */
export async function marksOf(
  page: PdfPage,
  library: Library,
  isLayerShown: (layer: unknown) => boolean,
): Promise<Marks> {
  const commands = await page.getOperatorList({ annotationMode: library.AnnotationMode.ENABLE_STORAGE });
  const fonts = await fontsOf(page, commands, library);
  const names = new Map<unknown, string>(Object.entries(library.OPS).map(([name, code]) => [code, name]));
  const paint = (rotation: number): Marks => {
    const { width, height, transform } = page.getViewport({ scale: 1, rotation });
    const painter = new Painter(
      { left: 0, top: 0, right: width, bottom: height },
      toMatrix(transform),
      fonts,
      isLayerShown,
    );
    for (const [index, command] of commands.fnArray.entries()) {
      const operands = (commands.argsArray[index] ?? []) as Operands;
      painter.follow(names.get(command) ?? '', operands, names.get(operands[0]) ?? '');
    }
    return painter.marks;
  };
  const marks = paint(page.rotate);
  const turn = [90, 180, 270].find((degrees) => {
    const turned = marks.letters.filter(({ angle }) => angle === degrees).length;
    return turned > (turned > MOST_LETTERS_IN_A_HEADER ? 0.6 : 0.95) * marks.letters.length;
  });
  return turn ? paint((page.rotate + 360 - turn) % 360) : marks;
}
