/** The files from which the browser compares any two versions of a member. */
import type { Catalog } from '../catalog/catalog.ts';
import { outlinesOf } from '../catalog/outlines.ts';
import { groupBy } from '../common/group.ts';
import type { StaticFile } from '../common/static-file.ts';
import { OUTLINED_MEMBERS, outlinesUrl } from '../common/urls.ts';
import type { OutlineStep } from '../privacy/published.ts';

/** Each release may have its own copy of a member, so each outline stands once, with the versions that have it. */
export type OutlineFile = { steps: OutlineStep[]; versions: { url: string; release: string | null }[] }[];

export function outlineFiles(catalog: Catalog): StaticFile[] {
  const names: string[] = [];
  const files = [...catalog.library].flatMap(([name, versions]) => {
    const outlines = outlinesOf(name, catalog);
    const inReleases = versions.flatMap((version) =>
      outlines.inReleases(version).map(({ release, steps }) => ({
        url: version.url,
        release,
        steps,
      })),
    );
    if (versions.length + inReleases.length === 1) return [];
    names.push(name);
    const all = [
      ...versions.map((version) => ({ url: version.url, ...outlines.of(version) })),
      ...inReleases,
    ];
    const file: OutlineFile = Array.from(
      groupBy(all, ({ steps }) => JSON.stringify(steps)).values(),
      (same) => ({
        steps: same[0]?.steps ?? [],
        versions: same.map(({ url, release }) => ({ url, release })),
      }),
    );
    return { path: outlinesUrl(name), content: JSON.stringify(file) };
  });
  return [...files, { path: OUTLINED_MEMBERS, content: JSON.stringify(names) }];
}
