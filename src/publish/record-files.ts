/** The files that questions are answered from. */
import type { Job } from '../catalog/record/types.ts';
import type { Site } from '../collections/site.ts';
import { stampsOf } from '../collections/stamps.ts';
import { digest } from '../common/digest.ts';
import { lazily, onceEach } from '../common/lazily.ts';
import { jsonFile, type FileGroup, type StaticFile } from '../common/static-file.ts';
import { RECORD_OUTLINE, recordIndexUrl, recordsUrl, SEARCH } from '../common/urls.ts';
import { jobListRows, packPrograms, packRecords, programsBySteps } from '../search/record-file.ts';
import { outlineRecords } from '../search/record-outline.ts';
import { cutRecords, PART_SIZES, type RecordPart } from '../search/record-parts.ts';
import type { RecordLayout } from '../search/records.ts';

const asJson = (path: string, value: unknown): StaticFile => ({ path, content: JSON.stringify(value) });

function sourcesOfPart({ jobs, hasOthers, runs }: RecordPart, site: Site): string {
  const { catalog } = site;
  const { ofJob, ofRuns } = stampsOf(site);
  const programsIn = programsBySteps(catalog);
  const programsOf = (job?: Job): unknown => job?.version.steps.map((step) => programsIn.get(step));
  return JSON.stringify([
    jobs.map((job) => [ofJob(job.version), programsOf(job)]),
    hasOthers && [packPrograms(catalog), ofRuns(jobListRows(catalog))],
    ofRuns(runs),
    runs.map(({ step, job }) => [step && programsIn.get(step), programsOf(job)]),
  ]);
}

export function recordFiles(site: Site, sizes = PART_SIZES): { groups: FileGroup[]; layout: RecordLayout } {
  const { parts, layout } = cutRecords(site.catalog, sizes);
  const packed = onceEach((part: RecordPart) => packRecords(part, site.catalog));
  const sources = lazily(() => parts.map((part) => digest(sourcesOfPart(part, site))));
  const groups = parts.map((part, number): FileGroup => ({
    ...jsonFile(recordsUrl(number), () => packed(part)),
    sources: () => sources()[number] ?? '',
  }));
  const outlineFiles = (): StaticFile[] => {
    const { outline, index } = outlineRecords(
      parts.map(packed),
      layout.indexFiles,
      sizes.mostPartsOfRareName,
    );
    return [
      asJson(RECORD_OUTLINE, outline),
      ...index.map((rows, file) => asJson(recordIndexUrl(file), rows)),
    ];
  };
  if (layout.indexFiles > 0)
    groups.push({ prefix: `${SEARCH}records/`, sources: () => sources().join(), files: outlineFiles });
  return { groups, layout };
}
