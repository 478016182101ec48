/** Drawings in Word and Excel files are measured in these. */
export const EMUS_IN_A_POINT = 12_700;

const POINTS_IN: Record<string, number | undefined> = {
  pt: 1,
  in: 72,
  cm: 28.35,
  mm: 2.835,
  pc: 12,
  px: 0.75,
  '': 0.75,
};

/** A length such as `2.5cm` in points; NaN if it has no fixed size. A bare number counts pixels. */
export function pointsOf(length: string | undefined): number {
  const [, amount, unit = ''] = /^\s*([\d.]+)\s*(\S*)/.exec(length ?? '') ?? [];
  return Number(amount) * (POINTS_IN[unit] ?? NaN);
}

/** The edges of columns of these widths; undefined unless each has a width. */
export function edgesOf(widths: number[]): number[] | undefined {
  if (widths.length === 0 || !widths.every((width) => width > 0)) return undefined;
  let edge = 0;
  return [0, ...widths.map((width) => (edge += width))];
}
