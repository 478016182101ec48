/** What a Word file displays that is not stored as text: pictures, objects, and the choices of form fields. */
import type { BlockBuilder } from '../builder.ts';
import { EMUS_IN_A_POINT, pointsOf } from '../units.ts';
import { descendants, elementsIn, find, isTrue, switchAt, valueAt, type Element } from './xml.ts';

/** What a drop-down field or a check box shows. */
export function choiceOf(fieldData: Element): string {
  const box = find(fieldData, 'checkBox');
  if (box) return (switchAt(box, 'checked') ?? switchAt(box, 'default')) ? '☒' : '☐';
  const list = find(fieldData, 'ddList');
  const chosen = Number(valueAt(list, 'result') ?? valueAt(list, 'default') ?? 0);
  return elementsIn(list, 'listEntry')[chosen]?.attributes.val ?? '';
}

export const isHiddenShape = (element: Element): boolean =>
  isTrue(find(element, 'docPr')?.attributes.hidden) ||
  /visibility:\s*hidden/.test(element.attributes.style ?? '');

/** Tells the builder of an element that shows what no text node holds. */
export function reportDrawing(element: Element, builder: BlockBuilder): void {
  const { name, attributes } = element;
  if (name === 'altChunk' || name === 'subDoc') builder.cannotRead('An imported part here');
  else if (name === 'OLEObject' || name === 'objectEmbed' || name === 'control')
    builder.cannotRead('An embedded object here');
  else if (name === 'graphicData' && /\/(?:diagram|chart)$/.test(attributes.uri ?? ''))
    builder.cannotRead('A diagram here');
  else if ((name === 'inline' || name === 'anchor') && descendants(element, 'blip').length > 0) {
    const { cx, cy } = find(element, 'extent')?.attributes ?? {};
    builder.picture(Number(cx) / EMUS_IN_A_POINT, Number(cy) / EMUS_IN_A_POINT);
  } else if (name === 'pict') {
    // The older kind of drawing has its size in CSS: `width:400pt;height:120pt`.
    for (const shape of elementsIn(element).filter((some) => find(some, 'imagedata'))) {
      const sizeOf = (side: string): number =>
        pointsOf(new RegExp(`(?:^|;)\\s*${side}:([^;]+)`).exec(shape.attributes.style ?? '')?.[1]);
      builder.picture(sizeOf('width'), sizeOf('height'));
    }
  }
}
