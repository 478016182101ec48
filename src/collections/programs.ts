import type { Catalog } from '../catalog/catalog.ts';
import { didRun, namedPrograms, type Run } from '../catalog/cross-reference.ts';
import { actionsOf, programsOf } from '../catalog/jcl-uses.ts';
import { fileUseOf } from '../cobol/file-use.ts';
import type { ProgramFile } from '../cobol/schema.ts';
import { groupBy } from '../common/group.ts';
import { releaseLabel } from '../common/labels.ts';
import { compareText, naturalKey, plural } from '../common/text.ts';
import { pageUrl, sublistUrl } from '../common/urls.ts';
import { membersOf } from '../runlog/step-names.ts';
import type { Entry } from './loader.ts';
import {
  hashesOfLogs,
  jclList,
  newestFirst,
  placeInJcl,
  stepRef,
  summarizeName,
  type NameSummary,
} from './names.ts';
import { splitIntoPages, type List, type ListPage } from './paging.ts';
import type { RowOf } from './rows.ts';
import type { Site } from './site.ts';

export interface ProgramData extends NameSummary {
  mentions: ListPage<'mentions'>;
  otherRuns: ListPage<'mentions'>;
  inJcl?: ListPage<'jclUses'>;
  /** Newest first, with those that have the same statements together. */
  sources: { label: string; files: (ProgramFile & { use: string })[]; missing: string[] }[];
}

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

/** The runs that do not name the program, of the members that run it or are named with it, each with the reason. */
function otherRunsOf(name: string, { programs, jcl, inJcl }: Catalog): (Run & { reason: string })[] {
  const naming = programs.get(name) ?? [];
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
  const runBy = groupBy(inJcl.programs.get(name) ?? [], ({ version }) => version.name);
  const namingSteps = new Set(naming.map(({ step }) => step));
  const runs = [...new Set([...reasons.keys(), ...runBy.keys()])].flatMap((member) =>
    (jcl.get(member) ?? []).flatMap((run) => {
      if (namingSteps.has(run.step) || !didRun(run)) return [];
      const { jclSource } = run.step;
      const versions = runBy.get(member)?.map(({ version }) => version.url) ?? [];
      // The JCL of this very run settles it.
      if (jclSource && versions.includes(jclSource.url)) return { ...run, reason: `Its JCL runs ${name}.` };
      if (jclSource && versions.length > 0) return [];
      return {
        ...run,
        reason: reasons.get(member) ?? `The JCL of ${member} in another release runs ${name}.`,
      };
    }),
  );
  return runs.sort((a, b) => compareText(naturalKey(a.release.id), naturalKey(b.release.id)));
}

const mentionRow = (run: Run & { reason?: string }): RowOf<'mentions'> =>
  Object.assign(stepRef(run), { jcl: run.step.jcl, notes: run.step.notes, reason: run.reason });

export function programLists(
  name: string,
  catalog: Catalog,
): Record<'mentions' | 'otherRuns', List<'mentions'>> & { inJcl?: List<'jclUses'> } {
  const parent = { path: pageUrl('program', name), label: name };
  const rows = newestFirst(catalog.programs.get(name) ?? []).map(mentionRow);
  const jclRows = catalog.inJcl.programs.get(name)?.map(({ version, step }) => ({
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
      rows: otherRunsOf(name, catalog).map(mentionRow).reverse(),
    },
    inJcl: jclList(parent, `Members that run ${name}`, jclRows),
  };
}

/** The id is the program's name. */
export function programEntries(site: Site): Entry<ProgramData>[] {
  return Array.from(site.catalog.programs, ([name, runs]) => ({
    id: name,
    dependsOn: site.catalog.inJcl.programs.has(name)
      ? undefined
      : () => [
          hashesOfLogs(name, [...runs, ...otherRunsOf(name, site.catalog)], site),
          site.catalog.sourcesOf(name),
        ],
    data() {
      const { mentions, otherRuns, inJcl } = programLists(name, site.catalog);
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
  }));
}
