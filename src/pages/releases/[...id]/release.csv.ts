// /releases/1547/release.csv
import type { APIRoute, GetStaticPaths } from 'astro';
import { getLiveCollection, getLiveEntry } from 'astro:content';
import { dataOf, staticPaths } from '../../../collections/loader.ts';
import { exportCsv } from '../../../catalog/export.ts';
import { releaseSlug } from '../../../common/urls.ts';

export const getStaticPaths: GetStaticPaths = async () =>
  staticPaths(await getLiveCollection('logs'), (key) => ({ id: releaseSlug(key) }));

export const GET: APIRoute<{ id: string }> = async ({ props }) => {
  const csv = exportCsv([dataOf(await getLiveEntry('logs', props.id))]);
  // Excel needs the byte-order mark to read UTF-8.
  return new Response(`\ufeff${csv}`, { headers: { 'Content-Type': 'text/csv; charset=utf-8' } });
};
