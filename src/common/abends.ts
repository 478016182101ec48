/** What the commonest abend codes mean, in one line each. */

const OUT_OF_SPACE = 'A dataset ran out of space';
const MEANINGS: Record<string, string | undefined> = {
  S001: 'A read or a write failed, often because the record length is not the one that the program expects.',
  S002: 'A record could not be read or written, often because its length does not fit the dataset.',
  S013: 'A dataset could not be opened: the member is missing, or its format is not the one that the program expects.',
  S04E: 'Db2 met an error. The reason code says which.',
  S0C1: 'The program tried to run something that is no instruction, as after a call to a missing routine.',
  S0C4: 'The program used storage that is not its own, as with a subscript out of range or a file that is not open.',
  S0C7: 'The program did arithmetic on a field that holds no valid number.',
  S0C9: 'The program divided by zero, or a result was too large.',
  S0CB: 'The program divided a decimal number by zero.',
  S106: 'A program could not be loaded from its library.',
  S122: 'An operator cancelled the job, and asked for a dump.',
  S213: 'A dataset could not be opened, usually because it is not on the volume that was named.',
  S222: 'An operator or a user cancelled the job.',
  S322: 'The job or the step used more processor time than it is allowed.',
  S522: 'The job waited for longer than it is allowed.',
  S722: 'The job printed more lines than it is allowed.',
  S804: 'The step needed more storage than its region has.',
  S806: 'A program was not found in STEPLIB, JOBLIB or the system’s libraries.',
  S80A: 'The step needed more storage than its region has.',
  S813: 'The dataset on the tape is not the one that the JCL names.',
  S822: 'The region that the step asked for was not available.',
  S837: `${OUT_OF_SPACE}: it has filled all the volumes that it may use.`,
  S878: 'The step needed more storage than its region has.',
  S913: 'The job’s user is not allowed to open a dataset.',
  SB37: `${OUT_OF_SPACE}: its volume is full, or it has all the extents that it may have.`,
  SD37: `${OUT_OF_SPACE}: it has filled its primary amount, and has no secondary one.`,
  SE37: `${OUT_OF_SPACE}: it has all the extents or volumes that it may have.`,
  U4038:
    'Language Environment ended the program after an error that it did not handle. The CEE or IGZ message says which.',
};

export function meaningOfAbend(result: string | null): string | undefined {
  const isUserAbend = /^U\d{4}$/.test(result ?? '');
  return (
    MEANINGS[result ?? ''] ??
    (isUserAbend ? 'A program ended the step on purpose, with a code of its own.' : undefined)
  );
}
