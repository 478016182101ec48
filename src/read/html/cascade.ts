/** The CSS cascade on a wide screen, for the properties that can hide text. */
import { createRequire } from 'node:module';
import { compile } from 'css-select';
import type * as CssTree from 'css-tree';
import { DomUtils } from 'htmlparser2';
import { lazily } from '../../common/lazily.ts';
import type { Page, PageElement } from './tree.ts';

export type Styles = Partial<Record<string, string>>;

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

interface Rule {
  matches: (element: PageElement) => boolean;
  specificity: Specificity;
  declarations: Declaration[];
}

// Loaded on first use: most pages hide nothing.
const load = createRequire(import.meta.url);
const cssTree = lazily(() => load('css-tree') as typeof CssTree);
const specificities = lazily(() => (load('@bramus/specificity') as { default: Specificities }).default);

const MAY_HIDE =
  /^(?:display|visibility|opacity|font-size|mso-hide|overflow|(?:max-)?height|left|text-indent)$/;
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
    if (node.type !== 'Declaration' || !MAY_HIDE.test(node.property.toLowerCase())) return [];
    const value = rawText(node.value)
      .replace(/\/\*[^]*?\*\//g, '')
      .trim()
      .toLowerCase();
    return [{ property: node.property.toLowerCase(), value, important: Boolean(node.important) }];
  });
}

function rulesIn(nodes: CssTree.List<CssTree.CssNode>): Rule[] {
  return nodes.toArray().flatMap((node): Rule[] => {
    if (node.type === 'Atrule' && node.block) {
      const name = node.name.toLowerCase();
      const applies =
        name === 'media' ? appliesToScreen(rawText(node.prelude)) : /^(?:supports|layer)$/.test(name);
      return applies ? rulesIn(node.block.children) : [];
    }
    if (node.type !== 'Rule') return [];
    const declarations = declarationsIn(node.block.children);
    if (declarations.length === 0) return [];
    return unlessUnknown(() => specificities().calculate(rawText(node.prelude))).flatMap((specificity) =>
      unlessUnknown(() => [{ matches: compile(specificity.selectorString()), specificity, declarations }]),
    );
  });
}

/** A selector that cannot be parsed matches nothing, and neither does one such as `p::before`. */
function unlessUnknown<Value>(read: () => Value[]): Value[] {
  try {
    return read();
  } catch {
    return [];
  }
}

/** Returns a function that gives the values that win on an element. Inheritance is left to the caller. */
export function cascadeOf(page: Page): (element: PageElement) => Styles {
  const rules = DomUtils.getElementsByTagName('style', page)
    .filter(({ attribs }) => appliesToScreen(attribs.media ?? ''))
    .flatMap((style) => {
      const sheet = cssTree().parse(DomUtils.textContent(style), PARSE_OPTIONS);
      return sheet.type === 'StyleSheet' ? rulesIn(sheet.children) : [];
    })
    // The sort is stable, so of two rules that are as specific, the later wins.
    .sort((a, b) => specificities().compare(a.specificity, b.specificity));

  return (element) => {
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
    return styles;
  };
}
