/** What pages are made from. An entry holds all that its page shows, so an unchanged entry is an unchanged page. */
import type { ReleaseFinding } from '../../catalog/catalog.ts';
import type { NameChanges } from '../../catalog/compare.ts';
import type { DatasetKind } from '../../catalog/export-schema.ts';
import type { PlacedListing } from '../../catalog/listings.ts';
import type { Similar } from '../../catalog/similar-releases.ts';
import type { DatasetDirection, JclSource } from '../../jcl/schema.ts';
import type { SourceLine } from '../../privacy/published.ts';
import type { Link } from '../../catalog/settings.ts';
import type { PageKind } from '../../common/urls.ts';
import type { Run } from '../../read/document.ts';
import type { Log } from '../../runlog/parse.ts';
import type { Release, Step } from '../../runlog/schema.ts';

/** What every page has around it. */
export interface Frame {
  title: string;
  /** The catalog's whole address, if it is known. */
  home?: string;
  logo?: string;
  stylesheets: string[];
  tabs: { path: string; label: string }[];
  headerLinks: Link[];
  footerLinks: Link[];
  /** Whether pages carry a content security policy, and whether they are opened from a folder. */
  policy: 'none' | 'served' | 'portable';
}

export interface StepRef {
  release: string;
  anchor: string;
  label: string;
  date: string | null;
}

interface NameRow {
  name: string;
  about?: string;
  releases: number;
  last?: string;
  /** How many members have it in their JCL. */
  members?: number;
}

interface Rows {
  releases: {
    release: string;
    date: string | null;
    revised: string | null;
    steps: number;
    jcl: string[];
    ran?: string;
    notes: string[];
    findings: number;
  };
  jcl: NameRow & { runs: number; kind?: string };
  datasets: NameRow & { kinds: DatasetKind[]; writes: number; reads: number };
  programs: NameRow & { steps: number };
  findings: ReleaseFinding;
  runs: StepRef & {
    job: string | null;
    notes: string;
    listings?: Step['listings'];
    first?: true;
    inputs?: NameChanges;
    outputs?: NameChanges;
  };
  uses: StepRef & { jcl: string | null; written: boolean; member?: string; tags: string };
  mentions: StepRef & { jcl: string | null; notes: string };
  jclUses: {
    member: string;
    url: string;
    line: number;
    release: string | null;
    step?: string;
    program?: string;
    dd?: string;
    use?: DatasetDirection;
    generation?: string;
    dataset?: string;
    about?: string;
  };
  listings: Pick<PlacedListing, 'url' | 'member' | 'jobName' | 'jobId' | 'date' | 'result' | 'release'> & {
    failed: boolean;
    step?: StepRef;
  };
  tally: { kind?: PageKind; name: string; count: number };
}

export type ListKind = keyof Rows;
export type RowOf<Kind extends ListKind> = Rows[Kind];

/** One page of a list. */
export interface Slice<Kind extends ListKind = ListKind> {
  kind: Kind;
  path: string;
  total: number;
  page: number;
  pages: number;
  offset: number;
  rows: RowOf<Kind>[];
  /** The fields that some row of the whole list has. */
  filled: string[];
}

/** The top of a tally. `path` is the page that has all of it, if there is more. */
export interface Tally {
  rows: RowOf<'tally'>[];
  total: number;
  path?: string;
}

/** A stretch of text. `path` is the page of the catalog name that it is. */
export type ShownRun = Run & { path?: string };

export interface Named {
  name: string;
  description?: string;
  aliases?: string[];
  releases: number;
  first?: string;
  last?: string;
}

/** One file of a member. `label` says whose it is. */
export interface ShownJcl extends JclSource {
  label: string;
  lines: SourceLine[];
  /** Since the last version that differs. Each line starts with a plus, a minus or a space. */
  changes?: { url: string; label: string; lines: string[]; note: string };
}

export interface Views {
  home: {
    description: string;
    figures: [term: string, count: number, path?: string][];
    newest: Slice<'releases'>;
    busiest: { title: string; unit: string; tally: Tally }[];
  };
  release: {
    release: Release;
    previous?: string;
    next?: string;
    versions: { key: string; date: string | null }[];
    similar: Similar[];
    /** By anchor, the notes that hold names or tickets. */
    linkedNotes: Record<string, ShownRun[] | undefined>;
  };
  source: Pick<Release, 'key' | 'file' | 'sheet' | 'form' | 'copies'> & Log['source'];
  member: Named & {
    notes: Tally;
    reads: Tally;
    writes: Tally;
    runs: Slice<'runs'>;
    jcl?: ShownJcl;
    versions?: { url: string; label: string }[][];
    callers?: Slice<'jclUses'>;
  };
  version: { name: string; jcl: ShownJcl };
  listing: { listing: PlacedListing; step?: StepRef; hasMember: boolean; maxReturnCode: number };
  dataset: Named & {
    kinds: DatasetKind[];
    writers: Tally;
    readers: Tally;
    included: Tally;
    members?: Tally;
    uses: Slice<'uses'>;
    inJcl?: Slice<'jclUses'>;
    namesInJcl?: Tally;
    namesInLogs?: string[];
  };
  program: Named & { mentions: Slice<'mentions'>; inJcl?: Slice<'jclUses'> };
  list: { title: string; parent?: { path: string; label: string }; list: Slice };
  redirect: { alias: string; kind: PageKind; name: string };
  finder: { mode: 'search' | 'go' | 'missing' };
  compare: object;
  own: { title: string; description: string; html: string };
}

export type View = keyof Views;
export type PageEntry = { [Name in View]: { view: Name; path: string; data: Views[Name] } }[View];

export interface DataFile {
  path: string;
  content: string | Uint8Array;
}

/** What a site is made of: entries that Astro renders, and files that are written as they are. */
export type Output = PageEntry | DataFile;

/** A page with the further pages and the files that are under it. */
export interface Part {
  /** Its outputs' paths start with this. */
  path: string;
  /** All that its outputs depend on, where that is far less than they are. They are then not made while it stays the same. */
  inputs?: () => unknown;
  /** It has no pages, and may take long: nothing waits for it that need not. */
  filesOnly?: boolean;
  outputs: () => Output[] | Promise<Output[]>;
}

export interface PageProps {
  frame: Frame;
  entry: PageEntry;
}

/** The `Astro.locals` of the route that renders on demand. */
export interface OnDemand {
  render?: (page: PageProps) => Promise<string>;
}

/** The props of the component that shows a view. */
export interface ViewProps<Name extends View> {
  frame: Frame;
  path: string;
  data: Views[Name];
}
