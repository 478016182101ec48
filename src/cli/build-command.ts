import { writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { resolveAddress } from '../archive/address.ts';
import { openArchive } from '../archive/open.ts';
import { errorCode, UsageError } from '../archive/usage-error.ts';
import { buildSite, type BuildJob } from '../publish/build.ts';
import { formatNumber, plural } from '../text.ts';
import { Progress } from './progress.ts';
import { countOf, printFindings, summarize } from './report.ts';

export interface BuildFlags {
  out: string;
  base?: string;
  site?: string;
  config?: string;
  strict?: boolean;
}

class Stopped extends Error {
  readonly status: number;

  constructor(message: string, status = 1) {
    super(message);
    this.status = status;
  }
}

const CAUSES: Record<string, string | undefined> = {
  ENOSPC: 'The disk is full',
  EDQUOT: 'The disk quota is used up',
  EACCES: 'The output folder, or the folder that holds it, is not writable',
  EEXIST: 'The output folder has a file that runlog did not make where the new site needs one; move it',
  EROFS: 'The file system is read-only',
  EBUSY: 'The output folder is a mount point or in use; build into a folder inside it',
};

export async function build(path: string, flags: BuildFlags): Promise<number> {
  const archive = await openArchive(path, flags.config);
  const address = resolveAddress(flags.site ?? archive.settings.site, flags.base ?? archive.settings.base);
  const progress = new Progress();
  const milestones: Record<string, number> = {};
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      interrupt.abort(new Stopped('The build was interrupted.', 128 + constants.signals[signal]));
    });
  }

  const review: BuildJob['review'] = {
    reading({ findings, counts }) {
      progress.clear();
      // Warnings are on the site and in `check`; here they would bury the errors.
      printFindings(
        findings.filter(
          ({ severity, rule }) =>
            severity === 'error' ||
            (flags.strict && severity === 'warning') ||
            rule === 'stale-setting' ||
            rule === 'skipped-link',
        ),
        archive,
        process.stderr,
      );
      if (counts.releases === 0) throw new Stopped('No log could be read.');
      if (flags.strict && countOf(findings, 'warning') > 0)
        throw new Stopped(`--strict met ${plural(countOf(findings, 'warning'), 'warning')}.`);
    },
    vanishing(links) {
      progress.clear();
      process.stderr.write(
        links
          .map((link) => `warning: ${link} is published and would vanish; links to it will break.\n`)
          .join(''),
      );
      if (flags.strict && links.length > 0)
        throw new Stopped(
          `--strict met ${plural(links.length, 'vanishing link')}. To let them go, build once without it.`,
        );
    },
  };

  try {
    const { findings, counts, pages, rendered } = await buildSite({
      ...{ archive, address, out: flags.out, review, signal: interrupt.signal },
      onProgress: progress.update.bind(progress),
      onMilestone: (name) => (milestones[name] = Math.round(performance.now())),
    });
    progress.clear();
    const contents = [
      plural(counts.releases, 'release'),
      plural(counts.steps, 'step'),
      plural(counts.jcl, 'JCL member'),
      plural(counts.datasets, 'dataset'),
    ];
    const unchanged = rendered < pages ? ` (${formatNumber(pages - rendered)} unchanged)` : '';
    console.log(
      `Read ${contents.join(', ')}: ${summarize(findings)}${findings.length > 0 ? ' (see /findings/ or `runlog check`)' : ''}.`,
    );
    console.log(
      `Built ${plural(pages, 'page')}${unchanged} in ${flags.out} in ${(performance.now() / 1000).toFixed(1)} s.`,
    );
    if (process.env.RUNLOG_TIMINGS) writeFileSync(process.env.RUNLOG_TIMINGS, JSON.stringify(milestones));
    return countOf(findings, 'error') > 0 ? 1 : 0;
  } catch (error) {
    progress.clear();
    const code = errorCode(error);
    if (error instanceof UsageError || !(error instanceof Error)) throw error;
    const cause =
      error instanceof Stopped
        ? error.message
        : code && CAUSES[code]
          ? `${CAUSES[code]} (${error.message}).`
          : `The build failed: ${code ? error.message : String(error.stack)}`;
    console.error(`${cause}\nNothing was published; ${flags.out} is as it was.`);
    return error instanceof Stopped ? error.status : 1;
  }
}
