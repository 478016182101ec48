/** An SVG file can run scripts when it is opened by its own URL. This writes one again with only what draws. */
import { Parser } from 'htmlparser2';
import { escapeHtml } from '../../common/html.ts';
import { decode } from '../../read/text/decode.ts';

const DRAWING_ELEMENTS = new Set(
  `svg g defs symbol use switch view title desc style image path rect circle ellipse line polyline polygon text tspan
  textPath marker pattern clipPath mask linearGradient radialGradient stop filter`.split(/\s+/),
);
/** `feGaussianBlur`, `feOffset` */
const FILTER_ELEMENT = /^fe[A-Z][A-Za-z]+$/;
/** Any attribute but a handler such as `onload`, and those of other namespaces. */
const PLAIN_ATTRIBUTE = /^(?!on|xmlns|href$)[a-z][a-z\d-]*$|^xml:(?:space|lang)$/i;
const LINK_ATTRIBUTE = /^(?:xlink:)?href$/;
/** A part of the same picture, or a bitmap that is inside it. */
const OWN_TARGET = /^(?:#|data:image\/(?:png|jpe?g|gif|webp)[;,])/i;
const NAMESPACES = ' xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';

function attributesText(attributes: Record<string, string>): string {
  return Object.entries(attributes)
    .filter(([name, value]) =>
      LINK_ATTRIBUTE.test(name) ? OWN_TARGET.test(value) : PLAIN_ATTRIBUTE.test(name),
    )
    .map(([name, value]) => ` ${name}="${escapeHtml(value)}"`)
    .join('');
}

/** A link keeps what it holds, as a group. Any other element that does not draw is left out with its contents. */
function keptName(written: string, isRoot: boolean): string | undefined {
  const name = written.replace(/^svg:/, '');
  if (isRoot) return name === 'svg' ? name : undefined;
  if (name === 'a') return 'g';
  return DRAWING_ELEMENTS.has(name) || FILTER_ELEMENT.test(name) ? name : undefined;
}

/** Undefined if the file is no SVG picture. */
export function safeSvg(bytes: Uint8Array): string | undefined {
  let svg = '';
  /** The open elements. One that is left out is undefined, and so is all inside it. */
  const open: (string | undefined)[] = [];
  const parser = new Parser(
    {
      onopentag(written, attributes) {
        const isRoot = open.length === 0;
        const name = (isRoot ? svg === '' : open.at(-1)) ? keptName(written, isRoot) : undefined;
        open.push(name);
        if (name) svg += `<${name}${isRoot ? NAMESPACES : ''}${attributesText(attributes)}>`;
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
  parser.end(decode(bytes).text);
  return svg || undefined;
}
