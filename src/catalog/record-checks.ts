/** Where a log disagrees with its release's JCL and listings, and where a job failed. */
import { hasFailed, resultLabel } from '../listing/results.ts';
import { makeFinding, type Rule } from '../runlog/findings.ts';
import { jobNumbers } from '../runlog/flow.ts';
import { foldRepeats } from '../runlog/repeats.ts';
import type { Finding, Release, Step } from '../runlog/schema.ts';
import type { PlacedListing } from './listings.ts';

interface Evidence {
  jobs: PlacedListing[];
  hasOwnJcl: boolean;
  maxReturnCode: number;
}

export function checkRecord(
  { id, file, line, steps }: Release,
  { jobs, hasOwnJcl, maxReturnCode }: Evidence,
): Finding[] {
  const findings: Finding[] = [];
  const report = (rule: Rule, step: Step | undefined, message: string): void => {
    findings.push(
      makeFinding(
        rule,
        file,
        { line: step?.line ?? line, column: 1, step: step?.anchor, name: step?.jcl ?? undefined },
        message,
      ),
    );
  };
  for (const job of jobs.filter(({ result }) => hasFailed(result, maxReturnCode))) {
    const name = [job.member, job.jobId].filter(Boolean).join(', ');
    report(
      'job-failed',
      steps.find(({ anchor }) => anchor === job.step),
      `The job (${name}) ended with ${resultLabel(job.result)}, says ${job.file}:${String(job.line)}.`,
    );
  }

  const hasOwnListings = jobs.some(({ release }) => release === id);
  const listed = new Set(
    steps.flatMap(({ jcl, job, listings }) => (listings ? [`${String(jcl)} ${String(job)}`] : [])),
  );
  for (const step of steps) {
    const { label, jcl, job, jclSource, listings = [] } = step;
    const written = jobNumbers(job ?? '');
    const actual = listings.flatMap(({ jobId }) => jobId ?? []);
    if (
      written.length > 0 &&
      actual.length > 0 &&
      !actual.flatMap(jobNumbers).some((number) => written.includes(number))
    )
      report(
        'job-mismatch',
        step,
        `Step ${label} has the job number ${job ?? ''}, but its listing is that of ${actual.join(' and ')}.`,
      );
    if (jcl && hasOwnJcl && !jclSource)
      report('missing-member', step, `The release has JCL, but no member ${jcl} for step ${label}.`);
    if (jcl && hasOwnListings && !listed.has(`${jcl} ${String(job)}`))
      report('missing-listing', step, `The release has listings, but none for step ${label} (${jcl}).`);
  }
  return foldRepeats(findings, steps.length, (rule) => !rule.startsWith('missing-'));
}
