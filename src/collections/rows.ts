/** The rows of each kind of list. */
import type { ReleaseFinding } from '../catalog/catalog.ts';

import type { DatasetKind } from '../catalog/export-schema.ts';
import type { PlacedListing } from '../catalog/listings.ts';
import type { SideChange } from '../catalog/run-changes.ts';
import type { Action } from '../common/actions.ts';
import type { PageKind } from '../common/urls.ts';
import type { DatasetDirection, Evidence } from '../jcl/schema.ts';
import type { Step } from '../runlog/schema.ts';

export interface StepRef {
  release: string;
  anchor: string;
  label: string;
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
  runs: StepRef & {
    job: string | null;
    notes: string;
    listings?: Step['listings'];
    first?: true;
    inputs: SideChange;
    outputs: SideChange;
  };
  uses: StepRef & { jcl: string | null; written: boolean; member?: string; tags: string };
  mentions: StepRef & { jcl: string | null; notes: string; reason?: string };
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
    use?: DatasetDirection;
    actions?: Action[];
    evidence?: Evidence;
    generation?: string;
    dataset?: string;
    about?: string;
  };
  listings: Pick<PlacedListing, 'url' | 'member' | 'jobName' | 'jobId' | 'date' | 'result' | 'release'> & {
    failed: boolean;
    notCatalogued?: boolean;
    step?: StepRef;
  };
  tally: { kind?: PageKind; name: string; count: number };
}

export type ListKind = keyof Rows;
export type RowOf<Kind extends ListKind> = Rows[Kind];
