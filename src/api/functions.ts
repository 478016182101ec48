/** The package's functions on catalogs. Each takes what any released version's types describe. */
import type { Archive } from '../archive/open.ts';
import * as archives from '../archive/read.ts';
import type { ReadHooks } from '../archive/read-files.ts';
import * as catalogs from '../catalog/catalog.ts';
import * as comparisons from '../catalog/compare.ts';
import type { CatalogExport } from '../catalog/export-schema.ts';
import * as exporters from '../catalog/export.ts';
import { withViews, type Views } from '../catalog/views.ts';
import type { Finding } from '../runlog/schema.ts';
import { currentRelease, currentSettings, currentStep } from './earlier-values.ts';
import type { AnyLog, AnyRelease, AnySettings, AnyStep } from './earlier-values.ts';

export type Catalog = catalogs.Catalog & Views;

/** What a catalog has had in every version. */
interface AnyCatalog {
  releases: AnyRelease[];
  findings: Finding[];
  sources?: unknown;
  jcl?: unknown;
  datasets?: unknown;
  programs?: unknown;
}

/** Makes the catalog of some logs. The result does not depend on their order. */
export function buildCatalog(
  input: Omit<catalogs.CatalogInput, 'logs'> & { logs: AnyLog[] },
  settings?: AnySettings,
): Catalog {
  const logs = input.logs.map((log) => ({ ...log, release: currentRelease(log.release) }));
  return withViews(catalogs.buildCatalog({ ...input, logs }, currentSettings(settings)));
}

/** Reads the logs, JCL and listings of an archive. A file that cannot be read becomes a finding. */
export async function readCatalog(
  archive: Omit<Archive, 'settings'> & { settings: AnySettings },
  hooks?: ReadHooks,
): Promise<Catalog> {
  return withViews(
    await archives.readCatalog({ ...archive, settings: currentSettings(archive.settings) }, hooks),
  );
}

export const allFindings = ({ releases, findings }: Catalog | AnyCatalog): catalogs.ReleaseFinding[] =>
  catalogs.allFindings({ releases: releases.map(currentRelease), findings });

/** A catalog that a program put together itself gets what it lacks from its releases. */
export function exportCatalog(catalog: Catalog | AnyCatalog): CatalogExport {
  if ('record' in catalog) return exporters.exportCatalog(catalog);
  const releases = catalog.releases.map(currentRelease);
  const logs = releases.map((release) => ({ release, source: { firstLine: 1, lines: [] } }));
  return exporters.exportCatalog({ ...buildCatalog({ logs }), ...catalog, releases } as Catalog);
}

/** One row for each step. */
export const exportCsv = (releases: AnyRelease[]): string =>
  exporters.exportCsv(releases.map(currentRelease));

/** Lines up two releases by JCL member. Job numbers and the wording of notes are not changes. */
export const compareSteps = (a: AnyStep[], b: AnyStep[]): comparisons.StepChange[] =>
  comparisons.compareSteps(a.map(currentStep), b.map(currentStep));
