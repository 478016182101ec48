/** The settings with which a PDF page paints, and the letters that they make of glyphs. */
import { shifted, times, type Box, type Matrix } from './geometry.ts';
import type { Letter, Paint } from './marks.ts';

/** A number moves the pen back, in thousandths of the font's size. */
export type Glyph = number | { unicode: string; width: number; isSpace: boolean };

export interface Font {
  name?: string;
  fontMatrix?: number[];
}

/** What `save` keeps and `restore` brings back. */
export interface State {
  matrix: Matrix;
  clip: Box;
  fill?: string;
  stroke?: string;
  fillOpacity: number;
  strokeOpacity: number;
  /** That of the groups around it. */
  groupOpacity: number;
  /** Paint is mixed with what lies under it. */
  isMixed: boolean;
  lineWidth: number;
  font?: Font;
  size: number;
  letterGap: number;
  wordGap: number;
  stretch: number;
  leading: number;
  rise: number;
  textMode: number;
}

/** Text that leans less than this many degrees is upright, as that of a crooked scan is. */
const UPRIGHT = 6;
/** A highlighter's colour is mixed with what lies under it, and only a dark one hides that. */
const DARK = /^#(?:[0-3].){3}$/;

export function initialState(matrix: Matrix, clip: Box): State {
  return {
    matrix,
    clip,
    fill: '#000000',
    stroke: '#000000',
    fillOpacity: 1,
    strokeOpacity: 1,
    groupOpacity: 1,
    isMixed: false,
    lineWidth: 1,
    size: 0,
    letterGap: 0,
    wordGap: 0,
    stretch: 1,
    leading: 0,
    rise: 0,
    textMode: 0,
  };
}

export function paintOf(state: State, isStroke: boolean, order: number): Paint {
  const colour = isStroke ? state.stroke : state.fill;
  const opacity = (isStroke ? state.strokeOpacity : state.fillOpacity) * state.groupOpacity;
  const showsThrough = state.isMixed && !DARK.test(colour ?? '');
  return { order, colour, opacity: showsThrough ? opacity / 2 : opacity, clip: state.clip };
}

/** The letters that some glyphs draw from the pen on, and where the pen then is. */
export function lettersOf(
  glyphs: Glyph[],
  state: State,
  pen: Matrix,
  drawing: Pick<Letter, 'paint' | 'textObject'>,
): { letters: Letter[]; pen: Matrix } {
  const { matrix, font, size, letterGap, wordGap, stretch, rise } = state;
  const [a, b, c, d, x, y] = shifted(times(matrix, pen), 0, rise);
  const letters: Letter[] = [];
  const degrees = (Math.atan2(b * size, a * size) * 180) / Math.PI;
  const angle = Math.abs(degrees) < UPRIGHT ? 0 : (Math.round(degrees) + 360) % 360;
  const cos = Math.cos((angle * Math.PI) / 180);
  const sin = Math.sin((angle * Math.PI) / 180);
  const height = Math.abs(size) * Math.hypot(c, d);
  const bold = /bold|black/i.test(font?.name ?? '');
  let moved = 0;
  for (const glyph of glyphs) {
    if (typeof glyph === 'number') {
      moved -= (glyph / 1000) * size * stretch;
      continue;
    }
    const advance = glyph.width * (font?.fontMatrix?.[0] ?? 0.001) * size * stretch;
    const width = Math.abs(advance) * Math.hypot(a, b);
    const startX = x + a * moved;
    const startY = y + b * moved;
    const left = startX * cos + startY * sin;
    letters.push({
      text: glyph.unicode,
      angle,
      left,
      right: left + width,
      y: startY * cos - startX * sin,
      size: height,
      bold,
      centre: [
        startX + (cos * width) / 2 + (sin * height) / 3,
        startY + (sin * width) / 2 - (cos * height) / 3,
      ],
      paint: drawing.paint,
      textObject: drawing.textObject,
    });
    moved += advance + (letterGap + (glyph.isSpace ? wordGap : 0)) * stretch;
  }
  return { letters, pen: shifted(pen, moved, 0) };
}
