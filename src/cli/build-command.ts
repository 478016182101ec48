import { markAccepted } from '../archive/accepted.ts';
import { writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { resolveAddress } from '../archive/address.ts';
import { openArchive } from '../archive/open.ts';
import { UsageError } from '../archive/usage-error.ts';
import { buildSite } from '../publish/build.ts';
import { formatNumber, plural } from '../common/text.ts';
import { explainFailure, reviewFor, Stopped } from './build-review.ts';
import { checkOwnFiles } from './check-own-files.ts';
import { describeMasking } from './masking-report.ts';
import { Progress } from './progress.ts';
import { countOf, describeReading } from './report.ts';
import { say, warn } from './terminal.ts';

export interface BuildFlags {
  out: string;
  base?: string;
  site?: string;
  config?: string;
  strict?: boolean;
  portable?: boolean;
}

export async function build(path: string, flags: BuildFlags): Promise<number> {
  if (flags.portable && flags.base !== undefined)
    throw new UsageError('A portable site has no base path. Leave out --base.');
  // By default the heap may grow to several times what a large catalog needs before it is collected.
  setFlagsFromString('--heap-growing-percent=40');
  const archive = await openArchive(path, flags.config);
  const address = resolveAddress(flags, archive.settings);
  await checkOwnFiles(archive);
  const progress = new Progress();
  const milestones: Record<string, number> = {};
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      interrupt.abort(new Stopped('The build was interrupted.', 128 + constants.signals[signal]));
    });
  }

  const review = reviewFor(archive, flags.strict ?? false, progress);
  try {
    const { catalog, findings, counts, pages, work, hadSite } = await buildSite({
      archive,
      address,
      out: flags.out,
      portable: flags.portable ?? false,
      review,
      signal: interrupt.signal,
      onProgress: progress.update.bind(progress),
      onMilestone: (name) => (milestones[name] = Math.round(performance.now())),
    });
    progress.clear();
    const { pagesRendered: rendered } = work;
    const unchanged = rendered < pages ? ` (${formatNumber(pages - rendered)} unchanged)` : '';
    say(describeReading(counts, markAccepted(archive, findings)));
    const masking = describeMasking(catalog);
    if (masking) say(`${masking} (see \`runlog check --masked\`).`);
    say(
      `Built ${plural(pages, 'page')}${unchanged} in ${flags.out} in ${(performance.now() / 1000).toFixed(1)} s.`,
    );
    if (!hadSite) say(`${flags.out} held no earlier site, so no published link was checked.`);
    if (process.env.RUNLOG_TIMINGS)
      writeFileSync(process.env.RUNLOG_TIMINGS, JSON.stringify({ ...milestones, work }));
    return countOf(findings, 'error') > 0 ? 1 : 0;
  } catch (error) {
    progress.clear();
    if (error instanceof UsageError || !(error instanceof Error) || 'published' in milestones) throw error;
    warn(`${explainFailure(error)}\nNothing was published; ${flags.out} is as it was.`);
    return error instanceof Stopped ? error.status : 1;
  }
}
