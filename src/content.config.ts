import { defineCollection } from 'astro:content';
import { runlogLoader } from './site/feed.ts';
import { bodyPlace, collectionSchemas as schemas } from './site/schema.ts';

export const collections = {
  releases: defineCollection({
    loader: runlogLoader('releases'),
    schema: schemas.releases.facts.extend(bodyPlace),
  }),
  sources: defineCollection({
    loader: runlogLoader('sources'),
    schema: schemas.sources.facts.extend(bodyPlace),
  }),
  jcl: defineCollection({ loader: runlogLoader('jcl'), schema: schemas.jcl.facts.extend(bodyPlace) }),
  datasets: defineCollection({
    loader: runlogLoader('datasets'),
    schema: schemas.datasets.facts.extend(bodyPlace),
  }),
  programs: defineCollection({
    loader: runlogLoader('programs'),
    schema: schemas.programs.facts.extend(bodyPlace),
  }),
  lists: defineCollection({ loader: runlogLoader('lists'), schema: schemas.lists.facts.extend(bodyPlace) }),
  redirects: defineCollection({
    loader: runlogLoader('redirects'),
    schema: schemas.redirects.facts.extend(bodyPlace),
  }),
  site: defineCollection({ loader: runlogLoader('site'), schema: schemas.site.facts.extend(bodyPlace) }),
};
