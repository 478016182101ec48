import { defineLiveCollection } from 'astro:content';
import { releaseFileSchema } from './catalog/export-schema.ts';
import { datasetEntries, datasetSchema } from './collections/datasets.ts';
import { homeEntries, homeSchema } from './collections/home.ts';
import { listingEntries, listingPageSchema } from './collections/listings.ts';
import { listEntries, listRowEntries, listRowsSchema } from './collections/lists.ts';
import { catalogLoader } from './collections/loader.ts';
import { memberVersionEntries, memberFileSchema } from './collections/member-versions.ts';
import { memberEntries, memberSchema } from './collections/members.ts';
import { anyListPageSchema } from './collections/paging.ts';
import { aliasEntries, aliasSchema, teamPageEntries, teamPageSchema } from './collections/plain-pages.ts';
import { programEntries, programSchema } from './collections/programs.ts';
import { logEntries, releaseEntries, releasePageSchema } from './collections/releases.ts';

export const collections = {
  home: defineLiveCollection({ loader: catalogLoader(homeEntries, homeSchema) }),
  releases: defineLiveCollection({ loader: catalogLoader(releaseEntries, releasePageSchema) }),
  logs: defineLiveCollection({ loader: catalogLoader(logEntries, releaseFileSchema) }),
  jcl: defineLiveCollection({ loader: catalogLoader(memberEntries, memberSchema) }),
  jclVersions: defineLiveCollection({ loader: catalogLoader(memberVersionEntries, memberFileSchema) }),
  datasets: defineLiveCollection({ loader: catalogLoader(datasetEntries, datasetSchema) }),
  programs: defineLiveCollection({ loader: catalogLoader(programEntries, programSchema) }),
  listings: defineLiveCollection({ loader: catalogLoader(listingEntries, listingPageSchema) }),
  aliases: defineLiveCollection({ loader: catalogLoader(aliasEntries, aliasSchema) }),
  lists: defineLiveCollection({ loader: catalogLoader(listEntries, anyListPageSchema) }),
  listRows: defineLiveCollection({ loader: catalogLoader(listRowEntries, listRowsSchema) }),
  teamPages: defineLiveCollection({ loader: catalogLoader(teamPageEntries, teamPageSchema) }),
};
