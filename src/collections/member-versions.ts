/** The files of a member: one in the shared library, and one in each release that has its own. */
import { z } from 'zod';
import { compareJcl, type JclChange } from '../catalog/jcl-changes.ts';
import type { JclVersion } from '../catalog/jcl-library.ts';
import { outlinesOf } from '../catalog/outlines.ts';
import { digest } from '../common/digest.ts';
import { groupBy } from '../common/group.ts';
import { lazily, onceEach } from '../common/lazily.ts';
import { jclSourceSchema } from '../jcl/schema.ts';
import { countAccessShards } from '../search/job-access-files.ts';
import { flag, optionalText, texts } from './fields.ts';
import { jobNeedsOf, jobNeedsSchema } from './job-needs.ts';
import type { Entry } from './loader.ts';
import { oncePerSite, releasesByKey, type Site } from './site.ts';
import { stampsOf } from './stamps.ts';

const versionLink = z.strictObject({ url: z.string(), label: z.string() });

const sourceLine = z.strictObject({
  number: z.int(),
  kind: z.enum(['statement', 'continuation', 'comment', 'control', 'data', 'omitted']),
  text: z.string(),
  remark: optionalText,
});

const changeSchema: z.ZodType<JclChange> = z.strictObject({
  step: z.string(),
  procedure: optionalText,
  place: optionalText,
  dataIn: optionalText,
  status: z.enum(['added', 'removed', 'moved', 'renamed']).optional(),
  before: texts,
  after: texts,
  hasPrivateChange: flag,
});

export const memberFileSchema = jclSourceSchema.omit({ needs: true, mustExist: true }).extend({
  name: z.string(),
  /** Whose file it is: `release 1547` or `shared library`. */
  label: z.string(),
  lines: z.array(sourceLine),
  asJob: jobNeedsSchema.optional(),
  /** Since the last version that differs. If none does, the list is empty and the link is to the first. */
  changes: versionLink.extend({ list: z.array(changeSchema) }).optional(),
  /** For a shared job: the newest releases whose own procedures or statements change it. */
  inReleases: z.array(z.strictObject({ release: z.string(), list: z.array(changeSchema) })),
});

export const versionSummarySchema = z.strictObject({
  /** The newest job, or else the newest file. */
  jcl: memberFileSchema.optional(),
  /** If there are several: newest first, with those together that follow each other unchanged. */
  versions: z.array(z.array(versionLink)),
});

export type MemberFile = z.infer<typeof memberFileSchema>;

function ownerOf(release: string | null, site: Site): string {
  if (release === null) return 'shared library';
  return `${releasesByKey(site).get(release)?.jobList ? 'job list' : 'release'} ${release}`;
}

const MOST_RELEASES_SHOWN = 3;

function makeFiles(name: string, site: Site): MemberFile[] {
  const { catalog } = site;
  const versions = catalog.library.get(name) ?? [];
  const outlines = outlinesOf(name, catalog);
  const byRelease = groupBy(versions, ({ release }) => release);
  const files = versions.map((version): MemberFile => {
    const { text, stamps, missingSymbolLines, ...source } = version;
    const owner = ownerOf(source.release, site);
    const label = byRelease.get(source.release)?.length === 1 ? owner : `${owner} (${source.file})`;
    const inReleases = outlines
      .inReleases(version)
      .slice(-MOST_RELEASES_SHOWN)
      .map(({ release, changes }) => ({ release, list: changes }))
      .reverse();
    return { ...source, label, lines: text(), inReleases };
  });
  // A job and the procedure that it calls may have one name, and are no versions of each other.
  for (const indexes of groupBy(versions.keys(), (index) => versions[index]?.kind).values())
    for (const [order, index] of indexes.slice(1).entries()) {
      const earlier = indexes[order] as number;
      const { url, label, changes } = files[earlier] as MemberFile;
      const list = compareJcl(
        outlines.of(versions[earlier] as JclVersion),
        outlines.of(versions[index] as JclVersion),
      );
      (files[index] as MemberFile).changes = (list.length === 0 ? changes : undefined) ?? {
        url,
        label,
        list,
      };
    }
  return files;
}

const keptFiles = oncePerSite((site) => onceEach((name: string) => makeFiles(name, site)));

/** Several versions are compared once, for the member's page and for each of their own. */
const filesOf = (name: string, site: Site): MemberFile[] =>
  (site.catalog.library.get(name)?.length ?? 0) > 1 ? keptFiles(site)(name) : makeFiles(name, site);

const shownVersion = (versions: JclVersion[]): JclVersion | undefined =>
  versions.findLast(({ kind }) => kind === 'job') ?? versions.at(-1);

function sourcesOfFile(version: JclVersion, site: Site): string {
  const { stamps, description, release } = version;
  return JSON.stringify([stampsOf(site).ofJob(version), stamps.text(), description, ownerOf(release, site)]);
}

const sourcesOfNeeds = (version: JclVersion, site: Site): string =>
  stampsOf(site).ofNeighbours(version) + String(countAccessShards(site.catalog));

const sourcesOfFiles = (name: string, site: Site): string =>
  (site.catalog.library.get(name) ?? []).map((version) => sourcesOfFile(version, site)).join() +
  outlinesOf(name, site.catalog).stamp();

/** The stamps of all that `summarizeVersions` draws on. */
export function sourcesOfVersions(name: string, site: Site): string {
  const shown = shownVersion(site.catalog.library.get(name) ?? []);
  return shown ? sourcesOfFiles(name, site) + sourcesOfNeeds(shown, site) : '';
}

export function summarizeVersions(name: string, site: Site): z.infer<typeof versionSummarySchema> {
  const { catalog } = site;
  const versions = catalog.library.get(name) ?? [];
  const files = filesOf(name, site);
  const shown = shownVersion(versions);
  // Versions that follow each other unchanged share the last one that differs.
  const lastChangeOf = ({ kind, changes }: MemberFile): string => (changes?.list.length ? changes.url : kind);
  const unchanged = files.length > 1 ? groupBy(files.toReversed(), lastChangeOf).values() : [];
  return {
    jcl: shown && { ...(files[versions.indexOf(shown)] as MemberFile), asJob: jobNeedsOf(shown, catalog) },
    versions: Array.from(unchanged, (same) => same.map(({ url, label }) => ({ url, label }))),
  };
}

/** Each file of a member that has several. The id is its page's URL. */
export function memberVersionEntries(site: Site): Entry<MemberFile>[] {
  const { catalog } = site;
  return [...catalog.library]
    .filter(([, versions]) => versions.length > 1)
    .flatMap(([name, versions]) => {
      // A change to one version reaches only those whose comparison with an earlier one comes out otherwise.
      const stampEach = (): string[] =>
        filesOf(name, site).map(({ label, changes, inReleases }) =>
          digest(JSON.stringify([label, changes, inReleases])),
        );
      const comparisons = lazily(() =>
        site.memory.recall('comparisons', digest(sourcesOfFiles(name, site)), stampEach).value(),
      );
      return versions.map((version, index) => ({
        id: version.url,
        sources: () =>
          sourcesOfFile(version, site) + sourcesOfNeeds(version, site) + (comparisons()[index] ?? ''),
        data: () => ({ ...(filesOf(name, site)[index] as MemberFile), asJob: jobNeedsOf(version, catalog) }),
      }));
    });
}
