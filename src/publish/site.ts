/** Prepares a catalog for publishing: what the routes read, and the files that no route makes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Archive } from '../archive/open.ts';
import type { ArchiveReading } from '../archive/read.ts';
import { allFindings, type Catalog } from '../catalog/catalog.ts';
import { noteLinker } from '../catalog/note-links.ts';
import { listPages } from '../catalog/pages.ts';
import type { Site, SiteAddress, SiteConfig } from '../collections/site.ts';
import { PACKAGE_ROOT } from '../common/package.ts';
import type { FileGroup, StaticFile } from '../common/static-file.ts';
import { COMPARE, FINDINGS, LISTINGS, SECTIONS } from '../common/urls.ts';
import type { TextIndexer } from '../search/full-text.ts';
import { readBrand } from '../archive/brand.ts';
import { readTeamPages } from '../archive/team-pages.ts';
import { searchFiles } from './search-files.ts';
import { sitemapFiles } from './sitemap.ts';

export type SiteOptions = SiteAddress & Pick<Site, 'memory' | 'checksEntries'>;

export interface PreparedSite {
  site: Site;
  searchGroups: FileGroup[];
  /** The sitemap, the icon and the like, which give way to a route with the same path. */
  otherFiles: FileGroup;
}

const PUBLIC_FILES = ['.nojekyll', 'favicon.svg', 'export.schema.json'];

const publicFiles = (): StaticFile[] =>
  PUBLIC_FILES.map((path) => ({ path, content: readFileSync(join(PACKAGE_ROOT, 'public', path)) }));

function sectionTabs(catalog: Catalog): SiteConfig['tabs'] {
  const sections = [
    [
      SECTIONS.release,
      catalog.releases.every(({ jobList }) => jobList) ? 'Job lists' : 'Releases',
      catalog.releases.length,
    ],
    [SECTIONS.jcl, 'JCL', catalog.record.members.size],
    [SECTIONS.dataset, 'Datasets', catalog.record.datasets.size],
    [SECTIONS.program, 'Programs', catalog.record.programs.size],
    [LISTINGS, 'Listings', catalog.listings.length],
    [COMPARE, 'Compare', catalog.releases.length - 1],
    [FINDINGS, 'Findings', allFindings(catalog).length],
  ] as const;
  return sections.filter(([, , count]) => count > 0).map(([path, label]) => ({ path, label }));
}

export function prepareSite(
  { catalog, logHashes }: ArchiveReading,
  archive: Archive,
  indexer: TextIndexer,
  { memory, checksEntries, ...address }: SiteOptions,
): PreparedSite {
  const { settings } = archive;
  const { title, headerLinks, footerLinks } = settings;
  const { files: brandFiles, ...brand } = readBrand(archive);
  const teamPages = readTeamPages(archive, address.root, noteLinker(catalog, settings));
  const tabs = [...sectionTabs(catalog), ...teamPages.map((page) => ({ path: page.url, label: page.title }))];
  const config = { title, headerLinks, footerLinks, tabs, ...brand, ...address };
  const pages = listPages(catalog, settings, teamPages);
  const site = {
    config,
    catalog,
    settings,
    teamPages,
    pages,
    logHashes,
    memory,
    checksEntries,
    entriesMade: 0,
  };
  const pictures = teamPages.flatMap((page) => page.pictures);
  const otherFiles = {
    prefix: '',
    files: () => [...publicFiles(), ...brandFiles, ...pictures, ...sitemapFiles(site)],
  };
  return { site, searchGroups: searchFiles(site, indexer), otherFiles };
}
