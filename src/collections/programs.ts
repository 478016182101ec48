import { z } from 'zod';
import type { Catalog } from '../catalog/catalog.ts';
import { actionsOf } from '../catalog/record/jcl-accesses.ts';
import { namedPrograms, programsOf } from '../catalog/record/programs.ts';
import { didRun } from '../catalog/record/runs.ts';
import type { ProgramFacts, Run } from '../catalog/record/types.ts';
import { fileUseOf } from '../cobol/file-use.ts';
import { programFileSchema, type ProgramFile } from '../cobol/schema.ts';
import { groupBy } from '../common/group.ts';
import { releaseLabel } from '../common/labels.ts';
import { plural } from '../common/text.ts';
import { pageUrl, sublistUrl } from '../common/urls.ts';
import { membersOf } from '../runlog/step-names.ts';
import { texts } from './fields.ts';
import { entriesFor, type Entry } from './loader.ts';
import {
  hashesOfLogs,
  jclList,
  newestFirst,
  placeInJcl,
  runRef,
  summarizeName,
  nameSummarySchema,
} from './names.ts';
import { listPageSchema, splitIntoPages, type List } from './paging.ts';
import type { RowOf } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';

export const programSchema = nameSummarySchema.extend({
  mentions: listPageSchema('mentions'),
  otherRuns: listPageSchema('mentions'),
  inJcl: listPageSchema('jclUses').optional(),
  /** Newest first, with those that have the same statements together. */
  sources: z.array(
    z.strictObject({
      label: z.string(),
      files: z.array(programFileSchema.extend({ use: z.string() })),
      missing: texts,
    }),
  ),
});

export type ProgramData = z.infer<typeof programSchema>;

function describeUse(file: ProgramFile): string {
  const use = fileUseOf([file]);
  if (use) return actionsOf(use).join();
  return file.opens.length > 0 ? 'reads or writes, as its caller chooses' : 'no OPEN found';
}

function sourcesOf(name: string, catalog: Catalog): ProgramData['sources'] {
  const same = groupBy(catalog.sourcesOf(name).toReversed(), ({ files, missing }) =>
    JSON.stringify([files, missing]),
  );
  return [...same.values()].flatMap(([source, ...others]) => {
    if (!source) return [];
    const label =
      source.file + (others.length > 0 ? ` and ${plural(others.length, 'other file')} like it` : '');
    return {
      label,
      files: source.files.map((file) => ({ ...file, use: describeUse(file) })),
      missing: source.missing,
    };
  });
}

const placesOfRuns = oncePerSite(
  ({ catalog }) => new Map(catalog.record.runs.map((run, place) => [run, place])),
);

/** The runs that do not name the program, of the members that run it or are named with it, each with the reason. */
function otherRunsOf(name: string, site: Site): (Run & { reason: string })[] {
  const { record } = site.catalog;
  const places = placesOfRuns(site);
  const { namedIn: naming, inJcl } = record.programs.get(name) as ProgramFacts;
  const reasons = new Map<string, string>();
  for (const { step, release } of naming) {
    const place = releaseLabel(release.key, release.jobList);
    const isItsProgram = namedPrograms(step).includes(name);
    for (const member of membersOf(step))
      reasons.set(
        member,
        isItsProgram
          ? `${place} says that ${member} runs ${name}.`
          : `${place} names ${name} in its note on ${member}.`,
      );
  }
  const runBy = groupBy(inJcl, ({ version }) => version.name);
  const namingRuns = new Set<Run>(naming);
  const reasonFor = (run: Run, member: string): string | undefined => {
    const { job, states } = run;
    const own = runBy.get(member);
    if (namingRuns.has(run) || !didRun(run)) return undefined;
    if (!job || !own) return reasons.get(member) ?? `The JCL of ${member} in another release runs ${name}.`;
    // The JCL of this very run settles it, and its listing outranks that.
    const ofProgram = own.map(
      ({ version, step }) => version === job.version && states[version.steps.indexOf(step)],
    );
    return ofProgram.some((state) => state && state !== 'not run') ? `Its JCL runs ${name}.` : undefined;
  };
  const runs = [...new Set([...reasons.keys(), ...runBy.keys()])].flatMap((member) =>
    (record.members.get(member) ?? []).flatMap((run) => {
      const reason = reasonFor(run, member);
      return reason ? { ...run, reason, place: places.get(run) ?? 0 } : [];
    }),
  );
  return runs.sort((a, b) => a.place - b.place);
}

const mentionRow = (run: Run & { reason?: string }): RowOf<'mentions'> =>
  Object.assign(runRef(run), {
    jcl: run.members[0] ?? null,
    notes: run.step?.notes ?? '',
    reason: run.reason,
  });

export function programLists(
  name: string,
  site: Site,
): Record<'mentions' | 'otherRuns', List<'mentions'>> & { inJcl?: List<'jclUses'> } {
  const parent = { path: pageUrl('program', name), label: name };
  const { namedIn, inJcl } = site.catalog.record.programs.get(name) as ProgramFacts;
  const rows = newestFirst(namedIn, (run) => run).map(mentionRow);
  const jclRows = inJcl.map(({ version, step }) => ({
    ...placeInJcl(version, step.line, step),
    about: version.description,
    through: programsOf(step).includes(name) ? undefined : programsOf(step).at(-1),
  }));
  return {
    mentions: { kind: 'mentions', path: parent.path, title: `Steps that name ${name}`, parent, rows },
    otherRuns: {
      kind: 'mentions',
      path: sublistUrl(parent.path, 'other-runs'),
      title: `Other runs that may have run ${name}`,
      parent,
      rows: otherRunsOf(name, site).map(mentionRow).reverse(),
    },
    inJcl: jclList(parent, `Members that run ${name}`, jclRows),
  };
}

/** The id is the program's name. */
export function programEntries(site: Site): Entry<ProgramData>[] {
  return entriesFor(site, 'program', (name) => {
    const { namedIn: runs, inJcl: runBy } = site.catalog.record.programs.get(name) as ProgramFacts;
    return {
      dependsOn:
        runBy.length > 0
          ? undefined
          : () => [
              hashesOfLogs(name, [...runs, ...otherRunsOf(name, site)], site),
              site.catalog.sourcesOf(name),
            ],
      data() {
        const { mentions, otherRuns, inJcl } = programLists(name, site);
        // Aliases are of members and datasets.
        const summary = { ...summarizeName(name, runs, site), aliases: [] };
        return {
          ...summary,
          mentions: splitIntoPages(mentions)[0],
          otherRuns: splitIntoPages(otherRuns)[0],
          inJcl: inJcl && splitIntoPages(inJcl)[0],
          sources: sourcesOf(name, site.catalog),
        };
      },
    };
  });
}
