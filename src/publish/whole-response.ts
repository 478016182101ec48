/**
 * The bundled routes' `Response`. Node's copies each body twice on its way through a stream, and leaves much for the
 * garbage collector. This one keeps a text or bytes as they are, and makes a stream only for code that reads the body.
 */
const NodeResponse = globalThis.Response;

export class WholeResponse extends NodeResponse {
  readonly whole: string | Uint8Array<ArrayBuffer> | undefined;

  constructor(body?: BodyInit | null, init?: ResponseInit) {
    const isWhole = typeof body === 'string' || body instanceof Uint8Array;
    super(isWhole ? null : body, init);
    this.whole = isWhole ? (body as WholeResponse['whole']) : undefined;
  }

  static override json(data: unknown, init?: ResponseInit): Response {
    return init
      ? NodeResponse.json(data, init)
      : new WholeResponse(JSON.stringify(data), { headers: { 'Content-Type': 'application/json' } });
  }

  /** `fetch` still gives Node's own. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof NodeResponse;
  }
}

const streamed = new WeakMap<WholeResponse, Response>();

for (const name of [
  'body',
  'bodyUsed',
  'arrayBuffer',
  'blob',
  'bytes',
  'clone',
  'formData',
  'json',
  'text',
] as const)
  Object.defineProperty(WholeResponse.prototype, name, {
    get(this: WholeResponse): unknown {
      if (this.whole === undefined) return Reflect.get(NodeResponse.prototype, name, this);
      const own = streamed.get(this) ?? new NodeResponse(this.whole, this);
      streamed.set(this, own);
      const member: unknown = Reflect.get(own, name);
      return typeof member === 'function' ? member.bind(own) : member;
    },
  });
