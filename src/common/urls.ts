/**
 * Every URL of the site, relative to its base path. They go into tickets, so they never change.
 * The browser shares this module.
 */

export type PageKind = 'release' | 'jcl' | 'dataset' | 'program';

export const SECTIONS = {
  release: 'releases/',
  jcl: 'jcl/',
  dataset: 'datasets/',
  program: 'programs/',
} as const;

export const FINDINGS = 'findings/';
export const LISTINGS = 'listings/';
export const SEARCH = 'search/';
export const GO = 'go/';
export const COMPARE = 'compare/';
export const IMPACT = 'impact/';
export const NOT_FOUND = '404.html';
export const NAME_INDEX = 'search/names.json';
/** In a large archive, every step with only the commonest names. */
export const RECORD_OUTLINE = 'search/records/outline.json';
/** Who reads and writes what, step by step, for the impact of a change. */
export const FLOW_GRAPH = 'search/impact.json';
/** The members that have a file at `outlinesUrl`. Any other is the same in every release. */
export const OUTLINED_MEMBERS = 'search/versions.json';
/** A portable site's text of the logs, and of the JCL, the listings and the programs. */
export const PLAIN_TEXT_INDEX = 'search/text.json';
export const PLAIN_SOURCE_INDEX = 'search/source.json';
/** In the folder of an index of the text, its words. */
export const VOCABULARY = 'words.json';
/** The parameter with the words that a page is to mark. */
export const HIGHLIGHT = 'highlight';
/** By release, the datasets and notes that its row stands for. */
export const RELEASE_CONTENTS = 'releases/_contents.json';
export const MANIFEST_FILE = 'runlog-manifest.json';

/** File systems stop at 255 bytes. */
const LONGEST_SEGMENT = 200;
const PLAIN = /^(?!CON|PRN|AUX|NUL|COM\d$|LPT)[A-Z0-9]{1,44}$/;
const RESERVED = /^(?:(?:CON|PRN|AUX|NUL|COM\d|LPT\d)(?:\.|$)|INDEX\.HTML?$|\.)/;

