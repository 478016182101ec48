/** Gives each body of data its place in the flow graph, whichever of its names is used. */
import { hasBlindSpots } from '../catalog/record/blind-spots.ts';
import type { CatalogRecord } from '../catalog/record/record.ts';
import { statementOf } from '../catalog/record/jcl-accesses.ts';
import { isReading } from '../common/actions.ts';
import type { Access } from '../runlog/record-schema.ts';
import type { Data, RecordLength } from './flow-graph.ts';

export const ifAny = <Item>(items: Iterable<Item>): Item[] | undefined => {
  const distinct = [...new Set(items)];
  return distinct.length > 0 ? distinct : undefined;
};

export class DataNodes {
  readonly all: Data[] = [];
  readonly #record: CatalogRecord;
  /** By a family, or by a name that has none. */
  readonly #indexes = new Map<unknown, number>();

  constructor(record: CatalogRecord) {
    this.#record = record;
  }

  /** A short name that has stood for several unrelated datasets is none of them, unless the access says which. */
  indexOf({ dataset, inJcl, isTable }: Pick<Access, 'dataset' | 'inJcl' | 'isTable'>): number {
    const name = inJcl ?? dataset;
    const families = isTable ? [] : this.#record.families().of(name);
    const family =
      families.find(({ fullNames }) => fullNames.includes(name)) ?? (families[1] ? undefined : families[0]);
    const hasNamesake = isTable && this.#record.datasets.get(name)?.kinds.includes('file');
    return this.#add(family ?? (hasNamesake ? `table ${name}` : name), () => {
      // The newest release's name is shown, and a cluster's rather than a path's.
      const isCluster = (one: string): boolean => !this.#record.families().clusterOf(one);
      const shown = family?.fullNames.findLast(isCluster) ?? name;
      const names = family ? [...new Set([shown, ...family.fullNames, ...family.namesInLogs])] : [shown];
      return this.#describe(names, isTable);
    });
  }

  isUpkeepOfIndex({ dataset, action }: Pick<Access, 'dataset' | 'action'>): boolean {
    const { indexBehind, clusterOf } = this.#record.families();
    // A program that writes through a path does change the records.
    return indexBehind(dataset) === dataset
      ? !isReading(action)
      : clusterOf(dataset) !== undefined && (action === 'defines' || action === 'deletes');
  }

  /** An alternate index has a node beside its cluster's, for the job that builds it and those that go through it. */
  indexOfKeys({ dataset }: Pick<Access, 'dataset'>): number | undefined {
    const name = this.#record.families().indexBehind(dataset);
    return name === undefined ? undefined : this.#add(`keys ${name}`, () => ({ names: [name] }));
  }

  /** For a name that means something only within its job. */
  localIndexOf(name: string): number {
    return this.#add(`local ${name}`, () => ({ names: [name], isLocal: 1 }));
  }

  #add(key: unknown, make: () => Data): number {
    if (!this.#indexes.has(key)) this.#indexes.set(key, this.all.push(make()) - 1);
    return this.#indexes.get(key) as number;
  }

  #describe(names: string[], isTable?: true): Data {
    const copybooks: string[] = [];
    const lengths = new Map<string, RecordLength>();
    // The name to show is the newest, and its statements count.
    for (const name of [...names.slice(1), ...names.slice(0, 1)])
      for (const access of this.#record.datasets.get(name)?.inJcl ?? []) {
        if (access.dataset !== name) continue;
        const { version, scope } = access.by;
        const { lrecl, line = 1, copybooks: own = [] } = statementOf(version, access);
        copybooks.push(...own);
        if (lrecl)
          lengths.set(`${version.name} ${String(lrecl)}`, [lrecl, version.name, version.url, line, scope]);
      }
    const isPartlySeen = names.some(
      (name) => this.#record.datasets.has(name) && hasBlindSpots(this.#record.blindSpotsOf(name)),
    );
    return {
      names,
      copybooks: ifAny(copybooks),
      lengths: ifAny(lengths.values()),
      isTable: isTable ? 1 : undefined,
      isPartlySeen: isPartlySeen ? 1 : undefined,
    };
  }
}
