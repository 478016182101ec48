/** What a reader must know beside an answer: what the records leave open, and how a doubtful word was read. */
import { groupBy } from '../../common/group.ts';
import { commaList, markup, separated, type Content } from '../../common/html.ts';
import { formatNumber, plural } from '../../common/text.ts';
import { nameLink } from '../../components/rows/cells.ts';
import type { NameEntry, NameIndex } from '../../search/name-index.ts';
import { worksOfRun, type Evaluation } from '../../search/question/evaluate.ts';
import { dateOf, isNumbered, judge } from '../../search/question/truth.ts';
import {
  allOf,
  asksForReports,
  conjunctsOf,
  happensOnce,
  isAboutTime,
  isOnlyDirectionUnknown,
  testsIn,
  type Selection,
  type Test,
} from '../../search/question/types.ts';
import type { ReleaseFacts, Work } from '../../search/records.ts';
import { HIDDEN_PROGRAMS, searchLink } from './results.ts';
import { workResult } from './steps.ts';

export interface Answered extends Evaluation {
  question: Selection;
  tests: Test[];
  works: Work[];
  releases: ReleaseFacts[];
  index: NameIndex;
}

type Caveat = (answered: Answered) => Content;

const MOST_RELEASES_NAMED = 5;
const MOST_RUNS_NAMED = 3;
export const MOST_PAGES_NAMED = 8;

const have = (count: number, noun: string): string =>
  `${plural(count, noun)} ${count === 1 ? 'has' : 'have'}`;
const rangesOf = (tests: Test[], of: string): (Test & { is: 'range' })[] =>
  tests.filter((test) => test.is === 'range').filter((range) => range.of === of);

const undated: Caveat = ({ tests, releases, question }) => {
  if (releases.length === 0) return false;
  if (rangesOf(tests, 'date').length === 0 && !question.pick?.isByDate) return false;
  const count = releases.filter((release) => !dateOf(release)).length;
  const byRevision = releases.filter(({ date, revised }) => !date && revised).length;
  return [
    count > 0 ? `${have(count, 'release')} no date, and could not be checked.` : 'Every release has a date.',
    byRevision > 0 && ` ${have(byRevision, 'release')} only the date of a revision, which was used.`,
  ];
};

const orderedBy: Caveat = ({ question: { pick } }) =>
  pick && `Releases are put in order by ${pick.isByDate ? 'date' : 'number, and not by date'}.`;

function runLink(work: Work): Content {
  const { url, title } = workResult(work, 'named', '');
  return markup`<a href="${url}">${title}</a>`;
}

const checkedRun: Caveat = ({ question: { run }, works }) => {
  if (!run) return false;
  const [checked] = worksOfRun(works, run);
  return checked
    ? [
        'That run is ',
        runLink(checked),
        '. Runs go by date if each has one, and otherwise by release number.',
      ]
    : `No log and no listing records a run of ${run.member.label}.`;
};

const unnumbered: Caveat = ({ tests, releases, question: { pick } }) => {
  const isOrdered =
    pick?.isByDate === false || rangesOf(tests, 'release').some(({ relation }) => relation !== 'in');
  const count = releases.filter(({ id }) => !isNumbered(id)).length;
  return (
    isOrdered &&
    count > 0 &&
    count < releases.length &&
    `${have(count, 'release')} no number, and cannot be put in order with the others.`
  );
};

const noSuchRelease: Caveat = ({ tests, releases, index }) => {
  const asked = rangesOf(tests, 'release').filter(
    ({ relation, value }) => relation === 'in' && !releases.some(({ id }) => id === value),
  );
  const sentences = asked.map(({ value }) =>
    index.exact.get(value)?.some(({ kind }) => kind === 'release')
      ? [nameLink('release', value), ' only lists jobs, and records no run. ']
      : `This catalog has no release ${value}. `,
  );
  return sentences.length > 0 && sentences;
};

const releaseOrYear: Caveat = ({ tests }) => {
  const number = rangesOf(tests, 'release').find(({ mayBeYear }) => mayBeYear)?.value;
  return number && `${number} is read as a release number. For the year, write “year ${number}”.`;
};

const noRunLogs: Caveat = ({ question: { wanted }, releases, found }) =>
  releases.length + found.length === 0 &&
  happensOnce(wanted) &&
  'This catalog has no run log. A document that only lists jobs does not say that they ran.';

const unknownEndings: Caveat = ({ tests, unknown, question }) => {
  const outcome = tests.find((test) => test.is === 'ended')?.outcome;
  if (!outcome || unknown.length === 0) return false;
  const word =
    outcome.is === 'result'
      ? outcome.result
      : outcome.is === 'code'
        ? 'RC'
        : outcome.is === 'abended'
          ? 'abend'
          : 'failed';
  return [
    `${plural(unknown.length, question.wanted.slice(0, -1))} could not be checked, because no listing and no return code says how every job ended. `,
    searchLink(`Search the text for “${word}”`, word, 'text'),
  ];
};

const skippedSteps: Caveat = ({ tests, question }) =>
  question.wanted === 'steps' &&
  tests.some(
    (test) =>
      test.is === 'does' &&
      test.verb === 'runs' &&
      !test.object &&
      !testsIn(question.condition, true).includes(test),
  ) &&
  'These are the steps of the logs. To see which steps inside a job were skipped, open its listing.';

