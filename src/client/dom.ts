import { render, type Content } from '../common/html.ts';

export function all<Found extends Element = HTMLElement>(
  selector: string,
  root: ParentNode = document,
): Found[] {
  return Array.from(root.querySelectorAll<Found>(selector));
}

export function fill(element: Element, content: Content): void {
  element.innerHTML = render(content);
}

export function create(tag: string, className: string, content?: Content): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  fill(element, content);
  return element;
}

export const hiddenButton = (label: string): HTMLElement =>
  Object.assign(create('button', 'more', label), { type: 'button', hidden: true });

/** Moves the focus along a list of elements with the arrow keys; returns whether the key was one. */
export function moveFocus(event: KeyboardEvent, elements: HTMLElement[]): boolean {
  const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
  if (step === 0) return false;
  event.preventDefault();
  elements.at((elements.indexOf(document.activeElement as HTMLElement) + step) % elements.length)?.focus();
  return true;
}
