// All the rows of a list that has several pages: /jcl/_rows.json
import type { APIRoute, GetStaticPaths } from 'astro';
import { getLiveCollection, getLiveEntry } from 'astro:content';
import { dataOf, staticPaths } from '../collections/loader.ts';

export const getStaticPaths: GetStaticPaths = async () =>
  staticPaths(await getLiveCollection('listRows'), (url) => ({ rows: url.replace(/\.json$/, '') }));

export const GET: APIRoute<{ id: string }> = async ({ props }) =>
  Response.json(dataOf(await getLiveEntry('listRows', props.id)).rows);
