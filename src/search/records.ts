/** The records that questions are answered from, and the format of their file. The browser shares this module. */
import { isWriting, type Action } from '../common/actions.ts';
import { groupBy } from '../common/group.ts';
import type { Side } from '../runlog/recorded.ts';

export interface Ending {
  /** Null if the listing does not say. */
  result: string | null;
  failed: boolean;
}

export interface ReleaseRecord {
  id: string;
  /** Its own date, or else the day on which its first job ran. */
  date?: string;
  revised?: string;
}

export interface StepRecord {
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

export interface DatasetRecord {
  name: string;
  action: Action;
  mark?: 'included' | 'report';
}

/** A step of a log or of a job's JCL, a row of a job list, or a listing. A log's step that has JCL is followed by the steps of that JCL. */
export interface Work {
  source: 'log' | 'jcl' | 'list' | 'listing';
  members: string[];
  programs: string[];
  procedures: string[];
  datasets: DatasetRecord[];
  release?: ReleaseRecord;
  step?: StepRecord;
  /** The page of its JCL or its listing. */
  url?: string;
  /** The day of a listing that belongs to no release. */
  date?: string;
  /** How it ended, by each of its listings. Absent for JCL and job lists, which are no runs. */
  endings?: Ending[];
}

/** Names have spaces between them. A log's datasets have their usual marks: `EDB WIDETIME* PPP1800**`. */
export type PackedStep = [
  label: string,
  members: string,
  job: string,
  inputs: string,
  outputs: string,
  note: number,
  rare?: {
    anchor?: string;
    programs?: string;
    jcl?: string;
    endings?: Ending[];
    isManual?: true;
    unrecorded?: Side[];
  },
];
export type PackedJclStep = Partial<Record<Action | 'programs' | 'procedures', string>>;

export interface PackedRecords {
  /** In order. Superseded logs and job lists are left out. */
  releases: (ReleaseRecord & { steps: PackedStep[] })[];
  /** What each step's `note` points into. */
  notes: string[];
  jobs: [member: string, url: string, steps: PackedJclStep[], source?: 'list'][];
  /** Those that belong to no step. */
  listings: [member: string, url: string, ending: Ending, release: string | null, date: string | null][];
}

const split = (names = ''): string[] => (names ? names.split(' ') : []);

function loggedDatasets(names: string, action: Action): DatasetRecord[] {
  return split(names).map((marked) => {
    const name = marked.replace(/\*+$/, '');
    return { name, action, mark: ([undefined, 'included', 'report'] as const)[marked.length - name.length] };
  });
}

function jclWork(
  member: string,
  url: string,
  source: 'jcl' | 'list',
  { programs, procedures, ...byAction }: PackedJclStep,
): Work {
  const datasets = Object.entries(byAction).flatMap(([action, names]) =>
    split(names).map((name) => ({ name, action: action as Action })),
  );
  return {
    source,
    members: [member],
    programs: split(programs),
    procedures: split(procedures),
    datasets,
    url,
  };
}

/** A job that failed may not have reached the steps that write. */
const withoutWrites = (work: Work): Work => ({
  ...work,
  datasets: work.datasets.filter(({ action }) => !isWriting(action)),
});

/** The newest release comes last. */
export function unpackRecords({ releases, notes, jobs, listings }: PackedRecords): Work[] {
  const jcl = new Map(
    jobs.map(([member, url, steps, source]) => [
      url,
      steps.map((step) => jclWork(member, url, source ?? 'jcl', step)),
    ]),
  );
  const nothing = { programs: [], procedures: [], datasets: [] };
  const listedIn = groupBy(listings, ([, , , id]) => id);
  const listed = (release?: ReleaseRecord): Work[] =>
    (listedIn.get(release?.id ?? null) ?? []).map(([member, url, ending, , date]) => ({
      ...nothing,
      source: 'listing',
      members: [member],
      url,
      endings: [ending],
      release,
      date: date ?? undefined,
    }));
  const stepsOf = (release: PackedRecords['releases'][number]): Work[] =>
    release.steps.flatMap(([label, members, job, inputs, outputs, note, rare = {}], place): Work[] => {
      const { anchor = `step-${label}`, isManual = false, unrecorded = [], endings = [] } = rare;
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
      const run = { release, step, endings, members: split(members) };
      const datasets = [...loggedDatasets(inputs, 'reads'), ...loggedDatasets(outputs, 'writes')];
      const hasFailed = endings.at(-1)?.failed === true;
      const ownJcl = jcl.get(rare.jcl ?? '') ?? [];
      return [
        { ...nothing, ...run, source: 'log', programs: split(rare.programs), datasets },
        ...ownJcl.map((work) => ({ ...(hasFailed ? withoutWrites(work) : work), ...run })),
      ];
    });
  return [
    ...[...jcl.values()].flat(),
    ...listed(),
    ...releases.flatMap((release) => [...stepsOf(release), ...listed(release)]),
  ];
}