function escape(character: string): string {
  const bytes = Array.from(new TextEncoder().encode(character));
  return bytes.map((byte) => `_${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

export function encodeCharacters(text: string): string {
  return text.replace(/[^A-Z0-9.-]/gu, escape);
}

/** 64-bit FNV-1a, which needs nothing that a browser lacks. */
function fingerprint(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const character of text)
    hash = BigInt.asUintN(64, (hash ^ BigInt(character.charCodeAt(0))) * 0x100000001b3n);
  return hash.toString(16);
}

/** A name as a folder that is safe on every system. `_` and a letter past F is left free for the site's own pages. */
export function encodeName(name: string): string {
  if (PLAIN.test(name)) return name;
  let segment = encodeCharacters(name);
  if (RESERVED.test(segment)) segment = escape(segment.charAt(0)) + segment.slice(1);
  if (segment.endsWith('.')) segment = segment.slice(0, -1) + escape('.');
  return segment.length > LONGEST_SEGMENT ? `${segment.slice(0, 100)}_x${fingerprint(segment)}` : segment;
}

export function decodeName(segment: string): string {
  return segment.replace(/(?:_[0-9a-f]{2})+/gi, (run) => {
    const bytes = run
      .split('_')
      .slice(1)
      .map((hex) => Number.parseInt(hex, 16));
    return new TextDecoder().decode(Uint8Array.from(bytes));
  });
}

/** A superseded log's key is its release's id and a hash of its reading. */
export function splitKey(key: string): { id: string; version?: string } {
  if (!key.includes('::')) return { id: key };
  const [id = '', version] = key.split(/::(?=[0-9a-f]{8}$)/);
  return { id, version };
}

/** `1547`, or for a superseded log `1547/version-0a1b2c3d` */
export function releaseSlug(key: string): string {
  const { id, version } = splitKey(key);
  return version ? `${encodeName(id)}/version-${version}` : encodeName(id);
}

/** `EDB`, or for a library's member `CARDLIB/CTTTEST` */
export function datasetSlug(name: string): string {
  return name.endsWith(')') ? name.slice(0, -1).split('(').map(encodeName).join('/') : encodeName(name);
}

export const releaseUrl = (key: string): string => `${SECTIONS.release}${releaseSlug(key)}/`;
export const datasetUrl = (name: string): string => `${SECTIONS.dataset}${datasetSlug(name)}/`;

export function pageUrl(kind: PageKind, name: string): string {
  if (kind === 'release') return releaseUrl(name);
  return kind === 'dataset' ? datasetUrl(name) : `${SECTIONS[kind]}${encodeName(name)}/`;
}

export const stepUrl = (key: string, anchor: string): string => `${releaseUrl(key)}#${anchor}`;
export const sourceUrl = (key: string): string => `${releaseUrl(key)}source/`;
export const lineUrl = (key: string, line: number): string => `${sourceUrl(key)}#L${String(line)}`;
export const releaseDataUrl = (key: string, format: 'json' | 'csv'): string =>
  `${releaseUrl(key)}release.${format}`;
/** One of several files of a member. `number` counts those of one release, or the shared ones. */
export const memberVersionUrl = (name: string, release: string | null, number: number): string =>
  `${pageUrl('jcl', name)}${release === null ? 'shared' : `release-${encodeName(release)}`}${number > 1 ? `_n${String(number)}` : ''}/`;
/** `name` is the job's name, id and date. `number` counts the listings that share it. */
export const listingUrl = (name: string, number: number): string =>
  `${LISTINGS}${encodeName(name)}${number > 1 ? `_n${String(number)}` : ''}/`;

export const sourceTextUrl = (shard: number): string => `pagefind-source-${String(shard)}/`;
export const vocabularyUrl = (shard: number): string => `${fullTextUrl(shard)}${VOCABULARY}`;
export const jobShardUrl = (shard: number): string => `${SEARCH}jobs-${String(shard)}.json`;
export const jobAccessesUrl = (shard: number): string => `${SEARCH}flow-${String(shard)}.json`;
/** A part of the steps and jobs, from which the search answers questions. */
export const recordsUrl = (part: number): string => `${SEARCH}records/${String(part)}.json`;
export const recordIndexUrl = (file: number): string => `${SEARCH}records/index-${String(file)}.json`;
/** A part of the logs' steps, which `FLOW_GRAPH` leaves out. */
export const logFlowUrl = (part: number): string => `${SEARCH}impact/${String(part)}.json`;
/** What each version of a member runs, for a comparison of releases. */
export const outlinesUrl = (member: string): string => `${SEARCH}versions/${encodeName(member)}.json`;
export const fullTextUrl = (shard: number): string =>
  shard === 0 ? 'pagefind/' : `pagefind-${String(shard)}/`;

export function searchParameters(query: string, kind = 'all'): string {
  return `?q=${encodeURIComponent(query)}${kind === 'all' ? '' : `&kind=${encodeURIComponent(kind)}`}`;
}

export const searchUrl = (query: string, kind?: string): string => SEARCH + searchParameters(query, kind);

export const impactUrl = (name: string, kind?: string): string => IMPACT + searchParameters(name, kind);

export const findingsUrl = (file: string): string => FINDINGS + searchParameters(file);

export function compareUrl(a: string, b: string): string {
  return `${COMPARE}?a=${encodeURIComponent(a)}&b=${encodeURIComponent(b)}`;
}

/** A further list that belongs to a page, such as the readers of a dataset. */
export const sublistUrl = (page: string, list: string): string => `${page}_list-${list}/`;
export const listPageUrl = (list: string, page: number): string =>
  page === 1 ? list : `${list}_page-${String(page)}/`;
export const listRowsUrl = (list: string): string => `${list}_rows.json`;

/** The anchor of a heading in a log. */
export const sectionAnchor = (line: number): string => `section-${String(line)}`;
/** The anchor of a log's job table, by its place from 0. */
export const jobTableAnchor = (index: number): string => `jobs-${String(index + 1)}`;
/** On a program's page, the anchor of a statement: `L311`, or in a copybook or a subprogram `BINIO-L12`. */
export const statementAnchor = (program: string, member: string, line: number): string =>
  `${member === program ? '' : `${encodeName(member)}-`}L${String(line)}`;
export const brandUrl = (name: string): string => `brand/${name}`;

/** `docs/How to file.md` is at `pages/how-to-file/`. */
export function ownPageUrl(file: string): string {
  const name = file
    .replace(/^.*\/|\.\w+$/g, '')
    .toUpperCase()
    .replace(/[\s_]+/g, '-');
  return `pages/${encodeName(name).toLowerCase()}/`;
}

/** With no server, a link must name the file: `jcl/A1/#L2` is `jcl/A1/index.html#L2`. */
export const withIndexFile = (url: string): string =>
  url.replace(/^((?:[^?#]*\/)?)(?=$|[?#])/, '$1index.html');
/** A portable site has each data file as a script, which calls this function with the data. */
export const DATA_CALLBACK = 'runlogData';
export const scriptUrl = (dataUrl: string): string => `${dataUrl}.js`;
