import { defineLiveCollection } from 'astro:content';
import { datasetEntries } from './collections/datasets.ts';
import { homeEntries } from './collections/home.ts';
import { listingEntries } from './collections/listings.ts';
import { listEntries, listRowEntries } from './collections/lists.ts';
import { catalogLoader } from './collections/loader.ts';
import { memberVersionEntries } from './collections/member-versions.ts';
import { memberEntries } from './collections/members.ts';
import { aliasEntries, teamPageEntries } from './collections/plain-pages.ts';
import { programEntries } from './collections/programs.ts';
import { logEntries, releaseEntries } from './collections/releases.ts';

export const collections = {
  home: defineLiveCollection({ loader: catalogLoader(homeEntries) }),
  releases: defineLiveCollection({ loader: catalogLoader(releaseEntries) }),
  logs: defineLiveCollection({ loader: catalogLoader(logEntries) }),
  jcl: defineLiveCollection({ loader: catalogLoader(memberEntries) }),
  jclVersions: defineLiveCollection({ loader: catalogLoader(memberVersionEntries) }),
  datasets: defineLiveCollection({ loader: catalogLoader(datasetEntries) }),
  programs: defineLiveCollection({ loader: catalogLoader(programEntries) }),
  listings: defineLiveCollection({ loader: catalogLoader(listingEntries) }),
  aliases: defineLiveCollection({ loader: catalogLoader(aliasEntries) }),
  lists: defineLiveCollection({ loader: catalogLoader(listEntries) }),
  listRows: defineLiveCollection({ loader: catalogLoader(listRowEntries) }),
  teamPages: defineLiveCollection({ loader: catalogLoader(teamPageEntries) }),
};
