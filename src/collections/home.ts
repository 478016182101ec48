import { z } from 'zod';
import { countCatalog } from '../catalog/catalog.ts';
import { FINDINGS, LISTINGS, SECTIONS, type PageKind } from '../common/urls.ts';
import { exampleQuestions } from './example-questions.ts';
import { optionalText, texts } from './fields.ts';
import { indexLists } from './indexes.ts';
import { entriesFor, type Entry } from './loader.ts';
import { listPageSchema, mostFrequentFirst, splitIntoPages, tallySchema, type List } from './paging.ts';
import type { Site } from './site.ts';

export const homeSchema = z.strictObject({
  title: z.string(),
  description: z.string(),
  /** Each is a term, a count, and the page that lists what is counted. */
  figures: z.array(z.tuple([z.string(), z.int(), optionalText])),
  questions: texts,
  newest: listPageSchema('releases'),
  busiest: z.array(z.strictObject({ title: z.string(), unit: z.string(), tally: tallySchema })),
});

type HomeData = z.infer<typeof homeSchema>;

const ROWS_SHOWN = 10;

function busiest(
  title: string,
  kind: PageKind,
  unit: 'release' | 'member',
  { rows, path }: List<'jcl' | 'datasets' | 'programs'>,
): HomeData['busiest'] {
  const counted = rows.map((row) => ({ kind, name: row.name, count: row[`${unit}s`] ?? 0 }));
  const top = mostFrequentFirst(counted.filter(({ count }) => count > 0)).slice(0, ROWS_SHOWN);
  // Where each is used once, none is used most.
  return (top[0]?.count ?? 0) > 1
    ? [
        {
          title,
          unit,
          tally: { rows: top, total: rows.length, path: rows.length > top.length ? path : undefined },
        },
      ]
    : [];
}

function homeData(site: Site): HomeData {
  const { releases, jcl, datasets, programs, findings } = indexLists(site);
  const counts = countCatalog(site.catalog);
  const figures: HomeData['figures'] = [
    ['Releases', counts.releases, SECTIONS.release],
    ['Steps in their logs', counts.steps],
    ['Job lists', counts.jobLists, SECTIONS.release],
    ['JCL members', counts.jcl, SECTIONS.jcl],
    [counts.libraries > 0 ? 'Datasets and libraries' : 'Datasets', datasets.rows.length, SECTIONS.dataset],
    ['Programs', counts.programs, SECTIONS.program],
    ['Listings', counts.listings, LISTINGS],
    ['Findings', findings.rows.length, FINDINGS],
  ];
  return {
    title: site.settings.title,
    description: site.settings.description,
    figures: figures.filter(([, count]) => count > 0),
    questions: exampleQuestions(site.catalog),
    newest: splitIntoPages({
      ...releases,
      rows: releases.rows.filter(({ jobList }) => !jobList).slice(0, ROWS_SHOWN),
    })[0],
    busiest: [
      ...busiest('JCL members in the most releases', 'jcl', 'release', jcl),
      ...busiest('Datasets in the most releases', 'dataset', 'release', datasets),
      ...busiest('Datasets in the most JCL members', 'dataset', 'member', datasets),
      ...busiest('Programs in the most JCL members', 'program', 'member', programs),
    ],
  };
}

export const homeEntries = (site: Site): Entry<HomeData>[] =>
  entriesFor(site, 'home', () => ({ data: () => homeData(site) }));
