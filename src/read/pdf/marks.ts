/** What a PDF page draws, and where. */
import { widthOf } from '../extent.ts';
import { boxOfPoints, heightOf, intersection, type Box, type Point } from './geometry.ts';

/** How something is painted. */
export interface Paint {
  /** Its place in the page's commands. What comes later lies on top. */
  order: number;
  /** `#rrggbb`; unknown for a pattern or a gradient. */
  colour: string | undefined;
  opacity: number;
  /** Nothing is painted outside it. */
  clip: Box;
}

export interface Letter {
  text: string;
  /** Degrees clockwise. `left`, `right` and `y` are measured on the page when it is turned so that the letter is upright. */
  angle: number;
  left: number;
  right: number;
  /** Its baseline. */
  y: number;
  size: number;
  bold: boolean;
  /** Its middle on the page as it is. */
  centre: Point;
  paint: Paint;
  /** Counts the page's text objects. A writer starts one for each line of a cell, at the least. */
  textObject: number;
  /** A space is drawn after it. */
  endsWord?: boolean;
}

/** A horizontal or vertical line, at `at` on one axis, and from `from` to `to` on the other. */
export interface RuledLine {
  at: number;
  from: number;
  to: number;
}

/** A filled shape, or a picture, which has no outlines. */
export interface Area extends Box {
  paint: Paint;
  outlines?: Point[][];
}

export interface Marks {
  page: Box;
  /** In the order in which they are drawn, with the spaces. */
  letters: Letter[];
  across: RuledLine[];
  down: RuledLine[];
  areas: Area[];
}

/** A filled rectangle thinner than this is a line, and a line that is thicker is an area. */
const THICKEST_RULE = 3.5;
const THINNEST_MARKER = 6;
const MOST_CORNERS_OF_A_RULE = 100;

function addRule({ across, down }: Marks, corners: Point[], { clip }: Paint): void {
  const whole = boxOfPoints(corners);
  const { left, top, right, bottom } = intersection(whole, clip);
  // A line on the very edge of the clip is still half there.
  if (right - left < -1 || bottom - top < -1) return;
  const isFlat = heightOf(whole) < THICKEST_RULE;
  const isNarrow = widthOf(whole) < THICKEST_RULE;
  if (isFlat && !isNarrow) across.push({ at: (top + bottom) / 2, from: left, to: right });
  if (isNarrow && !isFlat) down.push({ at: (left + right) / 2, from: top, to: bottom });
}

export function addFill(marks: Marks, outlines: Point[][], paint: Paint): void {
  for (const corners of outlines) if (corners.length < MOST_CORNERS_OF_A_RULE) addRule(marks, corners, paint);
  const box = intersection(boxOfPoints(outlines.flat()), paint.clip);
  if (Math.min(widthOf(box), heightOf(box)) >= THICKEST_RULE) marks.areas.push({ ...box, paint, outlines });
}

export function addStroke(marks: Marks, outlines: Point[][], paint: Paint, thickness: number): void {
  for (const corners of outlines)
    for (let at = 1; at < corners.length; at++) {
      const [fromX, fromY] = corners[at - 1] as Point;
      const [toX, toY] = corners[at] as Point;
      if (thickness < THINNEST_MARKER) addRule(marks, corners.slice(at - 1, at + 1), paint);
      else {
        // A stroke of a marker pen covers what it is drawn over.
        const scale = thickness / 2 / (Math.hypot(toX - fromX, toY - fromY) || 1);
        const x = (toY - fromY) * scale;
        const y = (fromX - toX) * scale;
        addFill(
          marks,
          [
            [
              [fromX + x, fromY + y],
              [toX + x, toY + y],
              [toX - x, toY - y],
              [fromX - x, fromY - y],
            ],
          ],
          paint,
        );
      }
    }
}
