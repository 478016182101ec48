/** The markup of a picture, of its key, and of the words on its selected node. */
import { commaList, markup, type Content } from '../../common/html.ts';
import { formatNumber } from '../../common/text.ts';
import { href } from '../../components/href.ts';
import type { FlowEdge, FlowNode } from '../../flow/graph.ts';
import type { Box, Layout } from '../../flow/layout.ts';

const EDGE_MEANINGS: Record<NonNullable<FlowEdge['kind']>, string> = {
  update: 'updates in place',
  jcl: 'from the JCL, where the log is blank',
  unknown: 'direction not known',
};
const NAMES_IN_A_LINE = 40;

/** A marker does not take its line's colour in every browser, so each state has its own. */
const arrowheads = ['plain', 'before', 'after'].map(
  (state) =>
    markup`<marker id="flow-${state}" viewBox="0 0 7 8" refX="1.5" refY="4" markerWidth="7" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto-start-reverse"><path d="M0 0 7 4 0 8z"/></marker>`,
);

function drawBox({ node, text, x, y, width, height }: Box): Content {
  const { id, kind, label, note, isFocus, hasFailed, continues } = node;
  const classes = [kind, isFocus && 'focus', hasFailed && 'failed'].filter(Boolean).join(' ');
  const name = [kind === 'fold' ? '' : kind, label, note].filter(Boolean).join(' ');
  const more =
    continues &&
    markup`<text class="continues" x="${(continues === 'before' ? -1 : 1) * (width / 2 + 10)}" y="4">+</text>`;
  return markup`<g class="${classes}" data-node="${id}" transform="translate(${x} ${y})" role="button" tabindex="-1" aria-pressed="false" aria-label="${name}"><title>${label}</title><rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}" rx="${kind === 'job' ? 4 : 13}"/><text y="${note ? -2 : 4}">${text}</text>${note && markup`<text class="note" y="12">${note}</text>`}${more}</g>`;
}

export function drawPicture({ boxes, lines, width, height }: Layout): Content {
  const paths = lines.map(
    ({ edge, path }) =>
      markup`<path class="${edge.kind}" data-from="${edge.from}" data-to="${edge.to}" d="${path}"/>`,
  );
  return markup`<svg viewBox="0 0 ${width} ${height}" role="group" aria-label="Jobs and datasets, from left to right"><defs>${arrowheads}</defs><g class="lines">${paths}</g>${boxes.map(drawBox)}</svg>`;
}

/** It explains only what the picture has. */
export function drawKey({ boxes, lines, sharedStart }: Layout): Content {
  const kinds = new Set(lines.flatMap(({ edge }) => edge.kind ?? []));
  return [
    markup`<span><i class="job"></i>job</span> <span><i class="dataset"></i>dataset</span> `,
    Array.from(kinds, (kind) => {
      const sample = markup`<svg width="30" height="10" aria-hidden="true"><g class="lines"><path class="${kind}" d="M6 5H24"/></g></svg>`;
      return markup`<span>${sample} ${EDGE_MEANINGS[kind]}</span> `;
    }),
    boxes.some(({ node }) => node.continues) && markup`<span>+ the flow goes on</span> `,
    sharedStart && markup`<span>… stands for <code>${sharedStart}</code></span>`,
  ];
}

function nodeLink({ label, note, url, kind }: FlowNode): Content {
  const name = url ? markup`<a class="name" href="${href(url)}">${label}</a>` : label;
  return kind === 'job' && note ? [name, ` (${note})`] : name;
}

function line(term: string, nodes: FlowNode[], most = NAMES_IN_A_LINE): Content {
  const rest = nodes.length > most && ` and ${formatNumber(nodes.length - most)} more`;
  return (
    nodes.length > 0 &&
    markup`<div><dt>${term}</dt><dd>${commaList(nodes.slice(0, most), nodeLink)}${rest}</dd></div>`
  );
}

/** `before` and `after` are the nodes that the picture has on each side of it. */
export function describeSelection(node: FlowNode, before: FlowNode[], after: FlowNode[]): Content {
  const jobs = (nodes: FlowNode[]): FlowNode[] =>
    nodes.filter(({ kind, folded }) => (folded?.[0]?.kind ?? kind) === 'job');
  return markup`<dl>${[
    node.folded ? line(node.label, node.folded, Infinity) : line('Selected', [node]),
    line('Upstream in the picture', jobs(before)),
    line('Downstream in the picture', jobs(after)),
  ]}</dl>`;
}
