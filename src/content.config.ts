import { defineCollection } from 'astro:content';
import { runlogLoader } from './site/feed.ts';
import { collectionSchemas as schemas } from './site/schema.ts';

export const collections = {
  releases: defineCollection({ loader: runlogLoader('releases'), schema: schemas.releases }),
  sources: defineCollection({ loader: runlogLoader('sources'), schema: schemas.sources }),
  jcl: defineCollection({ loader: runlogLoader('jcl'), schema: schemas.jcl }),
  datasets: defineCollection({ loader: runlogLoader('datasets'), schema: schemas.datasets }),
  programs: defineCollection({ loader: runlogLoader('programs'), schema: schemas.programs }),
  lists: defineCollection({ loader: runlogLoader('lists'), schema: schemas.lists }),
  redirects: defineCollection({ loader: runlogLoader('redirects'), schema: schemas.redirects }),
  site: defineCollection({ loader: runlogLoader('site'), schema: schemas.site }),
};
