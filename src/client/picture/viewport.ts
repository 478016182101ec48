/** Pans and zooms a picture. Its frame scrolls, so touch, wheel and scroll bars work as they do anywhere. */

const SCALES = { least: 0.15, most: 2.5, readable: 0.75, usual: 1.1 };
/** Beside the outermost boxes that are shown. */
const MARGIN = 12;
/** A press that moves further than this many pixels is a drag, and no click. */
const DRAG_THRESHOLD = 4;

export class Viewport {
  readonly #frame: HTMLElement;
  #scale = 1;

  constructor(frame: HTMLElement) {
    this.#frame = frame;
    frame.addEventListener('pointerdown', (event) => {
      if (event.pointerType === 'mouse' && event.button === 0) this.#drag(event);
    });
    // A pinch on a touchpad comes as this too.
    const zoomByWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(2 ** (-Math.max(-30, Math.min(30, event.deltaY)) / 100), event);
    };
    frame.addEventListener('wheel', zoomByWheel, { passive: false });
  }

  /** Shows the picture's whole width, or if that is too small to read, the whole columns around a node. */
  start(node: Element | undefined): void {
    const frame = this.#frame;
    frame.style.height = '';
    this.#setScale(1);
    const { from, to } = this.#widestAround(node, frame.clientWidth / SCALES.readable);
    this.#setScale(Math.min(SCALES.usual, frame.clientWidth / (to - from)));
    // Zooming must not move the rest of the page.
    frame.style.height = `${String(frame.offsetHeight)}px`;
    if (node) this.centreOn(node);
    frame.scrollLeft = ((from + to) * this.#scale - frame.clientWidth) / 2;
  }

  /** A stretch of the unscaled picture that cuts no box in two, and is no wider than `room` unless one column is. */
  #widestAround(node: Element | undefined, room: number): { from: number; to: number } {
    const { left: origin, width } = this.#picture().getBoundingClientRect();
    if (width <= room) return { from: 0, to: width };
    const boxes = Array.from(this.#picture().querySelectorAll('[data-node]'), (one) =>
      one.getBoundingClientRect(),
    );
    const own = node?.getBoundingClientRect() ?? { left: origin, right: origin };
    const isFree = (x: number): boolean => boxes.every(({ left, right }) => x <= left || x >= right);
    const starts = [...new Set(boxes.map(({ left }) => left - MARGIN))].filter(isFree);
    const ends = [...new Set(boxes.map(({ right }) => right + MARGIN))].filter(isFree);
    const lefts = [origin, ...starts].filter((from) => from <= own.left);
    const rights = [...ends, origin + width].filter((to) => to >= own.right).sort((a, b) => a - b);
    const stretches = lefts
      .map((from) => ({
        from: from - origin,
        to: (rights.findLast((to) => to - from <= room) ?? rights[0] ?? from) - origin,
      }))
      .sort((a, b) => a.to - a.from - (b.to - b.from));
    return stretches.findLast(({ from, to }) => to - from <= room) ?? stretches[0] ?? { from: 0, to: width };
  }

  fit(): void {
    const { width, height } = this.#size();
    const { offsetWidth, offsetHeight } = this.#frame;
    this.#setScale(Math.min(SCALES.usual, (offsetWidth - 2) / width, (offsetHeight - 2) / height));
  }

  /** The point under the pointer, or else the middle of the frame, stays where it is. */
  zoomBy(factor: number, pointer?: { clientX: number; clientY: number }): void {
    const frame = this.#frame.getBoundingClientRect();
    const x = pointer?.clientX ?? frame.left + frame.width / 2;
    const y = pointer?.clientY ?? frame.top + frame.height / 2;
    const before = this.#picture().getBoundingClientRect();
    this.#setScale(Math.min(SCALES.most, Math.max(SCALES.least, this.#scale * factor)));
    const after = this.#picture().getBoundingClientRect();
    const growth = after.width / before.width;
    this.#frame.scrollBy(
      after.left + (x - before.left) * growth - x,
      after.top + (y - before.top) * growth - y,
    );
  }

  centreOn(node: Element): void {
    const frame = this.#frame.getBoundingClientRect();
    const { left, top, width, height } = node.getBoundingClientRect();
    this.#frame.scrollBy(
      left + width / 2 - frame.left - frame.width / 2,
      top + height / 2 - frame.top - frame.height / 2,
    );
  }

  #picture(): SVGSVGElement {
    return this.#frame.firstElementChild as SVGSVGElement;
  }

  #size(): DOMRect {
    return this.#picture().viewBox.baseVal;
  }

  #setScale(scale: number): void {
    this.#scale = scale;
    const { width, height } = this.#size();
    this.#picture().setAttribute('width', String(Math.floor(width * scale)));
    this.#picture().setAttribute('height', String(Math.floor(height * scale)));
  }

  #drag(start: PointerEvent): void {
    const frame = this.#frame;
    const { scrollLeft, scrollTop } = frame;
    const listeners = new AbortController();
    const options = { signal: listeners.signal, capture: true };
    let hasMoved = false;
    const move = ({ clientX, clientY }: PointerEvent): void => {
      hasMoved ||= Math.hypot(clientX - start.clientX, clientY - start.clientY) > DRAG_THRESHOLD;
      if (hasMoved) frame.scrollTo(scrollLeft + start.clientX - clientX, scrollTop + start.clientY - clientY);
    };
    const swallowClick = (event: Event): void => {
      if (hasMoved) event.stopPropagation();
    };
    // The click comes just after the release.
    const end = (): void =>
      void setTimeout(() => {
        listeners.abort();
      });
    // A press on a scroll bar is the browser's.
    if (start.target === frame && (start.offsetX >= frame.clientWidth || start.offsetY >= frame.clientHeight))
      return;
    addEventListener('pointermove', move, options);
    addEventListener('click', swallowClick, options);
    addEventListener('pointerup', end, options);
  }
}
