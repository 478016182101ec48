/** The text of JCL, listings and programs: a digest that every search looks through, and all that is published. */
import type { Catalog } from '../catalog/catalog.ts';
import type { JclVersion } from '../catalog/jcl-library.ts';
import type { PlacedListing } from '../catalog/listings.ts';
import { outlinesOf } from '../catalog/outlines.ts';
import { compareJcl } from '../catalog/jcl-changes.ts';
import { pageUrl } from '../common/urls.ts';
import { resultLabel } from '../listing/results.ts';
import { commentText, type SourceLine } from '../privacy/published.ts';
import { fields, linedSections, type SearchedText } from './text-pages.ts';

const memberTitle = ({ name, release }: JclVersion): string =>
  `JCL member ${name}${release === null ? '' : ` of ${release}`}`;
const listingTitle = ({ member, jobId }: PlacedListing): string =>
  `Listing of ${member}${jobId ? `, ${jobId}` : ''}`;
const top = (text: string): SearchedText['sections'][number] => ({ id: '', heading: '', text });

/** Of a member's versions that give the same text, only the newest. */
function distinctVersions(
  versions: JclVersion[],
  textOf: (line: SourceLine) => string,
): [JclVersion, SearchedText['sections']][] {
  const all = versions.map((version): [JclVersion, SearchedText['sections']] => [
    version,
    linedSections(version.text().map((line) => ({ number: line.number, text: textOf(line) }))),
  ]);
  return [...new Map(all.map((one) => [one[1].map(({ text }) => text).join(), one])).values()];
}

function listingDigest(listing: PlacedListing): SearchedText {
  const { url, jobName, result, steps, cause, notCatalogued = [] } = listing;
  const text = fields([
    `${jobName ?? 'The job'} ended: ${resultLabel(result)}`,
    ...steps.map((step) => `${step.procStep ?? step.name} ${resultLabel(step.result)}`),
    cause && `Why it failed: ${cause}`,
    ...notCatalogued.map(({ dataset, words = 'NOT CATLGD' }) => `${dataset} ${words}`),
  ]);
  return { url, title: listingTitle(listing), sections: [top(text)] };
}

/** The comments, how each step ended, and why a job failed. */
export function digestsOfJobs({ library, listings }: Catalog): SearchedText[] {
  const members = [...library.values()]
    .flatMap((versions) => distinctVersions(versions, commentText))
    .flatMap(([version, sections]) =>
      sections.length > 0 ? { url: version.url, title: memberTitle(version), sections } : [],
    );
  return [...members, ...listings.map(listingDigest).reverse()];
}

/** A library's control statements are shown only where they have changed. */
function changedStatements(version: JclVersion, earlier: JclVersion | undefined, catalog: Catalog): string {
  const outlines = outlinesOf(version.name, catalog);
  const changes = [
    ...(earlier ? compareJcl(outlines.of(earlier), outlines.of(version)) : []),
    ...outlines.inReleases(version).flatMap((inRelease) => inRelease.changes),
  ];
  return fields(changes.flatMap(({ dataIn, before, after }) => (dataIn ? [...before, ...after] : [])));
}

const wholeLine = ({ kind, text, remark }: SourceLine): string =>
  kind === 'omitted' ? '' : `${text} ${remark ?? ''}`;

function memberTexts(versions: JclVersion[], catalog: Catalog): SearchedText[] {
  const distinct = new Map(distinctVersions(versions, wholeLine));
  return versions.flatMap((version, index) => {
    const earlier = versions.slice(0, index).findLast(({ kind }) => kind === version.kind);
    const changes = changedStatements(version, earlier, catalog);
    const sections = [
      ...(changes ? [{ id: 'changes', heading: '', text: changes }] : []),
      ...(distinct.get(version) ?? []),
    ];
    return sections.length > 0
      ? { url: version.url, title: memberTitle(version), sections: [top(version.file), ...sections] }
      : [];
  });
}

function listingText(listing: PlacedListing): SearchedText {
  const lines = listing.text.filter(({ section }) => section !== 'omitted');
  return {
    url: listing.url,
    title: listingTitle(listing),
    sections: [top(listing.file), ...linedSections(lines)],
  };
}

/** Only names are published of a program. */
function programTexts(name: string, { cobol }: Catalog): SearchedText[] {
  const names = cobol
    .named(name)
    .flatMap(({ file, files, tables, cicsFiles, calls, copybooks }) => [
      file,
      ...files.map((one) => `${one.name} ${one.dd}`),
      ...tables.map(({ table }) => table),
      ...calls.map(({ program }) => program),
      ...[...cicsFiles, ...copybooks].map((one) => one.name),
    ]);
  return names.length > 0
    ? [
        {
          url: pageUrl('program', name),
          title: `Program ${name}`,
          sections: [top(fields([...new Set(names)]))],
        },
      ]
    : [];
}

export interface TextMaker {
  name: string;
  /** It changes when the texts do. */
  sources: () => string;
  texts: () => SearchedText[];
}

/** Every published line of each member and listing, and the names in each program. */
export const textsOfSources = (catalog: Catalog): TextMaker[] => [
  ...Array.from(catalog.library, ([name, versions]) => ({
    name,
    sources: () =>
      versions.map(({ url, file, kind, stamps }) => url + file + kind + stamps.text()).join() +
      outlinesOf(name, catalog).stamp(),
    texts: () => memberTexts(versions, catalog),
  })),
  ...catalog.listings.toReversed().map((listing) => ({
    name: listing.url,
    sources: () => listing.url + listing.member + listing.stamp,
    texts: () => [listingText(listing)],
  })),
  ...Array.from(catalog.record.programs.keys(), (name) => ({
    name,
    sources: () =>
      catalog.cobol
        .named(name)
        .map((source) => name + catalog.cobol.calls.stampOf(source))
        .join(),
    texts: () => programTexts(name, catalog),
  })),
];
