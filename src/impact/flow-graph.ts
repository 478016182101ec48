/** The record, cut down to who reads and writes what in each step. The browser shares this module. */
import { isReading, isWriting, type Action } from '../common/actions.ts';

/** A length of records that a DD states. */
export type RecordLength = [lrecl: number, member: string, url: string, line: number, release: string | null];

/** A dataset with all its spellings, or a table. */
export interface Data {
  /** The one to show comes first. */
  names: string[];
  /** It lasts only for its job, or its name is not known, so it has no page. */
  isLocal?: 1;
  isTable?: 1;
  copybooks?: string[];
  lengths?: RecordLength[];
  /** Its page says who else may use it. */
  isPartlySeen?: 1;
}

/** One thing that an actor does to data. `data` is an index into the graph's. */
export interface Deed {
  data: number;
  /** `indexes` is the upkeep of an alternate index or a path, which leaves the cluster's records alone. */
  action: Action | 'library' | 'indexes';
  /** It gets what other jobs have left. */
  isInput?: boolean;
  /** It leaves that for other jobs. */
  isOutput?: boolean;
  /** An earlier step of its log wrote it. */
  hasSource?: boolean;
  /** Its direction is not known, or only a log says that some step of the job does it. */
  isUnsure?: boolean;
}

export const mayRead = ({ action }: Deed): boolean =>
  action === 'uses' || (action !== 'indexes' && isReading(action));

export const mayWrite = ({ action }: Deed): boolean => action !== 'indexes' && isWriting(action);

/** A step of a job's JCL, a step of a log, or a program that no job runs. */
export interface Actor {
  kind: 'jcl' | 'log' | 'program';
  /** Its member, or the program. A step of a log may have none. */
  name: string;
  /** Its name in the JCL, or its label in the log. */
  step: string;
  /** Its line in the JCL, or its anchor in the log. */
  place: number | string;
  deeds: Deed[];
  programs?: string[];
  /** Each is how many actors further on a step of its job or its log is, and the data that this one gives it. */
  feeds?: [offset: number, data: number][];
  /** For a step of a log: an index into the graph's releases. */
  release?: number;
  /** For a step of JCL: its page, where that is not its member's. */
  url?: string;
  /** The library members that hold its control statements. */
  cards?: string[];
  /** The procedures and includes that it comes from. */
  calls?: string[];
  /** The sides on which it may have more than is known. */
  gaps?: ('inputs' | 'outputs')[];
}

export interface Program {
  name: string;
  copybooks?: string[];
  callers?: string[];
  isUtility?: 1;
  /** Only a CALL names it, so it has no page. */
  hasNoPage?: 1;
  usesCics?: 1;
  hasDynamicSql?: 1;
  /** The members that run it, where only JCL that is not followed does. */
  onlyIn?: string[];
}

export interface FlowGraph {
  data: Data[];
  /** Those of a job or a log follow each other, and logs are oldest first. */
  actors: Actor[];
  programs: Program[];
  /** Their keys, oldest first. */
  releases: string[];
  /** The indexes of those that only list jobs. */
  jobLists: number[];
  /** Each member that a release has run, with the newest such release. */
  lastRuns: [member: string, release: number][];
  aliases: [alias: string, name: string][];
}
