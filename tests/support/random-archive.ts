import { seeded } from '../../scripts/generate/archive.ts';
import { listingOf } from '../../scripts/generate/jobs.ts';
import { program } from './cobol.ts';
import { log } from './logs.ts';

/** It stands only where text is masked or left out. */
export const SECRET = 'HUSH7742X';

/** By path, a function that makes a random text for it. The files draw on few names, so that each bears on others. */
export function fileMakers(seed, releases = 4) {
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const some = (most, make) =>
    Array.from({ length: Math.floor(random() * (most + 1)) }, (_, at) => make(at)).flat();
  const perhaps = (...lines) => (random() < 0.3 ? lines : []);
  const ids = Array.from({ length: releases }, (_, at) => 101 + at);
  const jobs = ['JOBA', 'JOBB', 'JOBC', 'JOBD'];
  const programs = ['PGMA', 'PGMB', 'PGMC'];
  const dataset = () =>
    pick([
      'T.ONE',
      'T.TWO',
      'T.THREE',
      'T.PATH',
      'T.BASE',
      'T.LIB(CARDS)',
      `T.R${pick(ids)}.OUT`,
      'T.GDG(+1)',
      'T.GDG.G0001V00',
    ]);
  const word = () => pick(['PGMC', 'JOBD', 'THREE', 'ONLYLOG', SECRET, '&VAL', 'JOBE']);
  const dds = () =>
    some(
      3,
      (at) =>
        `//${['IN', 'OUT', 'MORE'][at]} DD DSN=${pick([dataset(), dataset(), 'T.&VAL'])},DISP=${pick(['SHR', 'OLD', '(NEW,CATLG)', 'MOD'])}`,
    );
  const control = () =>
    pick([
      [` DELETE ${pick(['T.ONE', 'T.TWO'])}`],
      [' DEFINE CLUSTER (NAME(T.BASE))'],
      [` DEFINE PATH (NAME(T.PATH) PATHENTRY(${pick(['T.BASE', 'T.ONE'])}))`],
      [' REPRO IDS(T.ONE) ODS(T.TWO)'],
    ]);
  const step = (at) => {
    const head = `//S${at} EXEC`;
    return pick([
      () => [`${head} PGM=${pick(programs)},PARM='${word()}'`, ...dds()],
      () => [`${head} PGM=${pick(programs)}`, ...dds(), '//DATA DD *', SECRET + pick(['', '2'])],
      () => [`${head} PGM=${pick(['IDCAMS', 'IDCAMS', '&PGM'])}`, '//SYSIN DD *', ...control()],
      () => [`${head} PGM=IDCAMS`, '//SYSIN DD DSN=T.LIB(CARDS),DISP=SHR'],
      () => [
        `${head} ${pick(['PROCA', 'PROCB'])},VAL=${pick(['ONE', 'OTHER'])}${pick(['', ',PGM=IDCAMS', ',PGM=PGMA'])}`,
      ],
      () => [`${head} PGM=IEFBR14`, '// INCLUDE MEMBER=INCA'],
    ])();
  };
  const comment = () => perhaps(`//* ${pick(['Post the pay', 'Sort the file', 'Restart from the top'])}`);
  const steps = () => [...step(0), ...some(2, (at) => step(at + 1))];
  const job = (name) => () => [
    `//${name} JOB CLASS=A`,
    ...comment(),
    ...perhaps(`// SET VAL=${pick(['TWO', 'ELSEWISE'])}`),
    ...steps(),
  ];
  const procedure = () => [
    `//P PROC VAL=${pick(['THREE', 'DEFAULTED'])},PGM=IDCAMS`,
    ...comment(),
    ...steps(),
  ];
  const cell = () =>
    some(2, () => pick([dataset(), 'ONE', 'OUT', 'EDB', 'ONLYLOG', `RARE${pick(ids)}`])).join(', ');
  const runLog = (id) => () => {
    const row = (at) =>
      `${at + 1}|${pick([...jobs, `ONLY${id}`])}|${pick([1901, 1902, 1903])}|${cell()}|${cell()}|${pick(['', 'Run PGMB', 'See JOBE', 'Load T.THREE'])}`;
    return log([row(0), ...some(pick([3, 3, 30]), (at) => row(at + 1))], {
      id: `${id} ${pick(['', '2004-02-09', '2004-02-11'])}`,
    });
  };
  const listing = () =>
    listingOf({
      name: pick(jobs),
      id: pick(['JOB01901', 'JOB01902', 'JOB01999']),
      time: pick(['09.15', '10.15', '11.15']),
      steps: [
        ['S0', pick(['0000', '0000', 'S0C7'])],
        ...some(1, () => [['S1', pick(['0000', '0008', 'not run'])]]),
      ],
      jcl: ['//J JOB CLASS=A', `//S0 EXEC PGM=PGMA,PARM='${word()}'`],
      output: [SECRET],
    });
  const statements = () =>
    some(2, () =>
      pick([
        `OPEN ${pick(['INPUT', 'OUTPUT'])} ${pick(['F1', 'F2'])}.`,
        `CALL '${pick(programs)}'.`,
        `MOVE '${SECRET}' TO X.`,
        `EXEC SQL DELETE FROM ${pick(['STAFF', 'PAY.STAFF'])} END-EXEC.`,
        "EXEC CICS READ FILE('ACCT') END-EXEC.",
      ]),
    );
  const cobol = (name) => () =>
    program(
      name,
      ['SELECT F1 ASSIGN TO IN.', 'SELECT F2 ASSIGN TO OUT.'],
      [...statements(), ...perhaps('COPY BOOK.')],
    );
  const makers = {
    ...Object.fromEntries(ids.map((id) => [`R${id}/log.txt`, runLog(id)])),
    'revised.txt': runLog(101),
    ...Object.fromEntries([...jobs, 'JOBE'].map((name) => [`JCL/${name}`, job(name)])),
    'R101/JOBA': job('JOBA'),
    'R102/JOBA': job('JOBA'),
    'R103/JOBB': job('JOBB'),
    'PROCLIB/PROCA': procedure,
    'PROCLIB/PROCB': procedure,
    'R102/PROCLIB/PROCA': procedure,
    'JCL/INCA': () => [`// SET VAL=${pick(['ONE', 'INCLUDED'])}`, ...dds()],
    'T.LIB/CARDS': control,
    'R103/T.LIB/CARDS': control,
    ...Object.fromEntries(programs.map((name) => [`COBOL/${name}.cbl`, cobol(name)])),
    'COBOL/BOOK.cpy': () => [...statements(), 'CONTINUE.'].map((line) => `       ${line}`),
    'FILES.csd': () => ` DEFINE FILE(ACCT) DSNAME(${pick(['T.BASE', 'T.ONE'])})`,
    ...Object.fromEntries(
      ['R101/out/JOBA', 'R102/out/JOBB', 'nightly/1/JOBA', 'nightly/2/JOBA', 'nightly/JOBC'].map((path) => [
        path,
        listing,
      ]),
    ),
    'runlog.yaml': () => [
      'title: Pay',
      ...perhaps("programs: 'PGM[A-Z]'"),
      ...perhaps('glossary: { JOBA: The first, T.ONE: The file }'),
      ...perhaps('maxReturnCode: 8'),
      ...perhaps('exclude: [JOBC]'),
      ...perhaps('aliases: { OLDJOB: JOBB }'),
    ],
  };
  const textOf = (path) => [makers[path]()].flat().join('\n');
  return { paths: Object.keys(makers), textOf, random, pick };
}
