/** Puts the readings of an archive's files together, and says which files were passed over. */
import type { CatalogInput } from '../catalog/catalog.ts';
import { folderOf } from '../catalog/placement.ts';
import { plural } from '../common/text.ts';
import { seal } from '../privacy/publish.ts';
import { ReadError } from '../read/document.ts';
import { makeFinding, unreadable } from '../runlog/findings.ts';
import type { Finding } from '../runlog/schema.ts';
import { accountOf, type FileAccount } from './file-account.ts';
import type { KnownFile } from './known-file.ts';
import { transmittedNote } from './transmitted.ts';

const MOST_FILES_NAMED = 5;

export const holdsJobs = ({ member, jobs }: KnownFile): boolean => member !== undefined || jobs !== undefined;

function passedOverNote(names: string[], isFolder: boolean): Finding[] {
  const [first] = names;
  if (first === undefined) return [];
  if (!isFolder)
    return [
      unreadable(
        first,
        new ReadError('The file is not a run log.', 'Give the path of a log, or of a folder of logs.'),
      ),
    ];
  const some =
    names.slice(0, MOST_FILES_NAMED).join(', ') + (names.length > MOST_FILES_NAMED ? ' and more' : '');
  return [
    makeFinding(
      'passed-over',
      first,
      { line: 1, column: 1 },
      `Passed over ${plural(names.length, 'file')} that can hold no log: ${some}.`,
    ),
  ];
}

/** Returns a function that says whether one of an archive's files is of no use, and no error either. */
export function passedOverTest(readings: KnownFile[]): (file: KnownFile) => boolean {
  const hasJobs = readings.some(holdsJobs);
  const kindOf = (name: string): string =>
    `${folderOf(name)} ${/\.\w+$/.exec(name)?.[0].toLowerCase() ?? ''}`;
  const kindsOfLogs = new Set(
    readings.flatMap(({ name, logs }) =>
      logs.some(({ release }) => release.heading.length > 0) ? [kindOf(name)] : [],
    ),
  );
  // Libraries of JCL and listings are full of data, control cards and reports. A file that looks like the titled logs beside it is still an error.
  return ({ name, passedOver, isOtherText }) =>
    passedOver ?? (hasJobs && isOtherText === true && !kindsOfLogs.has(kindOf(name)));
}

export function gather(
  readings: KnownFile[],
  isGivenFolder: boolean,
  isPassedOver: (file: KnownFile) => boolean,
): Required<Omit<CatalogInput, 'partial' | 'excluded' | 'findingsOnPages' | 'memory'>> & {
  accounts: FileAccount[];
} {
  // An unloaded library is a folder of its members.
  const isFolder = isGivenFolder || (readings.some(holdsJobs) && readings.some(({ unloaded }) => unloaded));
  const passedOver = readings.filter(isPassedOver);
  // A program that is given on its own has no job to say anything about.
  const unused = [...passedOver, ...readings.filter(({ program }) => program && !isFolder)]
    .filter(({ isTransmitted }) => !isTransmitted)
    .map(({ name }) => name);
  const packages = readings
    .filter(({ isTransmitted }) => isTransmitted)
    .map(({ name }) => transmittedNote(name))
    .map((note) => (isFolder ? note : unreadable(note.file, new ReadError(note.message, note.hint))));
  return {
    accounts: readings.map((reading) => accountOf(reading.name, reading, isPassedOver(reading))),
    logs: readings.flatMap(({ logs }) => logs),
    members: readings.flatMap(({ member }) => member ?? []).map(seal),
    jobs: readings.flatMap(({ jobs }) => jobs ?? []).map(seal),
    programSources: readings.flatMap(({ program }) => program ?? []).map(seal),
    texts: passedOver.flatMap(({ text }) => text ?? []).map(seal),
    errors: readings.flatMap((reading) => (isPassedOver(reading) ? [] : reading.errors)),
    findingsOnOtherFiles: (read) => [
      ...packages,
      ...passedOverNote(
        unused.filter((name) => !read.has(name)),
        isFolder,
      ),
    ],
  };
}
