/** Where something lies across a page or a table. */
export interface Extent {
  left: number;
  right: number;
}

export const widthOf = ({ left, right }: Extent): number => right - left;

/** How far two things stand over one another; negative for the gap between them. */
export const overlapAcross = (a: Extent, b: Extent): number =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left);
