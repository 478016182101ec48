import { Parser } from 'htmlparser2';
import { enforce } from '../limits.ts';

/** An XML element. Names are without their prefixes, which differ from writer to writer. */
export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: (Element | string)[];
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The root element of a part; an empty one if the part is missing. */
export function parseXml(xml = ''): Element {
  const top: Element = { name: '', attributes: {}, children: [] };
  const open = [top];
  let rows = 0;
  new Parser(
    {
      onopentag(written, prefixed) {
        const element: Element = { name: localName(written), attributes: {}, children: [] };
        for (const key in prefixed) element.attributes[localName(key)] = prefixed[key];
        if (element.name === 'tr' || element.name === 'table-row') enforce('rows', ++rows);
        open.at(-1)?.children.push(element);
        enforce('nesting', open.push(element) - 1);
      },
      onclosetag: () => open.pop(),
      ontext(text) {
        // The parser breaks text at each entity.
        const { children } = open.at(-1) ?? top;
        const last = children.at(-1);
        if (typeof last === 'string') children[children.length - 1] = last + text;
        else children.push(text);
      },
    },
    { xmlMode: true },
  ).end(xml);
  return elementsIn(top)[0] ?? top;
}

export function elementsIn(parent: Element | undefined, name?: string): Element[] {
  return (parent?.children ?? []).filter(
    (child): child is Element => typeof child !== 'string' && (name === undefined || child.name === name),
  );
}

/** The first element down a path of names. */
export function find(parent: Element | undefined, ...path: string[]): Element | undefined {
  let found = parent;
  for (const name of path)
    found = found?.children.find(
      (child): child is Element => typeof child !== 'string' && child.name === name,
    );
  return found;
}

export function descendants(parent: Element | undefined, name: string): Element[] {
  return elementsIn(parent).flatMap((child) => (child.name === name ? [child] : descendants(child, name)));
}

export function textOf(node: Element | string | undefined): string {
  return typeof node === 'string' ? node : (node?.children.map(textOf).join('') ?? '');
}

/** Every text node under an element, with its parent's name. It does not look inside the elements that `skips` accepts. */
export function textNodesOf(
  root: Element,
  skips: (element: Element) => boolean,
): { text: string; parent: string }[] {
  const nodes: { text: string; parent: string }[] = [];
  const visit = (element: Element): void => {
    if (skips(element)) return;
    for (const child of element.children) {
      if (typeof child === 'string') nodes.push({ text: child, parent: element.name });
      else visit(child);
    }
  };
  visit(root);
  return nodes;
}

/** The `val` of the element down a path. */
export const valueAt = (parent: Element | undefined, ...path: string[]): string | undefined =>
  find(parent, ...path)?.attributes.val;

export const isTrue = (value: string | undefined): boolean =>
  value === '1' || value === 'true' || value === 'on';

/** A switch such as `<w:b/>` or `<w:b w:val="0"/>`; undefined if it is not there. */
export function switchAt(parent: Element | undefined, name: string): boolean | undefined {
  const element = find(parent, name);
  return element && isTrue(element.attributes.val ?? 'true');
}
