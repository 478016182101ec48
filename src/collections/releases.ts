import { z } from 'zod';
import { isRunLog } from '../catalog/record/runs.ts';
import type { ReleaseFile } from '../catalog/export-schema.ts';
import { exportReleaseFile } from '../catalog/export.ts';
import { noteLinker, ticketPatternsOf } from '../catalog/note-links.ts';
import { verdictOf, verdictSchema } from '../catalog/verdict.ts';
import { groupBy } from '../common/group.ts';
import { lazily, onceEach } from '../common/lazily.ts';
import { releaseSchema, styledTextSchema, type Release } from '../runlog/schema.ts';
import { optionalText } from './fields.ts';
import { entriesFor, type Entry } from './loader.ts';
import { releasesByKey, type Site } from './site.ts';
import { stampsOf } from './stamps.ts';

export const releasePageSchema = z.strictObject({
  release: releaseSchema,
  previous: optionalText,
  next: optionalText,
  /** The release's other logs, or the other job lists of this name. */
  versions: z.array(z.strictObject({ key: z.string(), file: z.string(), date: z.string().nullable() })),
  verdict: verdictSchema.optional(),
  tickets: z.array(z.strictObject({ source: z.string(), flags: z.string(), url: z.string() })),
  /** By anchor, the notes that hold names or tickets. */
  linkedNotes: z.record(z.string(), z.array(styledTextSchema.extend({ path: optionalText })).optional()),
});

export type ReleaseData = z.infer<typeof releasePageSchema>;

/** The id is the release's key: its id, and for a superseded log a hash after that. */
export function releaseEntries(site: Site): Entry<ReleaseData>[] {
  const { catalog, settings } = site;
  const logsById = groupBy(catalog.releases, ({ id }) => id);
  const current = catalog.releases.filter(isRunLog);
  const places = new Map(current.map(({ id }, place) => [id, place]));
  const neighbour = ({ id }: Release, step: 1 | -1): string | undefined =>
    current[(places.get(id) ?? NaN) + step]?.id;
  const runsIn = lazily(() => groupBy(catalog.record.runs, ({ release }) => release));
  const tickets = ticketPatternsOf(settings);
  const linkNames = onceEach(noteLinker(catalog, settings));
  return entriesFor(site, 'release', (key) => {
    const release = releasesByKey(site).get(key) as Release;
    const fromOtherLogs = lazily(() => ({
      tickets,
      previous: neighbour(release, -1),
      next: neighbour(release, 1),
      versions: (logsById.get(release.id) ?? [])
        .filter((other) => other !== release)
        .map((other) => ({ key: other.key, file: other.file, date: other.revised ?? other.date })),
      linkedNotes: Object.fromEntries(release.steps.map(({ anchor, notes }) => [anchor, linkNames(notes)])),
    }));
    return {
      sources: () => stampsOf(site).ofRelease(release) + JSON.stringify(fromOtherLogs()),
      data: () => ({
        release,
        verdict: release.jobList ? undefined : verdictOf(runsIn().get(release) ?? []),
        ...fromOtherLogs(),
      }),
    };
  });
}

/** Each log as it was read, with its text as received. The id is the release's key. */
export function logEntries(site: Site): Entry<ReleaseFile>[] {
  return entriesFor(site, 'source', (key) => {
    const release = releasesByKey(site).get(key) as Release;
    return {
      sources: () => stampsOf(site).ofRelease(release),
      data: () => exportReleaseFile(release, site.catalog),
    };
  });
}
