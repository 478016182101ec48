import { allFindings, exportCatalog, openArchive, readCatalog } from '../../src/index.ts';
import { folder } from './cli.ts';

/** Reads an archive whose files are given as texts or as lists of lines. */
export async function catalogOf(files) {
  const texts = Object.entries(files).map(([name, text]) => [
    name,
    Array.isArray(text) ? text.join('\n') : text,
  ]);
  const catalog = await readCatalog(await openArchive(folder(Object.fromEntries(texts))));
  return { catalog, data: exportCatalog(catalog), findings: allFindings(catalog) };
}

/** Each step as `NAME.PROCSTEP PROGRAM: DD=DATASET use, …`. */
export const stepLines = ({ steps }) =>
  steps.map(({ name, procStep, program, dds }) =>
    `${[name, procStep].filter(Boolean).join('.')} ${program}: ${dds.map((dd) => `${dd.name}=${dd.dataset} ${dd.use}`).join(', ')}`.trim(),
  );

/** The reading of a job, in an archive that has the other files too. */
export async function jobOf(lines, others = {}) {
  const { catalog } = await catalogOf({ MAIN: ['//J JOB', ...lines], ...others });
  return catalog.library.get('MAIN')[0];
}

/** A job with a step for each pair of datasets, which copies the first to the second. */
export const copying = (...pairs) => [
  '//J JOB',
  ...pairs.flatMap(([from, to]) => [
    '//S EXEC PGM=SORT',
    `//SORTIN DD DSN=${from},DISP=SHR`,
    `//SORTOUT DD DSN=${to},DISP=OLD`,
  ]),
];
