/** remark's time and memory grow faster than a table or a list does, so a long file is parsed a section at a time. */
import type { Nodes, RootContent } from 'mdast';
import { LIMITS } from '../limits.ts';
import { countPairedSigns } from './limits.ts';
import { childrenOf, firstLineOf, parseMarkdown } from './syntax.ts';

export interface Section {
  /** What remark was given, which the nodes' positions refer to. */
  source: string;
  nodes: Nodes[];
  /** Added to a line of `source`, it gives the line of the file. */
  lineOffset: number;
  /** Its first node is the rest of the table or code that the section before ends in. */
  continues: boolean;
}

/** The targets of a file's link definitions and footnotes, by their labels in lower case. */
export type Definitions = Map<string, string>;

const USUAL_LINES = 150;
/** A block that is longer than this is cut in two, whatever it holds. */
const MOST_LINES = 2400;
const MOST_CHARACTERS = 100_000;
const DEFINITION = /^[ >]*\[([^[\]]{1,200})\]:\s*<?([^\s>]*)/; // [label]: https://example.com
const BRACKETED = /\[([^[\]]{1,200})\]/g;
const FENCE = /^ {0,3}(?:`{3,}|~{3,})/;
/** remark-gfm keeps cells beyond the header's count, so this header serves any table. */
const ANY_HEADER = ['|x|', '|-|'];

const labelOf = (text: string): string => text.trim().replace(/\s+/g, ' ').toLowerCase();

export function definitionsIn(lines: string[]): Definitions {
  const found = lines.flatMap((line): [string, string][] => {
    const [, label, target = ''] = DEFINITION.exec(line) ?? [];
    return label ? [[labelOf(label), target]] : [];
  });
  return new Map(found.reverse());
}

/** Stand-ins for the definitions that some lines use, since remark takes `[label]` for a link only if it sees one. */
function definitionsFor(lines: string[], definitions: Definitions): string[] {
  if (definitions.size === 0) return [];
  const labels = new Set(
    Array.from(lines.join('\n').matchAll(BRACKETED), ([, label = '']) => labelOf(label)),
  );
  const used = [...labels].filter((label) => definitions.has(label));
  // The rule ends the last footnote, which would take in an indented line.
  return used.length > 0 ? [...used.flatMap((label) => [`[${label}]: x`, '']), '***', ''] : [];
}

/** Up to `most` lines, and fewer where they are long or full of markup. */
function windowAt(lines: string[], start: number, most: number): string[] {
  let characters = 0;
  let signs = 0;
  const window = lines.slice(start, start + most);
  const end = window.findIndex((line) => {
    characters += line.length;
    signs += countPairedSigns(line);
    return characters > MOST_CHARACTERS || signs > LIMITS.markdownSignsInLine;
  });
  return end > 0 ? window.slice(0, end) : window;
}

/** The lines that open a block again in the next section, if it is one that can be cut anywhere. */
function reopening(node: RootContent, firstLine: string): string[] | undefined {
  if (node.type === 'table') return ANY_HEADER;
  return node.type === 'code' ? FENCE.exec(firstLine)?.slice(0, 1) : undefined;
}

/** The blocks of a section, or where it is all one list, that list's items. */
function lastSiblings(nodes: Nodes[]): Nodes[] {
  const [only] = nodes;
  return nodes.length === 1 && only?.type === 'list' ? childrenOf(only) : nodes;
}

/** Each section ends where remark saw a block or a list item start, so that no block is read otherwise for the cut. */
export function* sectionsOf(lines: string[], definitions: Definitions): Generator<Section> {
  let opening: string[] = [];
  let most = USUAL_LINES;
  for (let start = 0; start < lines.length;) {
    const window = windowAt(lines, start, most);
    const standIns = window.length < lines.length ? definitionsFor(window, definitions) : [];
    const given = [...standIns, ...opening, ...window];
    const source = given.join('\n');
    const nodes = parseMarkdown(source).children.filter((node) => firstLineOf(node) > standIns.length);
    const lineOffset = start - standIns.length - opening.length;
    const section = { source, nodes, lineOffset, continues: opening.length > 0 };
    const last = nodes.at(-1);
    const isLast = start + window.length === lines.length;

    const siblings = lastSiblings(nodes);
    const unfinished = siblings.length > 1 ? siblings.at(-1) : undefined;
    const runsOn = last && last.position?.end.line === given.length && !isClosed(last, given);
    const reopened = runsOn ? reopening(last, given[firstLineOf(last) - 1] ?? '') : undefined;
    // A cut inside a fence that is inside another block would turn the rest of the file inside out.
    const mayHoldFence = window.some((line) => /```|~~~|<pre|<!--/.test(line));
    if (!isLast && unfinished) {
      siblings.pop();
      start = firstLineOf(unfinished) + lineOffset - 1;
      opening = [];
    } else if (isLast || reopened || window.length < most || most >= MOST_LINES || !mayHoldFence) {
      start += window.length;
      opening = reopened ?? [];
    } else {
      most *= 4;
      continue;
    }
    most = USUAL_LINES;
    yield section;
  }
}

/** Whether the last of some lines closes the fence that a block of code opens. */
function isClosed(node: RootContent, lines: string[]): boolean {
  const fence = FENCE.exec(lines[firstLineOf(node) - 1] ?? '')?.[0].trim();
  const last = lines.at(-1)?.trim() ?? '';
  return (
    fence !== undefined && firstLineOf(node) < lines.length && last.startsWith(fence) && /^[`~]+$/.test(last)
  );
}
