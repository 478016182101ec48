/** What each version of a member runs. A release may also ship a procedure or control statements for a shared job. */
import { groupBy } from '../common/group.ts';
import { lazily, onceEach } from '../common/lazily.ts';
import { sharedOnce } from '../common/shared-once.ts';
import type { Catalog } from './catalog.ts';
import { compareJcl, type JclChange, type Outline } from './jcl-changes.ts';
import type { JclVersion } from './jcl-library.ts';

export interface InRelease extends Outline {
  release: string;
  /** From the job with what is shared. */
  changes: JclChange[];
}

export interface MemberOutlines {
  of: (version: JclVersion) => Outline;
  /** The releases that ran a shared job and made it differ, oldest first. */
  inReleases: (version: JclVersion) => InRelease[];
  /** It changes when either does. */
  stamp: () => string;
}

const drawsOnOthers = ({ calls, steps }: JclVersion): boolean =>
  calls.length > 0 || steps.some(({ dds }) => dds.some(({ dataset }) => dataset?.endsWith(')')));

/** The releases that ran a shared job, and have something that it may draw on. */
function releasesThatMayChange(version: JclVersion, { record, releasesWithLibraries }: Catalog): string[] {
  if (version.release !== null || !drawsOnOthers(version)) return [];
  const runs = (record.members.get(version.name) ?? []).filter(({ job }) => job?.version === version);
  const ids = runs.flatMap(({ release }) =>
    release && releasesWithLibraries.has(release.id) ? release.id : [],
  );
  return [...new Set(ids)];
}

function makeOutlines(name: string, catalog: Catalog): MemberOutlines {
  const versions = catalog.library.get(name) ?? [];
  const releases = new Map(versions.map((version) => [version, releasesThatMayChange(version, catalog)]));
  const ids = [...releases.values()].flat();
  const recalled = lazily(() => catalog.outlinesOf(name, [...new Set(ids)]));
  const found = lazily(() =>
    groupBy(recalled().value(), ({ file, inRelease = '' }) => `${inRelease} ${file}`),
  );
  const stepsOf = ({ file }: JclVersion, inRelease = ''): Outline['steps'] =>
    found().get(`${inRelease} ${file}`)?.[0]?.steps ?? [];
  const of = (version: JclVersion): Outline => ({ release: version.release, steps: stepsOf(version) });
  const changedIn = (version: JclVersion, release: string): InRelease[] => {
    const own = { release, steps: stepsOf(version, release) };
    const changes = compareJcl(of(version), own);
    return changes.length > 0 ? [{ ...own, changes }] : [];
  };
  const changed = lazily(
    () =>
      new Map(
        Array.from(releases, ([version, own]) => [version, own.flatMap((id) => changedIn(version, id))]),
      ),
  );
  return {
    of,
    inReleases: (version) => changed().get(version) ?? [],
    // A lone version that no release changes is compared with nothing.
    stamp: () =>
      versions.length + ids.length > 1 ? recalled().stamp() + JSON.stringify([...releases.values()]) : '',
  };
}

const outlinesIn = sharedOnce('outlines', (catalog: Catalog) =>
  onceEach((name: string) => makeOutlines(name, catalog)),
);

export const outlinesOf = (name: string, catalog: Catalog): MemberOutlines => outlinesIn(catalog)(name);
