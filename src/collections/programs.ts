import { z } from 'zod';
import { namedPrograms, programsOf } from '../catalog/record/programs.ts';
import { didRun } from '../catalog/record/runs.ts';
import type { ProgramFacts, Run } from '../catalog/record/types.ts';
import { groupBy } from '../common/group.ts';
import { onceEach } from '../common/lazily.ts';
import { releaseLabel } from '../common/labels.ts';
import { unseenSchema, type UnseenGroup } from '../common/unseen.ts';
import { pageUrl, sublistUrl } from '../common/urls.ts';
import { membersOf } from '../runlog/step-names.ts';
import { entriesFor, type Entry } from './loader.ts';
import { jclList, newestFirst, placeInJcl, runRef, summarizeName, nameSummarySchema } from './names.ts';
import {
  listKeeper,
  listPageSchema,
  ROWS_NEVER_PAGED,
  splitIntoPages,
  type List,
  type ListOwner,
} from './paging.ts';
import { shownSourceSchema, shownSourcesOf, stampOfSources } from './program-sources.ts';
import type { RowOf } from './rows.ts';
import { oncePerSite, type Site } from './site.ts';
import { stampsOf } from './stamps.ts';

export const programSchema = nameSummarySchema.extend({
  mentions: listPageSchema('mentions'),
  otherRuns: listPageSchema('mentions'),
  inJcl: listPageSchema('jclUses').optional(),
  sources: z.array(shownSourceSchema),
  /** For a program with no COBOL source, why that is. */
  unseen: z.array(unseenSchema),
});

export type ProgramData = z.infer<typeof programSchema>;

const placesOfRuns = oncePerSite(
  ({ catalog }) => new Map(catalog.record.runs.map((run, place) => [run, place])),
);

/** The runs that do not name the program, of the members that run it or are named with it, each with the reason. */
function findOtherRuns(name: string, site: Site): { run: Run; reason: string }[] {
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
      return reason ? { run, reason, place: places.get(run) ?? 0 } : [];
    }),
  );
  return runs.sort((a, b) => a.place - b.place);
}

const otherRunsIn = oncePerSite((site) => onceEach((name: string) => findOtherRuns(name, site)));

const mentionRow = (run: Run, reason?: string): RowOf<'mentions'> =>
  Object.assign(runRef(run), {
    jcl: run.members[0] ?? null,
    notes: run.step?.notes ?? '',
    reason,
  });

function programLists(
  name: string,
  site: Site,
): Record<'mentions' | 'otherRuns', List<'mentions'>> & { inJcl?: List<'jclUses'> } {
  const parent = { path: pageUrl('program', name), label: name };
  const { namedIn, inJcl } = site.catalog.record.programs.get(name) as ProgramFacts;
  const rows = newestFirst(namedIn, (run) => run).map((run) => mentionRow(run));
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
      rows: otherRunsIn(site)(name)
        .map(({ run, reason }) => mentionRow(run, reason))
        .reverse(),
    },
    inJcl: jclList(parent, `Members that run ${name}`, jclRows),
  };
}

function mayHaveLongLists(name: string, site: Site): boolean {
  const { namedIn, inJcl } = site.catalog.record.programs.get(name) as ProgramFacts;
  return Math.max(namedIn.length, inJcl.length, otherRunsIn(site)(name).length) > ROWS_NEVER_PAGED;
}

const listsIn = oncePerSite((site) => listKeeper((name) => programLists(name, site)));

function sourcesOfLists(name: string, site: Site): string {
  const { namedIn, inJcl } = site.catalog.record.programs.get(name) as ProgramFacts;
  const { ofRuns, ofJob } = stampsOf(site);
  // Which steps name a program depends on runlog.yaml too.
  const stampOf = (run: Run): string => ofRuns([run]) + (run.step?.anchor ?? '');
  return JSON.stringify([
    namedIn.map(stampOf),
    otherRunsIn(site)(name).map(({ run, reason }) => stampOf(run) + reason),
    inJcl.map(({ version, step }) => [ofJob(version), version.description, version.steps.indexOf(step)]),
  ]);
}

export const programsWithLongLists = (site: Site): ListOwner[] =>
  [...site.catalog.record.programs.keys()]
    .filter((name) => mayHaveLongLists(name, site))
    .map((name) => ({
      sources: () => `program ${name} ${sourcesOfLists(name, site)}`,
      lists: () => Object.values(listsIn(site).forPaging(name)),
    }));

function whyUnread(name: string, runBy: ProgramFacts['inJcl']): UnseenGroup[] {
  const own = runBy[0]?.step.unseen?.filter(({ names }) => names.includes(name)) ?? [];
  return own.map(({ kind }) => ({ kind, names: [name] }));
}

/** The id is the program's name. */
export function programEntries(site: Site): Entry<ProgramData>[] {
  return entriesFor(site, 'program', (name) => {
    const { namedIn: runs, inJcl: runBy } = site.catalog.record.programs.get(name) as ProgramFacts;
    return {
      sources: () =>
        stampsOf(site).ofSettings(name) + sourcesOfLists(name, site) + stampOfSources(name, site.catalog),
      data() {
        const { mentions, otherRuns, inJcl } = listsIn(site).forOwnPage(name);
        // Aliases are of members and datasets.
        const summary = { ...summarizeName(name, runs, site), aliases: [] };
        const sources = shownSourcesOf(name, site.catalog);
        return {
          ...summary,
          mentions: splitIntoPages(mentions)[0],
          otherRuns: splitIntoPages(otherRuns)[0],
          inJcl: inJcl && splitIntoPages(inJcl)[0],
          sources,
          unseen: sources.length > 0 ? [] : whyUnread(name, runBy),
        };
      },
    };
  });
}
