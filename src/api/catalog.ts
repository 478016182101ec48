/** The catalog as the package publishes it. */
import type { Archive } from '../archive/open.ts';
import * as archives from '../archive/read.ts';
import * as catalogs from '../catalog/catalog.ts';
import type { Settings } from '../catalog/settings.ts';
import { withViews, type Views } from '../catalog/views.ts';

export type Catalog = catalogs.Catalog & Views;

/** Makes the catalog of some logs. The result does not depend on their order. */
export const buildCatalog = (input: catalogs.CatalogInput, settings?: Settings): Catalog =>
  withViews(catalogs.buildCatalog(input, settings));

/** Reads the logs, JCL and listings of an archive. A file that cannot be read becomes a finding. */
export const readCatalog = async (archive: Archive, hooks?: archives.ReadHooks): Promise<Catalog> =>
  withViews(await archives.readCatalog(archive, hooks));
