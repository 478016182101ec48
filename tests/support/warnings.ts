import { listingOf } from '../../scripts/generate/jobs.ts';
import { log } from './logs.ts';

const MANY_ROWS = [1, 2, 3, 4, 5, 6].map((step) => `${step}|JOB${step}||||`);

/** An archive with warnings of many rules. tests/fixtures/accepted-19ea6b8.json is what that commit accepted of it. */
export const ARCHIVE_WITH_WARNINGS = {
  'a.txt': log([
    '1|A1||X1|see the memo|',
    '1|B1||X2|ask the operator|',
    '4 (RERUN)|TOOLONGNAME||||',
    '3|C1|3|||',
    '3|C1|4|||',
    '5|D1|5|||',
    '6|E1|6|||',
  ]),
  'folded.txt': log(MANY_ROWS, { id: '8' }),
  'folded again.txt': log(['1|A1|1|||'], { id: '8' }),
  'no title.txt': log(['1|A1|1|||']).replace(/.*/, 'Revised 02/30/2004'),
  '9/log.txt': log(['1|A1|1|||', '2|B1|2|||'], { id: '9' }),
  '9/A1.jcl': '//J JOB\n//S EXEC PGM=P1',
  '9/listings/A1.txt': listingOf({ id: 'JOB00077', steps: [['S', '0012']] }),
  'runlog.yaml': `
aliases: { OLD1: NEW1 }
silence: [{ rule: long-name, release: '99' }]
corrections: [{ release: '7', step: '40', column: jcl, read: Z1 }]
`,
};
