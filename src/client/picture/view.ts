/** A picture of jobs and datasets, with its selection, its buttons and its keys. */
import { BEARINGS, type Bearing } from '../../catalog/walk.ts';
import { markup, type Content } from '../../common/html.ts';
import { plural } from '../../common/text.ts';
import type { Box } from '../../picture/layout.ts';
import type { Picture } from '../../picture/make-picture.ts';
import { toMermaid } from '../../picture/mermaid.ts';
import type { PictureSource } from '../../picture/picture-source.ts';
import { boxesAround } from '../../picture/selection.ts';
import { copy } from '../clipboard.ts';
import { all, create, fill } from '../dom.ts';
import { readState, writeState } from './address.ts';
import { describeSelection, drawKey, drawPicture } from './draw.ts';
import { chosenGroup } from './group.ts';
import { requestPicture } from './request.ts';
import { Viewport } from './viewport.ts';

const ZOOM_STEP = 1.25;
const HELP = 'Select a box to highlight what leads to it and what follows from it.';
const TOO_LONG =
  'This release is too long for one picture. Select a step in the table to draw the part around it.';
const TOO_LARGE = 'The next level is too large to draw. To go further, open the page of a job at the edge.';
const FAILED = 'The picture could not be loaded. Check the connection, and try again.';
const ARROW_KEYS: Record<string, [x: number, y: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function button(label: Content, onClick: () => unknown, ariaLabel?: string): HTMLElement {
  const element = Object.assign(create('button', '', label), { type: 'button', ariaLabel });
  element.addEventListener('click', () => void onClick());
  return element;
}

/** The part of a label that a phone has no room for. */
const wide = (words: string): Content => markup`<span class=wide>${words}</span>`;

/** The box that an arrow key leads to: the next in the same column, or the closest in the next column. */
function boxToward(from: Box, boxes: Box[], [x, y]: [number, number]): Box | undefined {
  const ahead = boxes.filter((box) =>
    x ? (box.x - from.x) * x > 0 : box.x === from.x && (box.y - from.y) * y > 0,
  );
  return ahead.sort((a, b) => (a.x - b.x) * x || Math.abs(a.y - from.y) - Math.abs(b.y - from.y))[0];
}

export class PictureView {
  readonly #source: PictureSource;
  readonly #state = readState();
  readonly #frame = create('div', 'frame');
  readonly #key = create('p', 'key');
  readonly #status = Object.assign(create('div', 'selection'), { role: 'status' });
  readonly #viewport = new Viewport(this.#frame);
  readonly #further: Record<Bearing, HTMLElement> = {
    before: button(['← Further', wide(' upstream')], () => this.#goFurther('before'), 'Further upstream'),
    after: button(
      ['Further', wide(' downstream'), ' →'],
      () => this.#goFurther('after'),
      'Further downstream',
    ),
  };
  readonly #fewer = button(['Fewer', wide(' levels')], () => this.#resetLevels(), 'Fewer levels');
  #picture: Picture | undefined;
  #boxes: Box[] = [];
  #selected: string | undefined;
  #loads = 0;

  constructor(root: HTMLElement) {
    this.#source = JSON.parse(root.dataset.source ?? '') as PictureSource;
    const tools = create('div', 'tools');
    const zoom = (factor: number) => (): void => {
      this.#viewport.zoomBy(factor);
    };
    tools.append(
      this.#further.before,
      this.#further.after,
      this.#fewer,
      create('span', 'gap'),
      button('−', zoom(1 / ZOOM_STEP), 'Zoom out'),
      button('+', zoom(ZOOM_STEP), 'Zoom in'),
      button('Fit', this.#viewport.fit.bind(this.#viewport), 'Fit the whole picture'),
    );
    const copyButton = button('Copy as Mermaid', () => this.#copyAsMermaid());
    root.replaceChildren(tools, this.#frame, this.#key, copyButton, this.#status);
    this.#frame.addEventListener('click', ({ target }) => {
      const id = (target as Element).closest<SVGElement>('[data-node]')?.dataset.node;
      const bearing = this.#boxes.find(({ node }) => node.id === id)?.node.continues;
      if (bearing && (target as Element).matches('.continues')) void this.#goFurther(bearing);
      else this.#choose(id);
    });
    this.#frame.addEventListener('keydown', this.#onKey);
    document.addEventListener('select-step', () => void this.#followTable());
  }

  async show(): Promise<void> {
    const step = all('.steps tr[data-state=selected]')[0]?.id;
    const load = ++this.#loads;
    const source = this.#source;
    const group = source.from === 'map' ? chosenGroup(source.groups) : 0;
    const picture = await requestPicture({
      source,
      group,
      levels: this.#state,
      step: this.#state.around ?? step,
    });
    if (load !== this.#loads) return;
    if (!picture) {
      this.#status.replaceChildren(
        `${FAILED} `,
        button('Try again', () => this.show()),
      );
      return;
    }
    this.#picture = picture;
    this.#state.around = picture.centre;
    const { layout } = picture;
    this.#boxes = layout.boxes;
    fill(this.#frame, drawPicture(layout));
    fill(this.#key, drawKey(layout));
    for (const bearing of BEARINGS) {
      this.#further[bearing].hidden = !picture.halves;
      this.#further[bearing].ariaDisabled = String(picture.halves?.[bearing].further !== 'possible');
    }
    this.#fewer.hidden = (this.#state.before ?? this.#state.after) === undefined;
    this.#select(this.#state.node ?? step);
    const start = this.#elementOf(this.#selected) ?? all<SVGElement>('.focus', this.#frame)[0];
    this.#viewport.start(start);
    this.#makeTabStop(start ?? this.#elementOf(this.#boxes[0]?.node.id));
  }

  #elementOf(id: string | undefined): SVGElement | undefined {
    return all<SVGElement>('[data-node]', this.#frame).find(({ dataset }) => dataset.node === id);
  }

  /** The picture is one stop for the Tab key, and the arrow keys move within it. */
  #makeTabStop(element: SVGElement | undefined): void {
    for (const node of all<SVGElement>('[data-node]', this.#frame)) node.tabIndex = node === element ? 0 : -1;
  }

  /** Selects a node, or clears the selection if it is that node already. */
  #choose(id: string | undefined): void {
    if (id === undefined && this.#selected === undefined) return;
    this.#state.node = id === this.#selected ? undefined : id;
    writeState(this.#state);
    this.#select(this.#state.node);
  }

  #select(id: string | undefined): void {
    const { graph, links, halves, centre, jobsLeftOut } = this.#picture as Picture;
    const box = this.#boxes.find(
      ({ node }) => node.id === id || node.folded?.some((inner) => inner.id === id),
    );
    const node = box?.node;
    this.#selected = node?.id;
    const inOrder = { ...graph, nodes: this.#boxes.map((one) => one.node) };
    const { before = [], after = [] } = node ? boxesAround(node, inOrder, links) : {};
    const reached = {
      before: new Set(before.map((one) => one.id)),
      after: new Set(after.map((one) => one.id)),
    };
    const places = new Map(this.#boxes.map((one) => [one.node.id, one.x]));
    /** Of a box, or of an arrow by its two ends. What is both upstream and downstream goes by the side that it stands on. */
    const stateOf = (...ids: (string | undefined)[]): string => {
      const ends = ids.filter((one) => one !== node?.id) as string[];
      if (!box || ends.length === 0) return box ? 'selected' : '';
      const isRight = ends.some((one) => (places.get(one) ?? 0) > box.x);
      const likelyFirst = isRight ? BEARINGS.toReversed() : BEARINGS;
      return likelyFirst.find((bearing) => ends.every((one) => reached[bearing].has(one))) ?? 'apart';
    };
    for (const element of all<SVGElement>('[data-node]', this.#frame)) {
      element.dataset.state = stateOf(element.dataset.node);
      element.ariaPressed = String(element.dataset.state === 'selected');
    }
    for (const { dataset, classList } of all<SVGElement>('.arrow', this.#frame))
      dataset.state = node && classList.contains('unknown') ? 'apart' : stateOf(dataset.from, dataset.to);

    const isTooLarge = Object.values(halves ?? {}).some(({ further }) => further === 'too large');
    const leftOut = jobsLeftOut
      ? `This group has too many arrows, so the picture leaves out ${plural(jobsLeftOut, 'more job')}.`
      : undefined;
    fill(this.#status, [
      node ? describeSelection(node, before, after) : markup`<p>${HELP}</p>`,
      [centre && TOO_LONG, isTooLarge && TOO_LARGE, leftOut].map((text) => text && markup`<p>${text}</p>`),
    ]);
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const id = (event.target as SVGElement).dataset.node;
    const from = this.#boxes.find(({ node }) => node.id === id);
    const direction = ARROW_KEYS[event.key];
    if (!from || event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction) {
      const next = this.#elementOf((boxToward(from, this.#boxes, direction) ?? from).node.id);
      this.#makeTabStop(next);
      next?.focus();
    } else if (event.key === 'Enter' || event.key === ' ') this.#choose(id);
    else if (event.key === 'Escape') this.#choose(undefined);
    else if ('+=-'.includes(event.key)) this.#viewport.zoomBy(event.key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP);
    else return;
    event.preventDefault();
  };

  async #goFurther(bearing: Bearing): Promise<void> {
    const half = this.#picture?.halves?.[bearing];
    if (half?.further !== 'possible') return;
    this.#state[bearing] = half.levels + 1;
    writeState(this.#state);
    await this.show();
    // The new level is at the picture's edge, which may be out of view.
    const isNew = ({ node }: Box): boolean =>
      node.id.startsWith(bearing) && !half.nodes.some(({ id }) => id === node.id);
    const added = this.#elementOf(this.#boxes.find(isNew)?.node.id);
    if (added) this.#viewport.centreOn(added);
  }

  async #resetLevels(): Promise<void> {
    Object.assign(this.#state, { before: undefined, after: undefined });
    writeState(this.#state);
    this.#further.before.focus();
    await this.show();
  }

  /** The step that is selected in a release's table is selected in its picture too. */
  async #followTable(): Promise<void> {
    this.#state.node = undefined;
    this.#state.around = undefined;
    await this.show();
  }

  async #copyAsMermaid(): Promise<void> {
    if (!this.#picture) return;
    const text = toMermaid(this.#picture.graph, this.#selected);
    const copied = await copy({ 'text/plain': text });
    const byHand = markup`<p>The browser refused. Copy this by hand:</p><pre tabindex="0">${text}</pre>`;
    this.#select(this.#selected);
    this.#status.prepend(
      create('div', '', copied ? markup`<p>Copied. Paste it into a GitHub or GitLab ticket.</p>` : byHand),
    );
  }
}
