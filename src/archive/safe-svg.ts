/** An SVG file can run scripts when it is opened by its own URL. This writes one again with only what draws. */
import { Parser } from 'htmlparser2';
import { escapeHtml } from '../common/html.ts';
import { wordSet } from '../common/text.ts';
import { decode } from '../read/text/decode.ts';

const DRAWING_ELEMENTS = wordSet(
  `svg g defs symbol use switch view title desc style image path rect circle ellipse line polyline polygon text tspan
  textPath marker pattern clipPath mask linearGradient radialGradient stop filter foreignObject`,
);
/** What a diagram's labels are set in, inside a `foreignObject`. */
const TEXT_ELEMENTS = wordSet(
  'div span p br hr b i u s em strong font sub sup pre code h1 h2 h3 h4 ul ol li table thead tbody tr th td',
);
/** `feGaussianBlur`, `feOffset` */
const FILTER_ELEMENT = /^fe[A-Z][A-Za-z]+$/;
/** Any attribute but a handler such as `onload`, and those of other namespaces. */
const PLAIN_ATTRIBUTE = /^(?!on|xmlns|href$)[a-z][a-z\d-]*$|^xml:(?:space|lang)$/i;
const LINK_ATTRIBUTE = /^(?:xlink:)?href$/;
/** A part of the same picture, or a bitmap that is inside it. */
const OWN_TARGET = /^(?:#|data:image\/(?:png|jpe?g|gif|webp)[;,])/i;
const EMBEDDED_SVG = 'data:image/svg+xml;base64,';
/** `<!ENTITY st0 "fill:#0A0;">`, as Illustrator declares its styles. */
const ENTITY = /<!ENTITY +(\w+) +"([^"<]{0,500})"/g;
const SVG_NAMESPACES = ' xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
const HTML_NAMESPACE = ' xmlns="http://www.w3.org/1999/xhtml"';

function safeTarget(target: string): string | undefined {
  if (!target.startsWith(EMBEDDED_SVG)) return OWN_TARGET.test(target) ? target : undefined;
  const svg = safeSvg(Buffer.from(target.slice(EMBEDDED_SVG.length), 'base64'));
  return svg && EMBEDDED_SVG + Buffer.from(svg).toString('base64');
}

function attributesText(attributes: Record<string, string>): string {
  return Object.entries(attributes)
    .map(([name, written]) => {
      const value = LINK_ATTRIBUTE.test(name)
        ? safeTarget(written)
        : PLAIN_ATTRIBUTE.test(name)
          ? written
          : undefined;
      return value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`;
    })
    .join('');
}

/** A link keeps what it holds. Any other element that does not draw is left out with its contents. */
function keptName(written: string, parent: string): string | undefined {
  const name = written.replace(/^(?:svg|xhtml):/, '');
  if (parent === 'foreignObject' || TEXT_ELEMENTS.has(parent))
    return name === 'a' || name === 'body' ? 'span' : TEXT_ELEMENTS.has(name) ? name : undefined;
  if (name === 'a') return 'g';
  return DRAWING_ELEMENTS.has(name) || FILTER_ELEMENT.test(name) ? name : undefined;
}

function withEntitiesPutIn(text: string): string {
  const entities = new Map(Array.from(text.matchAll(ENTITY), ([, name, value]) => [name, value]));
  return text.replace(/&(\w+);/g, (reference, name: string) => entities.get(name) ?? reference);
}

/** Undefined if the file is no SVG picture. */
export function safeSvg(bytes: Uint8Array): string | undefined {
  let svg = '';
  /** The open elements. One that is left out is undefined, and so is all inside it. */
  const open: (string | undefined)[] = [];
  const parser = new Parser(
    {
      onopentag(written, attributes) {
        const parent = open.at(-1);
        const isRoot = svg === '' && open.length === 0 && /^(?:svg:)?svg$/.test(written);
        const name = isRoot ? 'svg' : parent && keptName(written, parent);
        const namespace = isRoot ? SVG_NAMESPACES : parent === 'foreignObject' ? HTML_NAMESPACE : '';
        open.push(name);
        if (name) svg += `<${name}${namespace}${attributesText(attributes)}>`;
      },
      ontext(text) {
        if (open.at(-1)) svg += escapeHtml(text);
      },
      onclosetag() {
        const name = open.pop();
        if (name) svg += `</${name}>`;
      },
    },
    { xmlMode: true },
  );
  parser.end(withEntitiesPutIn(decode(bytes).text));
  return svg || undefined;
}
