/** What a dataset's page says of the other names of its data. */
import { z } from 'zod';
import type { Catalog } from '../catalog/catalog.ts';
import { generationsOf } from '../catalog/other-names.ts';
import type { DatasetFacts } from '../catalog/record/types.ts';
import { datasetUrl } from '../common/urls.ts';
import { optionalText, texts } from './fields.ts';
import { countNames, tally, tallySchema, topOf, type List } from './paging.ts';

export const familySchema = z.strictObject({
  /** For a full name, what the logs call it. */
  inLogs: texts,
  /** For a log's short name, its full names. */
  inJcl: tallySchema,
  /** The names that differ only in the qualifier of a release, with this one. */
  byRelease: tallySchema,
  /** For a path or an alternate index. */
  cluster: optionalText,
  /** The paths and alternate indexes of its cluster. */
  paths: texts,
  /** Those that are named by their whole number, as `G0007V00`. */
  generations: texts,
});

export type FamilyData = z.infer<typeof familySchema>;

const namesList = (owner: string, slug: string, title: string, names: string[]): List<'tally'> =>
  tally({ path: datasetUrl(owner), label: owner }, slug, title, countNames(names.toReversed(), 'dataset'));

/** Making the list for each name would take time that grows with the square of the releases. */
const sharedLists = new WeakMap<string[], List<'tally'>>();

/** All the names share one list, which is under the page of the first. */
function listByRelease(names: string[] = []): List<'tally'> {
  const [first = ''] = names;
  if (!sharedLists.has(names))
    sharedLists.set(names, namesList(first, 'releases', `${first} in each release`, names));
  return sharedLists.get(names) as List<'tally'>;
}

function listsOf(name: string, { record }: Catalog): Record<'inJcl' | 'byRelease', List<'tally'>> {
  const { of, inEachRelease } = record.families();
  const fullNames = of(name).flatMap((family) => (family.namesInLogs.includes(name) ? family.fullNames : []));
  return {
    inJcl: namesList(name, 'jcl-names', `What the JCL calls ${name}`, fullNames),
    byRelease: listByRelease(inEachRelease(name)),
  };
}

/** The lists that may have pages under this name's. */
export const familyLists = (name: string, catalog: Catalog): List[] =>
  catalog.record.families().of(name).length === 0
    ? []
    : Object.values(listsOf(name, catalog)).filter(({ parent }) => parent?.label === name);

export function familyOf(name: string, catalog: Catalog): FamilyData {
  const { datasets, families } = catalog.record;
  const { of, clusterOf } = families();
  const own = of(name).find(({ fullNames }) => fullNames.includes(name));
  const cluster = clusterOf(name);
  const { inJcl, byRelease } = listsOf(name, catalog);
  return {
    inLogs: own?.namesInLogs ?? [],
    inJcl: topOf(inJcl),
    byRelease: topOf(byRelease),
    cluster: cluster !== undefined && datasets.has(cluster) ? cluster : undefined,
    paths: own?.fullNames.filter((other) => other !== name && clusterOf(other) === (cluster ?? name)) ?? [],
    generations: generationsOf(name, datasets.get(name) as DatasetFacts),
  };
}
