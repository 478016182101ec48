/** A graph as a Mermaid flowchart, which GitHub and GitLab draw in a ticket. */
import { shorten } from '../common/text.ts';
import type { Arrow, PictureNode, Graph } from './graph.ts';

const SHAPES: Record<PictureNode['kind'] | 'table', [open: string, close: string]> = {
  job: ['[', ']'],
  dataset: ['([', '])'],
  table: ['[(', ')]'],
  fold: ['[[', ']]'],
};
const ARROWS: Record<NonNullable<Arrow['kind']>, string> = {
  update: '-->|updates|',
  unknown: '-.-|uses|',
  jcl: '-.->|from the JCL|',
  manual: '-.->|comes before|',
  mutual: '<-->',
  back: '-->',
};

/** Mermaid's own entity, `#35;`, for each character that could be its syntax or HTML's. */
const escaped = (text: string): string =>
  text.replace(/[^\p{L}\p{N} .,()+-]/gu, (character) => `#${String(character.codePointAt(0))};`);

/** Mermaid refuses a longer text, unless it is told otherwise. */
const MOST_CHARACTERS = 50_000;
const LONGEST_LABELS = [Infinity, 60, 30, 12];

/** Where the text would be too long, the words in its boxes are cut short. */
export function toMermaid(graph: Graph, selected?: string): string {
  const texts = LONGEST_LABELS.map((longest) => flowchartOf(graph, selected, longest));
  return texts.find((text) => text.length <= MOST_CHARACTERS) ?? texts.at(-1) ?? '';
}

function flowchartOf({ nodes, edges }: Graph, selected: string | undefined, longestLabel: number): string {
  const names = new Map(nodes.map(({ id }, index) => [id, `n${String(index + 1)}`]));
  const nameOf = (id: string): string => names.get(id) ?? '';
  const boxes = nodes.map(({ id, kind, isTable, label, note }) => {
    const [open, close] = SHAPES[isTable ? 'table' : kind];
    return `${nameOf(id)}${open}"${escaped(shorten(note ? `${label} (${note})` : label, longestLabel))}"${close}`;
  });
  const arrows = edges.map(({ from, to, kind }) =>
    (kind === 'back' ? [to, from] : [from, to]).map(nameOf).join(` ${kind ? ARROWS[kind] : '-->'} `),
  );
  const marked = nodes.filter(({ id, isFocus }) => (selected === undefined ? isFocus : id === selected));
  const styles = marked.map(({ id }) => `style ${nameOf(id)} stroke-width:3px`);
  return [
    '```mermaid',
    'flowchart LR',
    ...[...boxes, ...arrows, ...styles].map((line) => `  ${line}`),
    '```',
    '',
  ].join('\n');
}
