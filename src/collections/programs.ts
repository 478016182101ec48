import type { Catalog } from '../catalog/catalog.ts';
import { actionsOf, programsOf } from '../catalog/jcl-uses.ts';
import { fileUseOf } from '../cobol/file-use.ts';
import type { ProgramFile } from '../cobol/schema.ts';
import { groupBy } from '../common/group.ts';
import { plural } from '../common/text.ts';
import { pageUrl } from '../common/urls.ts';
import type { Entry } from './loader.ts';
import { hashesOfLogs, jclList, placeInJcl, stepRef, summarizeName, type NameSummary } from './names.ts';
import { splitIntoPages, type List, type ListPage } from './paging.ts';
import type { Site } from './site.ts';

export interface ProgramData extends NameSummary {
  mentions: ListPage<'mentions'>;
  inJcl?: ListPage<'jclUses'>;
  /** Newest first, with those that have the same statements together. */
  sources: { label: string; files: (ProgramFile & { use: string })[]; missing: string[] }[];
}

function describeUse(file: ProgramFile): string {
  const use = fileUseOf([file]);
  if (use) return actionsOf(use).join();
  return file.opens.length > 0 ? 'as its caller asks' : 'no OPEN found';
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

export function programLists(
  name: string,
  catalog: Catalog,
): { mentions: List<'mentions'>; inJcl?: List<'jclUses'> } {
  const parent = { path: pageUrl('program', name), label: name };
  const rows = (catalog.programs.get(name) ?? [])
    .map((run) => Object.assign(stepRef(run), { jcl: run.step.jcl, notes: run.step.notes }))
    .reverse();
  const jclRows = catalog.inJcl.programs.get(name)?.map(({ version, step }) => ({
    ...placeInJcl(version, step.line, step),
    about: version.description,
    through: programsOf(step).includes(name) ? undefined : programsOf(step).at(-1),
  }));
  return {
    mentions: { kind: 'mentions', path: parent.path, title: `Steps that mention ${name}`, parent, rows },
    inJcl: jclList(parent, `Members that run ${name}`, jclRows),
  };
}

/** The id is the program's name. */
export function programEntries(site: Site): Entry<ProgramData>[] {
  return Array.from(site.catalog.programs, ([name, runs]) => ({
    id: name,
    dependsOn: site.catalog.inJcl.programs.has(name)
      ? undefined
      : () => [hashesOfLogs(name, runs, site), site.catalog.sourcesOf(name)],
    data() {
      const { mentions, inJcl } = programLists(name, site.catalog);
      // Aliases are of members and datasets.
      const summary = { ...summarizeName(name, runs, site), aliases: [] };
      return {
        ...summary,
        mentions: splitIntoPages(mentions)[0],
        inJcl: inJcl && splitIntoPages(inJcl)[0],
        sources: sourcesOf(name, site.catalog),
      };
    },
  }));
}
