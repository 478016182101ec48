/** The record as questions are answered from it, and the format of its files. The browser shares this module. */
import type { Ending } from '../catalog/record/types.ts';
import type { Action, IdleUse } from '../common/actions.ts';
import { groupBy } from '../common/group.ts';
import { pageUrl } from '../common/urls.ts';
import type { Side } from '../runlog/recorded.ts';
import { wordsIn } from './words.ts';

export interface ReleaseFacts {
  id: string;
  /** Its own date, or else the day on which its first job ran. */
  date?: string;
  revised?: string;
}

export interface StepFacts {
  anchor: string;
  label: string;
  /** From 0. */
  place: number;
  isLast: boolean;
  job: string | null;
  notes: string;
  isManual: boolean;
  /** The sides whose datasets neither the log nor the JCL gives. */
  unrecorded: Side[];
}

/** An access, with only what a question can ask of it. */
export interface Deed {
  /** The dataset's, with the one that its evidence has first. */
  names: [string, ...string[]];
  action: Action | IdleUse;
  mark?: 'included' | 'report';
}

/**
 * A step of a log or of a job's JCL, a row of a job list, a listing, or what a program does outside the jobs.
 * A run is followed by the steps of its JCL that ran, and a step of JCL by the subprograms that it calls.
 */
export interface Work {
  source: 'log' | 'jcl' | 'list' | 'listing' | 'program';
  members: string[];
  programs: string[];
  procedures: string[];
  deeds: Deed[];
  /** What a run was to write, and did not. */
  missed?: string[];
  release?: ReleaseFacts;
  step?: StepFacts;
  /** The page of its JCL, its listing or its program. */
  url?: string;
  /** The day on which it ran, if a listing says. */
  date?: string;
  /** How it ended, by each of its listings. Absent for JCL and job lists, which are no runs. */
  endings?: Ending[];
}

/** What only some runs have. `jcl` points into the file's list of that name. */
export interface PackedRun {
  jcl?: number;
  endings?: Ending[];
  missed?: string;
  date?: string;
}

/** Names have spaces between them, and a dataset has its usual mark and its other names: `EDB WIDETIME=PAY.WIDETIME*`. */
export type PackedStep = [
  label: string,
  members: string,
  job: string,
  inputs: string,
  outputs: string,
  note: number,
  rare?: PackedRun & { anchor?: string; programs?: string; isManual?: true; unrecorded?: Side[] },
];
export type PackedJclStep = Partial<Record<Deed['action'] | 'programs' | 'procedures', string>>;

export interface RecordLayout {
  parts: number;
  /** Only a large archive has any, and an outline. */
  indexFiles: number;
}

/** Each rare name with the parts that have it, and the key of each note. */
export type RecordIndex = [key: string, ...parts: number[]][];

export const noteKey = (note: string): string => `note ${wordsIn(note).join()}`;

/** One part. */
export interface PackedRecords {
  /** In order. Superseded logs and job lists are left out. */
  releases: (ReleaseFacts & { steps: PackedStep[] })[];
  /** What each step's `note` points into. */
  notes: string[];
  /** The steps of a job, or those that a run carried out. */
  jcl: PackedJclStep[][];
  jobs: [member: string, url: string, jcl: number, source?: 'list'][];
  /** What programs do under CICS, or where no JCL runs them. */
  programs: PackedJclStep[];
  /** The runs that have no step. `after` counts the steps of this part that ran before it. */
  listings: (PackedRun & { member: string; url: string; after: number; release?: string })[];
}

/** Every part in outline. Most outlined steps are alike, so each stands once, with no label if that is its number. */
export interface RecordOutline {
  steps: PackedStep[];
  parts: (Omit<PackedRecords, 'releases'> & { releases: (ReleaseFacts & { steps: number[] })[] })[];
}

export function partsInOutline({ steps, parts }: RecordOutline): PackedRecords[] {
  const stepAt = (number: number, place: number): PackedStep => {
    const [label, ...rest] = steps[number] as PackedStep;
    return [label || String(place + 1), ...rest];
  };
  return parts.map((part) => ({
    ...part,
    releases: part.releases.map((one) => ({ ...one, steps: one.steps.map(stepAt) })),
  }));
}

export const BETWEEN_SPELLINGS = '=';

const split = (names = ''): string[] => (names ? names.split(' ') : []);

function deedsIn(packed: string | undefined, action: Deed['action']): Deed[] {
  return split(packed).map((marked) => {
    const names = marked.replace(/\*+$/, '');
    const mark = ([undefined, 'included', 'report'] as const)[marked.length - names.length];
    return { names: names.split(BETWEEN_SPELLINGS) as Deed['names'], action, mark };
  });
}

const unpackJclStep = ({
  programs,
  procedures,
  ...byAction
}: PackedJclStep): Pick<Work, 'programs' | 'procedures' | 'deeds'> => ({
  programs: split(programs),
  procedures: split(procedures),
  deeds: Object.entries(byAction).flatMap(([action, names]) => deedsIn(names, action as Deed['action'])),
});

/** What the JCL allows comes first, and then the runs, oldest first. */
export function unpackRecords({ releases, notes, jcl, jobs, programs, listings }: PackedRecords): Work[] {
  const jclSteps = jcl.map((steps) => steps.map(unpackJclStep));
  const withJcl = (
    run: Omit<Work, 'procedures'>,
    { jcl: at = -1, endings = [], missed, date }: PackedRun,
  ): Work[] => [
    { ...run, procedures: [], endings, date, missed: missed?.split(' ') },
    ...(jclSteps[at] ?? []).map((step): Work => ({ ...run, endings, date, ...step, source: 'jcl' })),
  ];
  const byId = new Map<string | undefined, ReleaseFacts>(releases.map((release) => [release.id, release]));
  const listedAfter = groupBy(listings, ({ after }) => after);
  const listed = (after: number): Work[] =>
    (listedAfter.get(after) ?? []).flatMap(({ member, url, release, ...run }) =>
      withJcl(
        {
          source: 'listing',
          members: [member],
          programs: [],
          deeds: [],
          url,
          release: byId.get(release),
        },
        run,
      ),
    );
  let stepsSoFar = 0;
  const stepsOf = (release: PackedRecords['releases'][number]): Work[] =>
    release.steps.flatMap(([label, members, job, inputs, outputs, note, rare = {}], place): Work[] => {
      const { anchor = `step-${label}`, isManual = false, unrecorded = [] } = rare;
      const isLast = place === release.steps.length - 1;
      const step = {
        anchor,
        label,
        place,
        isLast,
        job: job || null,
        notes: notes[note] ?? '',
        isManual,
        unrecorded,
      };
      const deeds = [...deedsIn(inputs, 'reads'), ...deedsIn(outputs, 'writes')];
      const run = {
        source: 'log',
        release,
        step,
        members: split(members),
        programs: split(rare.programs),
        deeds,
      } as const;
      return [...withJcl(run, rare), ...listed(++stepsSoFar)];
    });
  return [
    ...jobs.flatMap(([member, url, at, source = 'jcl' as const]) =>
      (jclSteps[at] ?? []).map((step) => ({ ...step, source, members: [member], url })),
    ),
    ...programs.map((own): Work => ({
      ...unpackJclStep(own),
      source: 'program',
      members: [],
      url: pageUrl('program', own.programs ?? ''),
    })),
    ...listed(0),
    ...releases.flatMap(stepsOf),
  ];
}
