/** What each file of an archive was taken for, and why. */
import { plural } from '../common/text.ts';
import type { Log } from '../runlog/parse.ts';
import type { FileReading } from './read-file.ts';

export interface FileAccount {
  /** The path inside the archive. A folder that is not looked into ends in a slash. */
  name: string;
  kind: 'log' | 'JCL member' | 'listing' | 'passed over' | 'unreadable';
  reason: string;
}

export const skipped = (name: string, reason: string): FileAccount => ({ name, kind: 'passed over', reason });

function describeLog({ release: { id, steps, body } }: Log): string {
  const line = body.find(({ kind }) => kind === 'steps')?.line ?? 1;
  return `a job table on line ${String(line)} gives ${plural(steps.length, 'step')} to release ${id}`;
}

export function accountOf(name: string, reading: FileReading, isPassedOver: boolean): FileAccount {
  const { logs, errors, member, jobs, reason = '' } = reading;
  if (logs.length > 0) return { name, kind: 'log', reason: logs.map(describeLog).join('; ') };
  if (member ?? jobs) return { name, kind: member ? 'JCL member' : 'listing', reason };
  if (isPassedOver)
    return skipped(name, reason || 'it has no title and no job table, and the archive has JCL or listings');
  return { name, kind: 'unreadable', reason: errors[0]?.message ?? '' };
}