const unknownDirection: Caveat = ({ unknown, question }) =>
  unknown.length > 0 &&
  isOnlyDirectionUnknown(question) &&
  `${formatNumber(unknown.length)} more may belong here, but it is not known whether their JCL reads or writes the dataset.`;

const blankCells: Caveat = ({ unrecorded }) => {
  const ids = [...new Set(unrecorded.flatMap(({ release }) => release?.id ?? []))].reverse();
  if (ids.length === 0) return false;
  const where =
    ids.length > MOST_RELEASES_NAMED
      ? plural(ids.length, 'release')
      : [ids.length > 1 ? 'releases ' : 'release ', commaList(ids, (id) => nameLink('release', id))];
  return [
    'This goes by what the logs record. In ',
    where,
    ', some steps have datasets that are not recorded.',
  ];
};

const missedWrites: Caveat = ({ tests, works, question }) => {
  const writes = tests
    .filter((test) => test.is === 'does')
    .filter(({ verb }) => ['writes', 'creates', 'updates'].includes(verb));
  const asked = new Set(writes.flatMap(({ object }) => object?.entries.map(({ name }) => name) ?? []));
  const isInScope = judge(allOf(conjunctsOf(question.condition).filter(isAboutTime)));
  const failed = works
    .filter((work) => work.missed?.some((name) => asked.has(name)) && isInScope([work]))
    .reverse();
  const links = failed.slice(0, MOST_RUNS_NAMED).map(runLink);
  return (
    failed.length > 0 && [
      `${plural(failed.length, 'run')} should have written it, but ${failed.length > 1 ? 'are' : 'is'} not known to have finished: `,
      separated(links, '; '),
      failed.length > links.length ? '; and others.' : '.',
    ]
  );
};

const loggedVerbs: Caveat = ({ tests, releases }) => {
  const verbs = new Set(releases.length > 0 ? tests.map((test) => test.is === 'does' && test.verb) : []);
  if (verbs.has('deletes')) return 'A log does not record deletes, so only the JCL was checked.';
  return (
    (verbs.has('creates') || verbs.has('updates')) &&
    'A log does not say whether an output is created or updated, so each of its outputs counts.'
  );
};

const narrowVerbs: Caveat = ({ tests, index }) => {
  const deed = tests.find((test) => test.is === 'does' && ['creates', 'updates'].includes(test.verb));
  const name = deed?.is === 'does' && index.accessShards > 0 && deed.object?.label;
  return (
    name && [
      'The JCL tells creating, updating and overwriting apart. ',
      searchLink(`Show all jobs that write ${name}`, `who writes ${name}`),
    ]
  );
};

const namedPrograms: Caveat = ({ tests, releases }) =>
  releases.length > 0 &&
  tests.some((test) => test.is === 'does' && test.object?.entries.every(({ kind }) => kind === 'program')) &&
  'A step counts if its log names the program or its JCL runs it. The program may have run in other steps too.';

const unmarkedReports: Caveat = ({ tests, index }) =>
  asksForReports(tests) &&
  index.accessShards > 0 && [
    'Only a log marks a dataset as a report, so the JCL may have others. ',
    searchLink('Search the text for “report”', 'report', 'text'),
  ];

/** What the catalog cannot see of the names that are asked about. */
export function unseenUsers({
  tests,
  index,
  question,
}: Pick<Answered, 'tests' | 'index' | 'question'>): Content {
  const asked = tests.flatMap((test) => (test.is === 'does' && test.object?.entries) || []);
  const name = asked.find((entry) => entry.kind === 'dataset' && index.partlySeen.has(entry.name))?.name;
  if (name)
    return [
      'CICS programs, or code that the catalog cannot follow, may use ',
      nameLink('dataset', name),
      ' too. Its page says which.',
    ];
  const isOfProgram = asked.length > 0 && asked.every(({ kind }) => kind === 'program');
  return isOfProgram && question.wanted !== 'datasets' && index.hidesPrograms && HIDDEN_PROGRAMS;
}

const CAVEATS = [
  noRunLogs,
  checkedRun,
  noSuchRelease,
  releaseOrYear,
  undated,
  orderedBy,
  unnumbered,
  skippedSteps,
  unknownEndings,
  unknownDirection,
  unseenUsers,
  unmarkedReports,
  blankCells,
  missedWrites,
  loggedVerbs,
  narrowVerbs,
  namedPrograms,
];

export const caveatsOn = (answered: Answered): Content[] =>
  CAVEATS.map((caveat) => caveat(answered)).filter(Boolean);

/** Where there is no answer, the pages of the names may have one. Of a job and its program, the job's leads to both. */
export function seeAlso(entries: NameEntry[]): Content {
  const pages = [...groupBy(entries, ({ name }) => name).values()].flatMap(([first]) => first ?? []);
  const links = commaList(pages.slice(0, MOST_PAGES_NAMED), ({ kind, name }) => nameLink(kind, name));
  return pages.length > 0 && ['See also ', links, '.'];
}
