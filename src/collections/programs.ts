import type { Catalog } from '../catalog/catalog.ts';
import { pageUrl } from '../common/urls.ts';
import type { Entry } from './loader.ts';
import { hashesOfLogs, jclList, placeInJcl, stepRef, summarizeName, type NameSummary } from './names.ts';
import { splitIntoPages, type List, type ListPage } from './paging.ts';
import type { Site } from './site.ts';

export interface ProgramData extends NameSummary {
  mentions: ListPage<'mentions'>;
  inJcl?: ListPage<'jclUses'>;
}

export function programLists(
  name: string,
  catalog: Catalog,
): { mentions: List<'mentions'>; inJcl?: List<'jclUses'> } {
  const parent = { path: pageUrl('program', name), label: name };
  const rows = (catalog.programs.get(name) ?? [])
    .map((run) => Object.assign(stepRef(run), { jcl: run.step.jcl, notes: run.step.notes }))
    .reverse();
  const jclRows = catalog.inJcl.programs
    .get(name)
    ?.map(({ version, step }) => ({ ...placeInJcl(version, step.line, step), about: version.description }));
  return {
    mentions: { kind: 'mentions', path: parent.path, title: `Steps that mention ${name}`, parent, rows },
    inJcl: jclList(parent, `Members that run ${name}`, jclRows),
  };
}

/** The id is the program's name. */
export function programEntries(site: Site): Entry<ProgramData>[] {
  return Array.from(site.catalog.programs, ([name, runs]) => ({
    id: name,
    dependsOn: site.catalog.inJcl.programs.has(name) ? undefined : () => hashesOfLogs(name, runs, site),
    data() {
      const { mentions, inJcl } = programLists(name, site.catalog);
      // Aliases are of members and datasets.
      const summary = { ...summarizeName(name, runs, site), aliases: [] };
      return { ...summary, mentions: splitIntoPages(mentions)[0], inJcl: inJcl && splitIntoPages(inJcl)[0] };
    },
  }));
}
