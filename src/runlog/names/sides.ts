import type { Cell } from '../../read/document.ts';

const ARROW = /\s*(?:[→⇒⟶➔➜]|[-=]{1,2}(?:>|&gt;))\s*/; // SEED → BINS
const BACK_ARROW = /^(?:←|(?:<|&lt;)-)\s*/; // ← SEED
/** `In: SEED; Out: BINS`, `**Reads** SEED` */
const SIDE_LABEL =
  /(?<![\w.])\**(?:(in(?:puts?)?|i|r)|out(?:puts?)?|o|w)\**:\**\s*|(?<![\w.])\**(?:(reads)|writes)\b\**:?\s*/gi;
/** `SEED (in), BINS (out)` */
const SIDE_TAG = /([^,;]+?)\s*\((?:(in|input|i|r|read)|out|output|o|w|write)\)[,;]?/gi;

/** Parts one cell of inputs and outputs. Undefined if nothing in it says which is which. */
export function splitSides(cell: Cell): { inputs: Cell; outputs: Cell } | undefined {
  const sides = { inputs: [] as Cell, outputs: [] as Cell };
  const arrows = cell.filter(({ text }) => ARROW.test(text)).length;
  let side = sides.inputs;
  let told = arrows > 0;
  for (const piece of cell) {
    const add = (target: Cell, text: string): void => {
      const trimmed = text.replace(/^[\s,;/]+|[\s;/]+$/g, '');
      if (trimmed)
        target.push({ ...piece, text: trimmed, column: piece.column + piece.text.indexOf(trimmed) });
    };
    const labels = [...piece.text.matchAll(SIDE_LABEL)];
    const tags = [...piece.text.matchAll(SIDE_TAG)];
    told ||= labels.length + tags.length > 0;
    if (labels.length > 0) {
      add(side, piece.text.slice(0, labels[0]?.index));
      for (const [order, label] of labels.entries()) {
        side = (label[1] ?? label[2]) ? sides.inputs : sides.outputs;
        add(
          side,
          piece.text.slice(label.index + label[0].length, labels[order + 1]?.index).replace(ARROW, ' '),
        );
      }
    } else if (tags.length > 0)
      for (const [, name = '', isInput] of tags) add(isInput ? sides.inputs : sides.outputs, name);
    else if (BACK_ARROW.test(piece.text)) add(sides.inputs, piece.text.replace(BACK_ARROW, ''));
    else {
      // Each of several flows, as in `A → B; C → D`, starts with its own inputs.
      const flows = piece.text.split(/;|<br\s*\/?>/i);
      for (const flow of flows.filter((text) => ARROW.test(text)).length > 1 ? flows : [piece.text]) {
        const [before = '', ...after] = flow.split(ARROW);
        add(after.length > 0 ? sides.inputs : side, before);
        for (const text of after) add((side = sides.outputs), text);
      }
    }
  }
  return told ? sides : undefined;
}
