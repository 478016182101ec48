/** The sentences that a pasted link unfurls to. */
import { distinctMembers } from '../catalog/distinct.ts';
import type { DatasetData } from '../collections/datasets.ts';
import type { MemberData } from '../collections/members.ts';
import type { NameSummary } from '../collections/names.ts';
import type { Tally } from '../collections/paging.ts';
import type { ProgramData } from '../collections/programs.ts';
import { plural, shorten } from '../common/text.ts';
import type { Release } from '../runlog/schema.ts';

const LONGEST_DESCRIPTION = 240;

function sentences(...texts: (string | undefined | false)[]): string {
  const whole = texts.map((text) => text && (text.endsWith('.') ? text : `${text}.`));
  return shorten(whole.filter(Boolean).join(' '), LONGEST_DESCRIPTION);
}

function firstNames({ rows, total }: Tally): string {
  const names = rows.slice(0, 3).map(({ name }) => name);
  return names.join(', ') + (total > 3 ? ` and ${String(total - 3)} more` : '');
}

function releaseRange({ releases, first = '', last = '' }: NameSummary): string {
  return releases === 1 ? `release ${first}` : `${plural(releases, 'release')}, ${first} to ${last}`;
}

export function describeRelease({ steps, date, revised, jobList }: Release): string {
  const members = distinctMembers(steps).slice(0, 30).join(', ');
  if (jobList) return sentences(`A document that lists jobs: ${members}`);
  return sentences(
    `Run log${date ? ` of ${date}` : ''}${revised ? `, revised ${revised}` : ''}`,
    `${plural(steps.length, 'step')}${members && `: ${members}`}`,
  );
}

export function describeMember(member: MemberData): string {
  return sentences(
    member.description ?? member.notes.rows[0]?.name,
    member.runs.total > 0 &&
      plural(member.runs.total, 'recorded run') +
        (member.releases > 0
          ? `${member.runs.total > member.logged.runs ? `, ${String(member.logged.runs)} of them` : ''} in ${releaseRange(member)}`
          : ''),
    member.jcl && `Its JCL has ${plural(member.jcl.steps.length, 'step')}`,
  );
}

export function describeDataset(dataset: DatasetData): string {
  const { description, writers, readers } = dataset;
  return sentences(
    description,
    dataset.releases > 0 && `Named in ${releaseRange(dataset)}`,
    dataset.inJcl && `${plural(dataset.inJcl.total, 'use')} in the JCL`,
    writers.total > 0 && `Written by ${firstNames(writers)}`,
    readers.total > 0 && `Read by ${firstNames(readers)}`,
  );
}

export function describeProgram(program: ProgramData): string {
  return sentences(
    program.description,
    program.releases > 0 && `Named in ${releaseRange(program)}`,
    program.inJcl && `Run by ${plural(program.inJcl.total, 'step')} in the JCL`,
  );
}
