/** The files of a member: one in the shared library, and one in each release that has its own. */
import { z } from 'zod';
import { structuredPatch } from 'diff';
import type { Catalog } from '../catalog/catalog.ts';
import type { JclVersion } from '../catalog/jcl-library.ts';
import { groupBy } from '../common/group.ts';
import { lazily } from '../common/lazily.ts';
import { jclSourceSchema } from '../jcl/schema.ts';
import { optionalText, texts } from './fields.ts';
import { jobNeedsOf, jobNeedsSchema } from './job-needs.ts';
import { entriesFor, type Entry } from './loader.ts';
import type { Site } from './site.ts';

const versionLink = z.strictObject({ url: z.string(), label: z.string() });

const sourceLine = z.strictObject({
  number: z.int(),
  kind: z.enum(['statement', 'continuation', 'comment', 'control', 'data', 'omitted']),
  text: z.string(),
  remark: optionalText,
});

export const memberFileSchema = jclSourceSchema.omit({ needs: true, mustExist: true }).extend({
  name: z.string(),
  /** Whose file it is: `release 1547` or `shared library`. */
  label: z.string(),
  lines: z.array(sourceLine),
  asJob: jobNeedsSchema.optional(),
  /** Since the last version that differs. Each line starts with a plus, a minus or a space. With too many, there are none. */
  changes: versionLink.extend({ lines: texts }).optional(),
});

export const versionSummarySchema = z.strictObject({
  /** The newest job, or else the newest file. */
  jcl: memberFileSchema.optional(),
  /** If there are several: newest first, with those of the same text together. */
  versions: z.array(z.array(versionLink)),
});

export type MemberFile = z.infer<typeof memberFileSchema>;

/** Finding the fewest edits takes time that grows with their number. */
const MOST_LINES_CHANGED = 2000;

const textOf = ({ lines }: MemberFile): string =>
  lines
    .map(({ kind, text, remark = '' }) => (kind === 'omitted' ? `(${text})\n` : `${text}${remark}\n`))
    .join('');

function changesBetween(before: MemberFile, after: MemberFile): MemberFile['changes'] {
  const options = { context: 2, maxEditLength: MOST_LINES_CHANGED };
  const patch = structuredPatch('', '', textOf(before), textOf(after), '', '', options);
  const lines = patch?.hunks.flatMap((hunk, index) => (index > 0 ? [' ⋯', ...hunk.lines] : hunk.lines)) ?? [];
  return { url: before.url, label: before.label, lines };
}

function ownerOf(release: string | null, releases: Catalog['releases']): string {
  if (release === null) return 'shared library';
  return `${releases.find(({ id }) => id === release)?.jobList ? 'job list' : 'release'} ${release}`;
}

function filesOf(versions: JclVersion[], { releases }: Catalog): MemberFile[] {
  const byRelease = groupBy(versions, ({ release }) => release);
  const files = versions.map(({ text, missingSymbolLines, ...source }): MemberFile => {
    const owner = ownerOf(source.release, releases);
    const label = byRelease.get(source.release)?.length === 1 ? owner : `${owner} (${source.file})`;
    return { ...source, label, lines: text() };
  });
  // A job and the procedure that it calls may have one name, and are no versions of each other.
  for (const ofKind of groupBy(files, ({ kind }) => kind).values()) {
    for (const [index, file] of ofKind.entries()) {
      const before = ofKind[index - 1];
      if (before)
        file.changes = textOf(before) === textOf(file) ? before.changes : changesBetween(before, file);
    }
  }
  return files;
}

export function summarizeVersions(name: string, catalog: Catalog): z.infer<typeof versionSummarySchema> {
  const versions = catalog.library.get(name) ?? [];
  const files = filesOf(versions, catalog);
  const shown = versions.findLast(({ kind }) => kind === 'job') ?? versions.at(-1);
  const sameText = files.length > 1 ? groupBy(files.toReversed(), textOf).values() : [];
  return {
    jcl: shown && { ...(files[versions.indexOf(shown)] as MemberFile), asJob: jobNeedsOf(shown, catalog) },
    versions: Array.from(sameText, (same) => same.map(({ url, label }) => ({ url, label }))),
  };
}

/** Each file of a member that has several. The id is its page's URL. */
export function memberVersionEntries(site: Site): Entry<MemberFile>[] {
  const { catalog } = site;
  const makers = new Map<string, () => MemberFile>();
  for (const versions of catalog.library.values()) {
    const files = lazily(() => filesOf(versions, catalog));
    for (const [index, version] of versions.entries())
      makers.set(version.url, () => ({
        ...(files()[index] as MemberFile),
        asJob: jobNeedsOf(version, catalog),
      }));
  }
  return entriesFor(site, 'memberVersion', (url) => ({ data: makers.get(url) as () => MemberFile }));
}
