/** The catalog's pages as ready-made Markdown, for the peers. They get no diagrams, JSON or CSV to make. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { datasetEntries, type DatasetData } from '../../src/collections/datasets.ts';
import { listingEntries } from '../../src/collections/listings.ts';
import { listEntries } from '../../src/collections/lists.ts';
import type { Entry } from '../../src/collections/loader.ts';
import { memberEntries, type MemberData } from '../../src/collections/members.ts';
import type { AnyListPage, Tally } from '../../src/collections/paging.ts';
import { programEntries } from '../../src/collections/programs.ts';
import { logEntries } from '../../src/collections/releases.ts';
import type { RunRef } from '../../src/collections/rows.ts';
import { LiveSite } from '../../src/publish/live-site.ts';
import type { Release, Use } from '../../src/runlog/schema.ts';
import type { SideChange } from '../../src/catalog/run-changes.ts';
import { tagsOf } from '../../src/catalog/tags.ts';
import { pageUrl, sourceUrl, stepUrl, type PageKind } from '../../src/common/urls.ts';

type MarkdownPage = [title: string, ...blocks: string[]];

/** Fields of a row that only qualify another. */
const NO_COLUMN = ['listing', 'jobList', 'isRevision', 'notDone', 'isFromJcl'];

const link = (kind: PageKind, name: string): string => `[${name}](/${pageUrl(kind, name)})`;
const uses = (list: Use[]): string =>
  list.map((use) => [use.name ? link('dataset', use.name) : use.text, ...tagsOf(use)].join(' ')).join(', ');

/** As HTML, so that no peer spends time on syntax highlighting. */
const preformatted = (lines: string[]): string => `<pre>${lines.join('\n').replaceAll('<', '&lt;')}</pre>`;

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function tally(title: string, { rows }: Tally): string {
  return `## ${title}\n\n${rows.map(({ kind, name, count }) => `- ${kind ? link(kind, name) : name}: ${String(count)}`).join('\n')}`;
}

function list({ kind, rows }: AnyListPage): string {
  const cell = (row: Record<string, unknown>, key: string): string => {
    const value = row[key];
    if (value === undefined || value === null) return '';
    if (key === 'inputs' || key === 'outputs') {
      const change = value as SideChange;
      const names = change.is === 'compared' ? [...change.added, ...change.removed] : [];
      return names.map((name) => link('dataset', name)).join(', ');
    }
    if (key === 'step' && kind !== 'findings') {
      const { anchor, label } = value as NonNullable<RunRef['step']>;
      return `[step ${label}](/${stepUrl(String(row.release), anchor)})`;
    }
    const text = [value as string | string[]].flat().join(', ');
    if (key === 'release' || key === 'last') return link('release', text);
    if (key === 'name' && kind !== 'findings')
      return link(kind === 'datasets' ? 'dataset' : kind === 'programs' ? 'program' : 'jcl', text);
    return key === 'jcl' && kind !== 'releases' ? link('jcl', text) : text;
  };
  const keys = Object.keys(rows[0] ?? {}).filter((key) => !NO_COLUMN.includes(key));
  return table(
    keys,
    rows.map((row) => keys.map((key) => cell({ ...row }, key))),
  );
}

function releasePage({ id, steps, body }: Release): MarkdownPage {
  const rows = steps.map((step) => [
    step.label,
    step.jcl ? link('jcl', step.jcl) : '',
    step.job ?? '',
    uses(step.inputs),
    uses(step.outputs),
    step.notes,
  ]);
  const paragraphs = body.flatMap((block) =>
    block.kind === 'paragraph' ? [block.runs.map(({ text }) => text).join('')] : [],
  );
  return [
    `Release ${id}`,
    table(['Step', 'JCL', 'Job', 'Inputs', 'Outputs', 'Notes'], rows),
    ...paragraphs.map((text) => text.replaceAll('*', '\\*')),
  ];
}

function memberPage({ name, notes, reads, writes, runs, jcl }: MemberData): MarkdownPage {
  const source = jcl ? [preformatted(jcl.lines.map(({ text }) => text))] : [];
  return [
    name,
    tally('What it does', notes),
    tally('Reads', reads),
    tally('Writes', writes),
    list(runs),
    ...source,
  ];
}

function datasetPage({ name, writers, readers, included, uses: rows, inJcl }: DatasetData): MarkdownPage {
  return [
    name,
    tally('Written by', writers),
    tally('Read by', readers),
    tally('Included with', included),
    list(rows),
    ...(inJcl ? [list(inJcl)] : []),
  ];
}

/** Writes a page per URL under `folder`, and returns how many. A page with pages under it is named `branchFile`. */
export async function writeMarkdown(logs: string, folder: string, branchFile: string): Promise<number> {
  const { site } = await new LiveSite(logs, undefined).read(() => ({ root: '/', policy: 'served' }));
  const pages = new Map<string, MarkdownPage>();
  const add = <Data>(
    entries: Entry<Data>[],
    urlOf: (id: string) => string,
    pageOf: (data: Data) => MarkdownPage,
  ): void => {
    // Astro passes over files whose names start with an underscore.
    for (const { id, data } of entries)
      pages.set(urlOf(id).replaceAll('/_', '/').slice(0, -1), pageOf(data()));
  };
  add(logEntries(site), (key) => pageUrl('release', key), releasePage);
  add(logEntries(site), sourceUrl, ({ key, source }) => [
    `Release ${key} as received`,
    preformatted(source?.lines ?? []),
  ]);
  add(memberEntries(site), (name) => pageUrl('jcl', name), memberPage);
  add(datasetEntries(site), (name) => pageUrl('dataset', name), datasetPage);
  add(
    programEntries(site),
    (name) => pageUrl('program', name),
    ({ name, mentions, otherRuns }) => [name, list(mentions), list(otherRuns)],
  );
  add(listingEntries(site), String, ({ listing }) => [
    `Listing of ${listing.member}`,
    preformatted(listing.text.map(({ text }) => text)),
  ]);
  add(listEntries(site), String, (page) => [page.title, list(page)]);
  const branches = new Set(Array.from(pages.keys(), (path) => dirname(path)));
  for (const [path, [title, ...blocks]] of pages) {
    const file = join(folder, branches.has(path) ? `${path}/${branchFile}` : `${path}.md`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `---\ntitle: ${JSON.stringify(title)}\n---\n\n${blocks.join('\n\n')}\n`);
  }
  return pages.size;
}
