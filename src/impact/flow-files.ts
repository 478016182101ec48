/** The flow graph's files: one for the data and the jobs, and several for the logs. The browser shares this module. */
import type { Actor, Data, Deed, FlowGraph } from './flow-graph.ts';

const LETTERS = {
  defines: 'f',
  creates: 'c',
  writes: 'w',
  updates: 'u',
  reads: 'r',
  deletes: 'd',
  uses: 'x',
  library: 'l',
  indexes: 'i',
} as const;
const ACTION_OF = new Map(
  Object.entries(LETTERS).map(([action, letter]) => [letter as string, action as Deed['action']]),
);
const FLAGS = { isInput: 'I', isOutput: 'O', hasSource: 'S', isUnsure: 'U' } as const;
/** `12rI`: the data, the action and the flags. */
const PACKED_DEED = /(\d+)([a-z])([A-Z]*)/g;

const packDeed = ({ data, action, isInput, isOutput, hasSource, isUnsure }: Deed): string =>
  String(data) +
  LETTERS[action] +
  (isInput ? FLAGS.isInput : '') +
  (isOutput ? FLAGS.isOutput : '') +
  (hasSource ? FLAGS.hasSource : '') +
  (isUnsure ? FLAGS.isUnsure : '');

function unpackDeeds(packed: string): Deed[] {
  const deeds: Deed[] = [];
  // `matchAll` copies its pattern for each call, and there may be tens of thousands.
  for (let match; (match = PACKED_DEED.exec(packed));) {
    const flags = match[3] ?? '';
    deeds.push({
      data: Number(match[1]),
      action: ACTION_OF.get(match[2] ?? '') ?? 'uses',
      isInput: flags.includes(FLAGS.isInput),
      isOutput: flags.includes(FLAGS.isOutput),
      hasSource: flags.includes(FLAGS.hasSource),
      isUnsure: flags.includes(FLAGS.isUnsure),
    });
  }
  return deeds;
}

/** The rarest come last, where a row can leave them out. */
const FIELDS = {
  data: ['names', 'lengths', 'copybooks', 'isLocal', 'isTable', 'isPartlySeen'],
  actors: [
    'kind',
    'name',
    'step',
    'place',
    'deeds',
    'programs',
    'feeds',
    'release',
    'gaps',
    'calls',
    'cards',
    'url',
  ],
} as const;

/** The steps of some logs. Its indexes of data and releases point into its own lists, so it stays as it is while those logs do. */
export interface LogFlow {
  /** Each is a dataset's name, or a table's key. */
  data: string[];
  releases: string[];
  actors: Actor[];
}

/** The graph without the steps of its logs. */
export interface JobFlow extends FlowGraph {
  /** The index of each name that a log may have for some data, unless that data is the first to be shown by the name. */
  otherNames: [name: string, data: number][];
  logParts: number;
}

export type PackedJobFlow = Omit<JobFlow, 'data' | 'actors'> & Record<keyof typeof FIELDS, unknown[][]>;
export type PackedLogFlow = Omit<LogFlow, 'actors'> & { actors: unknown[][] };

function rowOf<Field extends string>(
  item: Partial<Record<Field, unknown>>,
  fields: readonly Field[],
): unknown[] {
  const values = fields.map((field) => item[field]);
  return values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
}

function itemOf(row: unknown[], fields: readonly string[]): Record<string, unknown> {
  const item: Record<string, unknown> = {};
  for (let index = 0; index < fields.length; index++) item[fields[index] as string] = row[index] ?? undefined;
  return item;
}

const packActor = (actor: Actor): unknown[] =>
  rowOf({ ...actor, deeds: actor.deeds.map(packDeed).join('') }, FIELDS.actors);

function unpackActor(row: unknown[]): Actor {
  const actor = itemOf(row, FIELDS.actors);
  return Object.assign(actor, { deeds: unpackDeeds(actor.deeds as string) }) as unknown as Actor;
}

export const packJobFlow = ({ data, actors, ...rest }: JobFlow): PackedJobFlow => ({
  ...rest,
  data: data.map((one) => rowOf(one, FIELDS.data)),
  actors: actors.map(packActor),
});

export const packLogFlow = ({ actors, ...rest }: LogFlow): PackedLogFlow => ({
  ...rest,
  actors: actors.map(packActor),
});

/** By name, the first data that is shown by it. */
export const placesByShownName = (data: Data[]): Map<string | undefined, number> =>
  new Map(data.map(({ names }, index) => [names[0], index] as const).reverse());

export function unpackFlowGraph(
  { otherNames, logParts, ...ofJobs }: PackedJobFlow,
  ofLogs: PackedLogFlow[],
): FlowGraph {
  const data = ofJobs.data.map((row) => itemOf(row, FIELDS.data) as unknown as Data);
  const dataPlaces = new Map([...placesByShownName(data), ...otherNames]);
  const releasePlaces = new Map(ofJobs.releases.map((key, index) => [key, index]));
  const placeIn =
    (places: Map<string | undefined, number>) =>
    (name: string): number => {
      const place = places.get(name);
      if (place === undefined) throw new Error('The catalog changed while its files were being loaded.');
      return place;
    };
  const steps = ofLogs.flatMap((part) => {
    const ownData = part.data.map(placeIn(dataPlaces));
    const ownReleases = part.releases.map(placeIn(releasePlaces));
    return part.actors.map(unpackActor).map((actor) => {
      for (const deed of actor.deeds) deed.data = ownData[deed.data] as number;
      for (const feed of actor.feeds ?? []) feed[1] = ownData[feed[1]] as number;
      return Object.assign(actor, { release: ownReleases[actor.release ?? 0] });
    });
  });
  return { ...ofJobs, data, actors: [...ofJobs.actors.map(unpackActor), ...steps] };
}
