/** Makes a readable theme of any accent colour. */

type Colour = number[];

/** The papers of base.css. Links stand on these and on tints of them. */
const THEMES = {
  light: { paper: [255, 255, 255], ink: [0, 0, 0] },
  dark: { paper: [20, 25, 28], ink: [255, 255, 255] },
};
/** Against the plain paper. It leaves WCAG's 4.5 on the tinted rows. */
const LEAST_CONTRAST = 6.2;
const WASH = 0.12;

const mix = (from: Colour, to: Colour, share: number): Colour =>
  from.map((value, at) => Math.round(value + ((to[at] ?? 0) - value) * share));
const toHex = (colour: Colour): string => `#${Buffer.from(colour).toString('hex')}`;

/** WCAG's relative luminance. */
function luminance(colour: Colour): number {
  const [red = 0, green = 0, blue = 0] = colour.map((value) =>
    value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a: Colour, b: Colour): number {
  const both = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(...both) / Math.min(...both);
}

/** `accent` is `#rgb` or `#rrggbb`. It is darkened or lightened only as far as each theme needs. */
export function accentStyles(accent: string): string {
  const digits = accent.slice(1);
  const colour = [...Buffer.from(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 'hex')];
  const [light, dark] = Object.values(THEMES).map(({ paper, ink }) => {
    let share = 0;
    while (contrast(mix(colour, ink, share), paper) < LEAST_CONTRAST) share += 0.02;
    return `:root{--accent:${toHex(mix(colour, ink, share))};--accent-wash:${toHex(mix(paper, colour, WASH))}}`;
  });
  return `${light ?? ''}@media screen and (prefers-color-scheme:dark){${dark ?? ''}}\n`;
}
