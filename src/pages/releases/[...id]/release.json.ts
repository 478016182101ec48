// /releases/1547/release.json
import type { APIRoute, GetStaticPaths } from 'astro';
import { getLiveCollection, getLiveEntry } from 'astro:content';
import { dataOf, staticPaths } from '../../../collections/loader.ts';
import { releaseSlug } from '../../../common/urls.ts';

export const getStaticPaths: GetStaticPaths = async () =>
  staticPaths(await getLiveCollection('logs'), (key) => ({ id: releaseSlug(key) }));

export const GET: APIRoute<{ id: string }> = async ({ props }) =>
  Response.json(dataOf(await getLiveEntry('logs', props.id)));
