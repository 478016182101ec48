/** What the pages of members, datasets and programs have in common. */
import { z } from 'zod';
import type { JclVersion } from '../catalog/jcl-library.ts';
import { aliasFinder } from '../catalog/other-names.ts';
import { didRun, releaseIds } from '../catalog/record/runs.ts';
import type { Run } from '../catalog/record/types.ts';
import { stepName } from '../common/labels.ts';
import { sublistUrl } from '../common/urls.ts';
import type { JclStep } from '../jcl/schema.ts';
import { optionalText, texts } from './fields.ts';
import type { List, Parent } from './paging.ts';
import type { RowOf, RunRef } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';

type JclUse = RowOf<'jclUses'>;

export const nameSummarySchema = z.strictObject({
  name: z.string(),
  description: optionalText,
  aliases: texts,
  releases: z.int(),
  first: optionalText,
  last: optionalText,
  /** The documents that have the name, and only list jobs. */
  jobLists: texts,
});

export type NameSummary = z.infer<typeof nameSummarySchema>;

const aliasesIn = oncePerSite(({ settings }) => aliasFinder(settings));

export function summarizeName(name: string, runs: Run[], site: Site): NameSummary {
  const ids = releaseIds(runs.filter(didRun));
  const description = site.settings.glossary.get(name);
  const aliases = aliasesIn(site)(name);
  return {
    name,
    description,
    aliases,
    releases: ids.length,
    first: ids[0],
    last: ids.at(-1),
    jobLists: [...new Set(runs.flatMap(({ release }) => (release?.jobList ? release.key : [])))],
  };
}

/** A job list has no place in time, so it comes after all the runs. */
export const newestFirst = <Item>(items: Item[], runOf: (item: Item) => Run): Item[] =>
  [...items.filter((item) => !didRun(runOf(item))), ...items.filter((item) => didRun(runOf(item)))].reverse();

export function runRef({ release, step, listings }: Run): RunRef {
  const ran = listings.at(-1)?.date ?? release?.date;
  return {
    release: release?.key,
    step: step && { anchor: step.anchor, label: step.label },
    listing: step ? undefined : listings[0]?.url,
    date: ran ?? release?.revised ?? null,
    isRevision: (!ran && Boolean(release?.revised)) || undefined,
    jobList: release?.jobList,
  };
}

export function placeInJcl({ name, url, release, kind }: JclVersion, line: number, step?: JclStep): JclUse {
  const KINDS = { job: undefined, proc: 'procedure', include: 'include' } as const;
  return { member: name, kind: KINDS[kind], url, release, line, step: step && stepName(step) };
}

/** The places where the JCL has a name. */
export function jclList(parent: Parent, title: string, rows?: JclUse[]): List<'jclUses'> | undefined {
  return rows?.[0] && { kind: 'jclUses', path: sublistUrl(parent.path, 'jcl'), title, parent, rows };
}
