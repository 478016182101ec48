/** The rows of each kind of list. */
import type { ReleaseFinding } from '../catalog/catalog.ts';

import type { DatasetKind } from '../catalog/export-schema.ts';
import type { PlacedListing } from '../catalog/listings.ts';
import type { SideChange } from '../catalog/run-changes.ts';
import type { PageKind } from '../common/urls.ts';
import type { Evidence } from '../jcl/schema.ts';
import type { Access, ListingSummary } from '../runlog/record-schema.ts';

/** Where a run is recorded. A listing may have no step, and no release either. */
export interface RunRef {
  release?: string;
  step?: { anchor: string; label: string };
  /** The URL of a listing that has no step. */
  listing?: string;
  date: string | null;
  /** The date is only that of the log's revision. */
  isRevision?: true;
  jobList?: true;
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
    jobList?: true;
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
  runs: RunRef & {
    job: string | null;
    notes: string;
    listings: ListingSummary[];
    first?: true;
    inputs?: SideChange;
    outputs?: SideChange;
  };
  uses: RunRef &
    Pick<Access, 'action' | 'notDone'> & {
      jcl: string | null;
      member?: string;
      tags: string;
      isFromJcl?: true;
    };
  mentions: RunRef & { jcl: string | null; notes: string; reason?: string };
  jclUses: {
    member: string;
    /** Absent for a job. */
    kind?: 'procedure' | 'include';
    url: string;
    line: number;
    release: string | null;
    step?: string;
    program?: string;
    /** The program that calls the one which the list is about. */
    through?: string;
    dd?: string;
    actions?: Access['action'][];
    evidence?: Evidence;
    generation?: string;
    dataset?: string;
    about?: string;
  };
  listings: Pick<PlacedListing, 'url' | 'member' | 'jobName' | 'jobId' | 'date' | 'result' | 'release'> & {
    failed: boolean;
    notCatalogued?: boolean;
    step?: RunRef['step'];
  };
  tally: { kind?: PageKind; name: string; count: number };
}

export type ListKind = keyof Rows;
export type RowOf<Kind extends ListKind> = Rows[Kind];
