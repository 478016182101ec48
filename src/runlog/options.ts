import type { Role } from '../read/headings.ts';
import type { CorrectableColumn } from './schema.ts';

export type DateOrder = 'mdy' | 'dmy';

export interface Correction {
  release: string;
  /** The step's anchor. */
  step: string;
  column: CorrectableColumn;
  read: string;
  /** If set, the correction applies only while the cell says this. */
  was?: string;
  reason?: string;
}

/** The settings of runlog.yaml that change how one log is read. */
export interface ReadOptions {
  dateOrder?: DateOrder;
  columns?: Record<string, Role | 'extra'>;
  codePage?: number;
  corrections?: Correction[];
  /** Old name to new name, in upper case. */
  aliases?: ReadonlyMap<string, string>;
}
