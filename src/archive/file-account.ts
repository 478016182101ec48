/** What each file of an archive was taken for, and why. */
import { plural } from '../common/text.ts';
import type { Log } from '../runlog/parse.ts';
import type { KnownFile } from './known-file.ts';

export interface FileAccount {
  /** The path inside the archive. A folder that is not looked into ends in a slash. */
  name: string;
  kind:
    | 'log'
    | 'JCL member'
    | 'listing'
    | 'COBOL program'
    | 'library'
    | 'library member'
    | 'passed over'
    | 'unreadable';
  reason: string;
}

export const skipped = (name: string, reason: string): FileAccount => ({ name, kind: 'passed over', reason });

function describeLog({ release: { id, steps, body } }: Log): string {
  const line = body.find(({ kind }) => kind === 'steps')?.line ?? 1;
  return `a job table on line ${String(line)} gives ${plural(steps.length, 'step')} to release ${id}`;
}

export function accountOf(name: string, reading: KnownFile, isPassedOver: boolean): FileAccount {
  const { logs, errors, member, jobs, program, unloaded, reason = '' } = reading;
  if (logs.length > 0) return { name, kind: 'log', reason: logs.map(describeLog).join('; ') };
  if (jobs)
    return { name, kind: 'listing', reason: member ? `${reason}; its job's JCL is a member too` : reason };
  if (unloaded) return { name, kind: 'library', reason };
  if (member) return { name, kind: 'JCL member', reason };
  if (program)
    return {
      name,
      kind: 'COBOL program',
      reason: 'it starts as one; only the names of its files, tables, copybooks and calls are read',
    };
  if (isPassedOver)
    return skipped(name, reason || 'it has no title and no job table, and the archive has JCL or listings');
  return { name, kind: 'unreadable', reason: errors[0]?.message ?? '' };
}

/** For a file that would have been passed over, had nothing named it. */
export const libraryMember = (name: string): FileAccount => ({
  name,
  kind: 'library member',
  reason: 'a job names it as its control statements, a program copies it, or it defines the files of CICS',
});
