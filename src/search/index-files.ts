import type { Catalog } from '../catalog/catalog.ts';
import type { Run } from '../catalog/cross-reference.ts';
import { releaseIds } from '../catalog/export.ts';
import type { Settings } from '../catalog/settings.ts';
import { summariesOf } from '../catalog/summaries.ts';
import { groupBy } from '../common/group.ts';
import { releaseName } from '../common/labels.ts';
import type { StaticFile } from '../common/static-file.ts';
import { shorten } from '../common/text.ts';
import { jobShardUrl, NAME_INDEX, releasesShardUrl, type PageKind } from '../common/urls.ts';
import { jobNumbers } from '../runlog/flow.ts';
import type { Release } from '../runlog/schema.ts';
import { flowFiles } from './flow-files.ts';
import {
  jobShard,
  nameShard,
  packNames,
  shardsFor,
  type JobRow,
  type PackedIndex,
  type ReleasesByName,
} from './name-index.ts';
import { countTextShards } from './text-pages.ts';

/** Job numbers and the releases of each name outweigh all names, so a search fetches only the file that can hold what it asks for. */
const JOBS_PER_SHARD = 256;
const NAMES_PER_SHARD = 512;
const LONGEST_DESCRIPTION = 90;

function jobFiles({ releases, listings }: Catalog): StaticFile[] {
  const rows = [
    ...listings.flatMap(({ url, member, jobId }): JobRow[] =>
      jobId ? [[null, url, '', member, jobId]] : [],
    ),
    ...releases.flatMap(({ key, steps }) =>
      steps.flatMap(({ anchor, label, jcl, job }): JobRow[] => (job ? [[key, anchor, label, jcl, job]] : [])),
    ),
  ].reverse();
  const shards = Array.from({ length: shardsFor(rows.length, JOBS_PER_SHARD) }, (): JobRow[] => []);
  for (const row of rows)
    for (const shard of new Set(jobNumbers(row[4]).map((number) => jobShard(number, shards.length))))
      shards[shard]?.push(row);
  return shards.map((own, shard) => ({ path: jobShardUrl(shard), content: JSON.stringify(own) }));
}

function releaseFiles({ jcl, datasets, programs }: Catalog): StaticFile[] {
  const shards = Array.from(
    { length: shardsFor(jcl.size + datasets.size, NAMES_PER_SHARD) },
    (): ReleasesByName => [],
  );
  const add = (name: string, runs: Run[]): void =>
    void shards[nameShard(name, shards.length)]?.push([name, releaseIds(runs).join(' ')]);
  for (const [name, runs] of [...jcl, ...programs]) add(name, runs);
  for (const [name, { uses }] of datasets) add(name, uses);
  return shards.map((own, shard) => ({ path: releasesShardUrl(shard), content: JSON.stringify(own) }));
}

/** The name index, the job index, and the releases of each name, by path. */
export function indexFiles(catalog: Catalog, settings: Settings): StaticFile[] {
  const jobs = jobFiles(catalog);
  const releases = releaseFiles(catalog);
  const flow = flowFiles(catalog);
  const summaries = summariesOf(catalog);
  const current = catalog.releases.filter(({ id, key }) => id === key);
  const texts = new Map([['', 0]]);
  const group = (
    kind: PageKind,
    what: string,
    unsorted: string[],
    describe: (name: string) => string | undefined,
  ): PackedIndex['groups'][number] => {
    const names = unsorted.toSorted();
    const about = names.map((name) => {
      const text = shorten(describe(name) ?? '', LONGEST_DESCRIPTION);
      return texts.get(text) ?? texts.set(text, texts.size).size - 1;
    });
    return { kind, what, names: packNames(names), about };
  };
  const byId = new Map(current.map((release) => [release.id, release]));
  const datasets = groupBy(catalog.datasets, ([, { kinds }]) =>
    kinds.join(', ').replace('member', 'library member'),
  );
  const groups = [
    group(
      'release',
      'release',
      [...byId.keys()],
      (id) => summaries.release(byId.get(id) as (typeof current)[number])[0],
    ),
    group('jcl', 'JCL member', [...catalog.jcl.keys()], summaries.member),
    ...Array.from(datasets, ([what, own]) =>
      group(
        'dataset',
        what,
        own.map(([name]) => name),
        summaries.dataset,
      ),
    ),
    group('program', 'program', [...catalog.programs.keys()], summaries.program),
  ];
  const index: PackedIndex = {
    groups,
    texts: [...texts.keys()],
    dates: current.flatMap(({ id, date, revised, ran }) =>
      [...new Set([date ?? ran?.first, revised, date ? null : ran?.last])].flatMap(
        (day): [string, string][] => (day ? [[id, day]] : []),
      ),
    ),
    glossary: [...settings.glossary],
    aliases: [...settings.aliases],
    jobShards: jobs.length,
    releaseShards: releases.length,
    flowShards: flow.length,
    textShards: countTextShards(catalog),
  };
  return [{ path: NAME_INDEX, content: JSON.stringify(index) }, ...jobs, ...releases, ...flow];
}

/** A release's datasets and notes, which a filter of the list of releases sees beside its row. */
export function releaseContents({ key, steps }: Release): [name: string, text: string] {
  const texts = new Set<string | null>();
  for (const { notes, inputs, outputs } of steps) {
    texts.add(notes);
    for (const { name } of [...inputs, ...outputs]) texts.add(name);
  }
  return [releaseName(key), [...texts].join(' ')];
}
