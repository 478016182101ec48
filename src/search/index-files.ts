import type { Catalog } from '../catalog/catalog.ts';
import type { Settings } from '../catalog/settings.ts';
import { hasBlindSpots, mayHideProgram } from '../catalog/record/blind-spots.ts';
import { jobsIn } from '../catalog/record/jobs.ts';
import { summariesOf } from '../catalog/summaries.ts';
import { groupBy } from '../common/group.ts';
import { releaseKind, releaseName } from '../common/labels.ts';
import { partsFor } from '../common/spread.ts';
import type { StaticFile } from '../common/static-file.ts';
import { shorten } from '../common/text.ts';
import { jobShardUrl, NAME_INDEX, type PageKind } from '../common/urls.ts';
import { jobNumbers } from '../runlog/step-names.ts';
import type { Release } from '../runlog/schema.ts';
import { jobAccessFiles } from './job-access-files.ts';
import { jobShard, packNames, type JobRow, type PackedIndex } from './name-index.ts';
import { outlineFiles } from './outline-files.ts';
import type { RecordLayout } from './records.ts';
import { countTextShards, textOf } from './text-pages.ts';

/** Job numbers outweigh all names, so a search fetches only the file that can hold the one that it asks for. */
const JOBS_PER_SHARD = 256;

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
  const shards = Array.from({ length: partsFor(rows.length, JOBS_PER_SHARD) }, (): JobRow[] => []);
  for (const row of rows)
    for (const shard of new Set(jobNumbers(row[4]).map((number) => jobShard(number, shards.length))))
      shards[shard]?.push(row);
  return shards.map((own, shard) => ({ path: jobShardUrl(shard), content: JSON.stringify(own) }));
}

/** The name index, and the files that a search loads when it needs them. */
export function indexFiles(catalog: Catalog, settings: Settings, records: RecordLayout): StaticFile[] {
  const jobs = jobFiles(catalog);
  const accesses = jobAccessFiles(catalog);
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
  const describeRelease = (release: Release): string =>
    [release.date ?? release.ran?.first, summaries.release(release)[0]].filter(Boolean).join(', ');
  const datasets = groupBy(catalog.record.datasets, ([, { kinds }]) =>
    kinds.join(', ').replace('member', 'library member').replace('table', 'Db2 table'),
  );
  const groups = [
    ...Array.from(
      groupBy(current, ({ jobList }) => releaseKind(jobList).toLowerCase()),
      ([what, own]) =>
        group(
          'release',
          what,
          own.map(({ id }) => id),
          (id) => describeRelease(byId.get(id) as Release),
        ),
    ),
    group('jcl', 'JCL member', [...catalog.record.members.keys()], summaries.member),
    ...Array.from(datasets, ([what, own]) =>
      group(
        'dataset',
        what,
        own.map(([name]) => name),
        summaries.dataset,
      ),
    ),
    group('program', 'program', [...catalog.record.programs.keys()], summaries.program),
  ];
  const copybooks = [...catalog.record.programs.keys()]
    .flatMap(catalog.cobol.named)
    .flatMap((source) => source.copybooks.map(({ name }) => name));
  const index: PackedIndex = {
    groups,
    texts: [...texts.keys()],
    dateOrder: settings.dateOrder,
    glossary: [...settings.glossary],
    aliases: [...settings.aliases],
    partlySeen: packNames(partlySeenIn(catalog)),
    hidesPrograms: jobsIn(catalog.record).some(({ version }) => version.steps.some(mayHideProgram)),
    copybooks: packNames([...new Set(copybooks)].sort()),
    jobShards: jobs.length,
    accessShards: accesses.length,
    textShards: countTextShards(catalog),
    records,
  };
  return [
    { path: NAME_INDEX, content: JSON.stringify(index) },
    ...jobs,

    ...accesses,
    ...outlineFiles(catalog),
  ];
}

function partlySeenIn({ record }: Catalog): string[] {
  return [...record.datasets].flatMap(([name, { inPrograms }]) =>
    inPrograms.length > 0 || hasBlindSpots(record.blindSpotsOf(name)) ? name : [],
  );
}

/** A release's text, datasets and job numbers, which a filter of the list of releases sees beside its row. */
export function releaseContents({ key, steps, body, jobList }: Release): [name: string, text: string] {
  const texts = new Set<string | null>(body.map((block) => (block.kind === 'steps' ? null : textOf(block))));
  for (const { notes, job, inputs, outputs } of steps) {
    texts.add(notes).add(job);
    for (const { name } of [...inputs, ...outputs]) texts.add(name);
  }
  return [releaseName(key, jobList) + (jobList ? ' job list' : ''), [...texts].join(' ')];
}
