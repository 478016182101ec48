/** How the steps of one release depend on each other. The browser shares this module. */

export interface Dependencies {
  /** For each step's anchor, the anchors of the steps whose outputs it reads. */
  needs: Map<string, string[]>;
  /** The reverse. */
  feeds: Map<string, string[]>;
}

export interface Reader {
  anchor: string;
  inputs: { from?: string | null }[];
}

export function dependenciesOf(steps: Reader[]): Dependencies {
  const needs = new Map(
    steps.map(({ anchor, inputs }) => [anchor, [...new Set(inputs.flatMap((use) => use.from ?? []))]]),
  );
  const feeds = new Map(steps.map(({ anchor }): [string, string[]] => [anchor, []]));
  for (const [anchor, sources] of needs) for (const source of sources) feeds.get(source)?.push(anchor);
  return { needs, feeds };
}

/** Every step that can be reached from one, not counting itself. */
export function reach(edges: Map<string, string[]>, anchor: string): Set<string> {
  const reached = new Set(edges.get(anchor));
  for (const step of reached) for (const next of edges.get(step) ?? []) reached.add(next);
  return reached;
}
