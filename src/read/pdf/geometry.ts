/** Shapes on a page. Coordinates are in points, down from the top left. */
import type { Extent } from '../extent.ts';

export type Matrix = [number, number, number, number, number, number];
export type Point = [x: number, y: number];

export interface Box extends Extent {
  top: number;
  bottom: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
/** How many numbers follow each of pdf.js's path commands: move, line, two curves, close. */
const PATH_OPERANDS = [2, 2, 6, 4, 0];

export function times([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export const shifted = (matrix: Matrix, x: number, y: number): Matrix => times(matrix, [1, 0, 0, 1, x, y]);
export const toMatrix = (numbers: unknown): Matrix => Array.from(numbers as ArrayLike<number>) as Matrix;
export const placed = ([a, b, c, d, e, f]: Matrix, x: number, y: number): Point => [
  a * x + c * y + e,
  b * x + d * y + f,
];

export const heightOf = ({ top, bottom }: Box): number => bottom - top;
/** How far two things stand beside one another; negative for the gap between them. */
export const overlapDown = (a: Box, b: Box): number => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);

export const holds = ({ left, top, right, bottom }: Box, [x, y]: Point): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;

export function boxAround(boxes: Box[]): Box {
  const around = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { left, top, right, bottom } of boxes) {
    around.left = Math.min(around.left, left);
    around.top = Math.min(around.top, top);
    around.right = Math.max(around.right, right);
    around.bottom = Math.max(around.bottom, bottom);
  }
  return around;
}

export const boxOfPoints = (points: Point[]): Box =>
  boxAround(points.map(([x, y]) => ({ left: x, top: y, right: x, bottom: y })));

export const intersection = (a: Box, b: Box): Box => ({
  left: Math.max(a.left, b.left),
  top: Math.max(a.top, b.top),
  right: Math.min(a.right, b.right),
  bottom: Math.min(a.bottom, b.bottom),
});

/** Whether a point is inside some outlines: a line from it to the right crosses them an odd number of times. */
export function encloses(outlines: Point[][], [x, y]: Point): boolean {
  let isInside = false;
  for (const corners of outlines)
    for (const [index, [toX, toY]] of corners.entries()) {
      const [fromX, fromY] = corners.at(index - 1) as Point;
      if (fromY > y !== toY > y && x < fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY))
        isInside = !isInside;
    }
  return isInside;
}

/** A path's outlines, each as its corners. A curve counts as a line to its end. */
export function outlinesOf(path: ArrayLike<number>, matrix: Matrix): Point[][] {
  const outlines: Point[][] = [];
  for (let at = 0; at < path.length;) {
    const command = path[at] ?? 0;
    const operands = PATH_OPERANDS[command] ?? 0;
    at += 1 + operands;
    if (command === 0) outlines.push([]);
    const outline = outlines.at(-1);
    const end = placed(matrix, path[at - 2] ?? 0, path[at - 1] ?? 0);
    outline?.push(operands > 0 ? end : (outline[0] ?? end));
  }
  return outlines;
}
