/** The text that a search looks through. */
import { hash } from 'node:crypto';
import type { Catalog } from '../catalog/catalog.ts';
import { resultLabel } from '../listing/results.ts';
import { groupBy } from '../common/group.ts';
import { escapeHtml } from '../common/html.ts';
import { releaseLabel } from '../common/labels.ts';
import { partsFor } from '../common/spread.ts';
import { releaseUrl, sectionAnchor, sourceUrl } from '../common/urls.ts';
import type { Log } from '../runlog/parse.ts';
import { membersOf } from '../runlog/step-names.ts';
import type { BodyBlock, Release, Step, Use } from '../runlog/schema.ts';
import { FIELD_GAP, indexedText, JOINED_WORDS, joinLines, partedWordsIn } from './words.ts';

/** A page, in the sections that a result can link to. */
export interface SearchedText {
  url: string;
  title: string;
  sections: { id: string; heading: string; text: string }[];
}

/** What Pagefind is given. */
export interface TextPage {
  url: string;
  content: string;
}

const MOST_IN_ONE_INDEX = 500;
const MOST_IN_FOUR_INDEXES = 8000;

/** So many digests of jobs have about as much text as a log. */
const DIGESTS_PER_LOG = 4;
/** These are searched only on demand, and take longest to make, so they are cut smaller. */
const SOURCES_PER_INDEX = 256;
const MOST_INDEXES_OF_SOURCES = 8;

const shardsFor = (count: number): number =>
  count === 0 ? 0 : count <= MOST_IN_ONE_INDEX ? 1 : count <= MOST_IN_FOUR_INDEXES ? 4 : 8;

/**
 * Pagefind cannot update an index, so a large archive gets several, and a changed file costs only its
 * own. A search loads a part of each, so there are never many.
 */
export function inShards<Item>(items: Item[], count: number, keyOf: (item: Item) => string): Item[][] {
  const shards = groupBy(items, (item) =>
    count === 1 ? 0 : hash('sha1', keyOf(item), 'buffer').readUInt8() % count,
  );
  return Array.from({ length: count }, (_, shard) => shards.get(shard) ?? []);
}

export interface TextShards {
  /** These two are what every search of the text looks through, and are numbered together. */
  logs: number;
  digests: number;
  /** All that is published of JCL, listings and programs. */
  sources: number;
}

export function countTextShards({ releases, library, listings, cobol }: Catalog): TextShards {
  const jobs = library.size + listings.length;
  const texts = jobs + cobol.sources.length;
  const logs = shardsFor(releases.length);
  return {
    logs,
    digests: shardsFor(jobs / DIGESTS_PER_LOG) || Number(logs === 0),
    sources: Math.min(MOST_INDEXES_OF_SOURCES, texts && partsFor(texts, SOURCES_PER_INDEX)),
  };
}

export const fields = (texts: (string | null | undefined | false)[]): string =>
  texts.filter(Boolean).join(FIELD_GAP);

const HAS_WORD = /[\p{L}\p{N}]/u;

/** Each section is some lines that follow each other, and has the anchor of the first. */
export function linedSections(lines: { number: number; text: string }[]): SearchedText['sections'] {
  const runs: { first: number; texts: string[] }[] = [];
  for (const { number, text } of lines.filter((line) => HAS_WORD.test(line.text))) {
    const open = runs.at(-1);
    if (open && open.first + open.texts.length === number) open.texts.push(text);
    else runs.push({ first: number, texts: [text] });
  }
  return runs.map(({ first, texts }) => ({ id: `L${String(first)}`, heading: '', text: joinLines(texts) }));
}

const roughWordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The `DB2` of `DB2 CTL`: what a cell says besides its name and its remark. */
function otherWordsOf({ name, text, remark = '' }: Use): string[] {
  if (name === null || text === name) return [];
  const said = roughWordsIn(`${name} ${remark}`);
  return text
    .replace(name, '')
    .split(/\s+/)
    .filter((word) => roughWordsIn(word).some((part) => !said.includes(part)));
}

function stepSection(step: Step): SearchedText['sections'][number] {
  const names = (verb: string, side: 'inputs' | 'outputs'): string | false =>
    step[side].length > 0 &&
    `${verb} ${step[side].map((use) => (use.name ? [use.name, use.remark, ...otherWordsOf(use)].filter(Boolean).join(' ') : use.text)).join(', ')}`;
  const extra = (step.extra ?? []).map(({ text }) => text);
  return {
    id: step.anchor,
    heading: `step ${step.label}${step.jcl ? ` (${membersOf(step).join(', ')})` : ''}`,
    text: fields([
      step.notes,
      step.section,
      step.jclNote,
      step.program,
      ...extra,
      names('←', 'inputs'),
      names('→', 'outputs'),
      step.job && `job ${step.job}`,
      ...(step.listings ?? []).map(({ result }) => `ended: ${resultLabel(result)}`),
    ]),
  };
}

export function textOf(block: Exclude<BodyBlock, { kind: 'steps' }>): string {
  if (block.kind === 'table') return fields(block.rows.flat().map(({ text }) => text));
  return block.kind === 'code' || block.kind === 'heading'
    ? block.text
    : block.runs.map(({ text }) => text).join('');
}

/** A release's text, once, with a section for each step, heading and paragraph. */
export function releaseText({ key, steps, body, heading, jobList }: Release): SearchedText {
  const sections = body.flatMap((block): SearchedText['sections'] => {
    if (block.kind === 'steps') return steps.slice(block.first, block.first + block.count).map(stepSection);
    const id = sectionAnchor(block.line);
    return [
      block.kind === 'heading'
        ? { id, heading: block.text, text: '' }
        : { id, heading: '', text: textOf(block) },
    ];
  });
  const title = { id: '', heading: '', text: heading.join(' ') };
  return { url: releaseUrl(key), title: releaseLabel(key, jobList), sections: [title, ...sections] };
}

/**
 * The texts of some logs, and their lines as received that have other words, such as column headings.
 * Of a line that many logs have, the newest stands for all.
 */
export function logTexts(logs: Log[]): SearchedText[] {
  const seen = new Set<string>();
  return logs.toReversed().flatMap(({ release, source: { firstLine, lines } }) => {
    const own = releaseText(release);
    const known = new Set(own.sections.flatMap(({ heading, text }) => roughWordsIn(`${heading} ${text}`)));
    const others = lines.flatMap((text, index) => {
      const words = roughWordsIn(text);
      if (words.every((word) => known.has(word)) || seen.has(words.join())) return [];
      seen.add(words.join());
      return { number: firstLine + index, text };
    });
    const received = {
      url: sourceUrl(release.key),
      title: `${own.title}, as received`,
      sections: linedSections(others),
    };
    return others.length > 0 ? [own, received] : [own];
  });
}

export function textPage({ url, title, sections }: SearchedText): TextPage {
  const searchable = (text: string): string => escapeHtml(indexedText(text));
  const joined = sections.flatMap(({ text }) => partedWordsIn(text)).join(' ');
  const all = joined ? [...sections, { id: JOINED_WORDS, heading: joined, text: '' }] : sections;
  // Pagefind stores the text of an element with an id a second time, so only a heading is one.
  const parts = all.map(({ id, heading, text }) =>
    heading
      ? `<h2 id="${id}">${searchable(heading)}</h2><p>${searchable(text)}</p>`
      : `<p>${id && `<a id="${id}"></a>`}${searchable(text)}</p>`,
  );
  return {
    url: `/${url}`,
    content: `<html lang="en"><body><h1>${escapeHtml(title)}</h1>${parts.join('')}</body></html>`,
  };
}
