/** Markup for what the browser draws. Everything put into it is escaped unless it is markup already. */

export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }

  /** Astro writes a value with this mark into a page as it is, so a component can hold `{nameLink('jcl', name)}`. */
  get [Symbol.for('astro:html-string')](): true {
    return true;
  }

  toString(): string {
    return this.markup;
  }
}

export type Content = Html | string | number | false | null | undefined | Content[];

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export function escapeHtml(text: string): string {
  return /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? '') : text;
}

export function render(content: Content): string {
  if (typeof content === 'string') return escapeHtml(content);
  if (content instanceof Html) return content.markup;
  if (!Array.isArray(content)) return typeof content === 'number' ? String(content) : '';
  let joined = '';
  for (const item of content) joined += render(item);
  return joined;
}

/** Not named `html`, because Prettier would add white space to templates with that tag. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Html {
  let result = strings[0] ?? '';
  for (let index = 0; index < values.length; index++)
    result += render(values[index]) + (strings[index + 1] ?? '');
  return new Html(result);
}

/** Puts a separator between parts, which may be this module's markup or Astro's. */
export function separated<Item, Separator>(
  parts: Item[],
  separator: Separator,
): (Item | [Separator, Item])[] {
  return parts.map((part, index) => (index === 0 ? part : [separator, part]));
}

export const commaList = <Item, Drawn>(
  items: Item[],
  draw: (item: Item) => Drawn,
): (Drawn | [string, Drawn])[] => separated(items.map(draw), ', ');
