/** The CSS cascade on a wide screen, for the properties that change what text is seen. */
import { createRequire } from 'node:module';
import { compile } from 'css-select';
import type * as CssTree from 'css-tree';
import { DomUtils } from 'htmlparser2';
import { lazily } from '../../common/lazily.ts';
import type { HtmlTree, PageElement } from './tree.ts';

export type Styles = Partial<Record<string, string>>;
/** Gives the values that win on an element. `content` is that of its `::before` or `::after`. Inheritance is left to the caller. */
export type Cascade = (element: PageElement) => Styles;

interface Declaration {
  property: string;
  value: string;
  important: boolean;
}

/** The package's own types cannot be imported. */
interface Specificity {
  selectorString: () => string;
}

interface Specificities {
  calculate: (selectors: string) => Specificity[];
  compare: (a: Specificity, b: Specificity) => number;
}

interface StyleRule {
  matches: (element: PageElement) => boolean;
  specificity: Specificity;
  declarations: Declaration[];
}

// Loaded on first use: most pages hide nothing.
const load = createRequire(import.meta.url);
const cssTree = lazily(() => load('css-tree') as typeof CssTree);
const specificities = lazily(() => (load('@bramus/specificity') as { default: Specificities }).default);

/** What can hide text, part two words, or add text. Any variable may be used in one of them. */
const WANTED =
  /^(?:--|(?:display|(?:content-)?visibility|opacity|font-size|mso-hide|overflow|(?:max-)?height|left|text-indent|transform|clip(?:-path)?|color|background(?:-color|-image)?|(?:margin|padding)(?:-left|-right)?|content)$)/;
const VARIABLE = /^var\(\s*(--[\w-]+)\s*(?:,\s*(.*))?\)$/; // var(--shown, none)
const GENERATED = /::?(?:before|after)$/i;
const SCREEN_WIDTH = 1280;
const WIDTH_TEST = /\((min|max)-width\s*:\s*([\d.]+)(r?em)?/g; // (max-width: 600px)
const PIXELS_IN_AN_EM = 16;
const PARSE_OPTIONS = { parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false };

/** Whether a list of media queries, such as `print, screen and (min-width: 40em)`, takes in a wide screen. */
function appliesToScreen(queries: string): boolean {
  return queries
    .toLowerCase()
    .split(',')
    .some((query) => {
      const fits = Array.from(query.matchAll(WIDTH_TEST)).every(([, bound, size, em]) => {
        const width = Number(size) * (em ? PIXELS_IN_AN_EM : 1);
        return bound === 'min' ? width <= SCREEN_WIDTH : width >= SCREEN_WIDTH;
      });
      const isScreen = !/\b(?:print|speech|handheld|dark|portrait)\b/.test(query);
      return (fits && isScreen) !== /^\s*not\b/.test(query);
    });
}

const rawText = (node: CssTree.CssNode | null): string => (node?.type === 'Raw' ? node.value : '');

function declarationsIn(nodes: CssTree.List<CssTree.CssNode>): Declaration[] {
  return nodes.toArray().flatMap((node) => {
    if (node.type !== 'Declaration' || !WANTED.test(node.property.toLowerCase())) return [];
    const value = rawText(node.value)
      .replace(/\/\*[^]*?\*\//g, '')
      .trim()
      .toLowerCase();
    return [{ property: node.property.toLowerCase(), value, important: Boolean(node.important) }];
  });
}

/** `outer` is the selector of the rule that these are nested in. */
function rulesIn(nodes: CssTree.List<CssTree.CssNode>, outer?: string): StyleRule[] {
  return nodes.toArray().flatMap((node): StyleRule[] => {
    if (node.type === 'Atrule' && node.block) {
      const name = node.name.toLowerCase();
      const applies =
        name === 'media' ? appliesToScreen(rawText(node.prelude)) : /^(?:supports|layer)$/.test(name);
      return applies ? rulesIn(node.block.children, outer) : [];
    }
    // The parser knows a nested rule only if it starts with `&`.
    if (node.type === 'Raw' && outer && node.value.includes('{')) return rulesOfSheet(node.value, outer);
    if (node.type !== 'Rule') return [];
    const written = rawText(node.prelude);
    const selector = outer
      ? (written.includes('&') ? written : `& :is(${written})`).replaceAll('&', `:is(${outer})`)
      : written;
    return [
      ...rulesFor(selector, declarationsIn(node.block.children)),
      ...rulesIn(node.block.children, selector),
    ];
  });
}

function rulesOfSheet(css: string, outer?: string): StyleRule[] {
  const sheet = cssTree().parse(css, PARSE_OPTIONS);
  return sheet.type === 'StyleSheet' ? rulesIn(sheet.children, outer) : [];
}

function rulesFor(selectors: string, all: Declaration[]): StyleRule[] {
  if (all.length === 0) return [];
  return unlessUnknown(() => specificities().calculate(selectors)).flatMap((specificity) => {
    const selector = specificity.selectorString();
    const declarations = all.filter(({ property }) => (property === 'content') === GENERATED.test(selector));
    return unlessUnknown(() => [
      { matches: compile(selector.replace(GENERATED, '')), specificity, declarations },
    ]);
  });
}

/** A selector that cannot be parsed matches nothing, and neither does one such as `p::marker`. */
function unlessUnknown<Value>(read: () => Value[]): Value[] {
  try {
    return read();
  } catch {
    return [];
  }
}

export function cascadeOf(page: HtmlTree): Cascade {
  const rules = DomUtils.getElementsByTagName('style', page)
    .filter(({ attribs }) => appliesToScreen(attribs.media ?? ''))
    .flatMap((style) => rulesOfSheet(DomUtils.textContent(style)))
    // The sort is stable, so of two rules that are as specific, the later wins.
    .sort((a, b) => specificities().compare(a.specificity, b.specificity));

  const known = new Map<PageElement, Styles>();
  const variableOn = (element: PageElement | undefined, name: string): string | undefined =>
    element &&
    (stylesOf(element)[name] ??
      variableOn(element.parent && 'attribs' in element.parent ? element.parent : undefined, name));
  const stylesOf: Cascade = (element) => {
    const found = known.get(element);
    if (found) return found;
    const { style, hidden } = element.attribs;
    const inline = style
      ? cssTree().parse(style, { ...PARSE_OPTIONS, context: 'declarationList' })
      : undefined;
    const declarations = [
      ...rules.flatMap((rule) => (rule.matches(element) ? rule.declarations : [])),
      ...(inline?.type === 'DeclarationList' ? declarationsIn(inline.children) : []),
    ].sort((a, b) => Number(a.important) - Number(b.important));
    const styles: Styles = hidden === undefined ? {} : { display: 'none' };
    for (const { property, value } of declarations) styles[property] = value;
    known.set(element, styles);
    for (const [property, value = ''] of Object.entries(styles)) {
      const [, name, fallback] = VARIABLE.exec(value) ?? [];
      if (name) styles[property] = variableOn(element, name) ?? fallback;
    }
    return styles;
  };
  return stylesOf;
}
