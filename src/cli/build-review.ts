import type { Archive } from '../archive/open.ts';
import type { BuildJob } from '../publish/build.ts';
import { markAccepted } from '../archive/accepted.ts';
import { isEmpty, type ReleaseFinding } from '../catalog/catalog.ts';
import { plural } from '../common/text.ts';
import { explainError } from './failures.ts';
import type { Progress } from './progress.ts';
import { countOf, NOTHING_READ, printFindings } from './report.ts';
import { warn } from './terminal.ts';

/** A build that was stopped on purpose. */
export class Stopped extends Error {
  readonly status: number;

  constructor(message: string, status = 1) {
    super(message);
    this.status = status;
  }
}

const BUILD_CAUSES = {
  EACCES: 'The output folder, or the folder that holds it, is not writable',
  EEXIST: 'The output folder has a file that runlog did not make where the new site needs one; move it',
  EBUSY: 'The output folder is a mount point or in use; build into a folder inside it',
};

export const explainFailure = (error: Error): string =>
  error instanceof Stopped ? error.message : `The build failed. ${explainError(error, BUILD_CAUSES)}`;

/** Prints what a build meets, and stops it where nothing should be published. */
export function reviewFor(archive: Archive, strict: boolean, progress: Progress): BuildJob['review'] {
  // The logs' own warnings are on the site and in `check`; here they would bury the rest.
  const isShown = ({ severity, rule, accepted }: ReleaseFinding): boolean =>
    severity === 'error' ||
    (strict && severity === 'warning' && !accepted) ||
    rule === 'stale-setting' ||
    rule === 'skipped-link';
  return {
    reading({ findings: all, catalog }) {
      const findings = markAccepted(archive, all);
      progress.clear();
      printFindings(findings.filter(isShown), archive, process.stderr);
      const warnings = countOf(findings, 'warning');
      if (isEmpty(catalog)) throw new Stopped(NOTHING_READ);
      if (strict && warnings > 0) throw new Stopped(`--strict met ${plural(warnings, 'warning')}.`);
    },
    vanishing(links) {
      progress.clear();
      for (const link of links)
        warn(`warning: ${link} is published and would vanish; links to it will break.`);
      const count = plural(links.length, 'vanishing link');
      if (strict && links.length > 0)
        throw new Stopped(`--strict met ${count}. To let them go, build once without it.`);
    },
  };
}
