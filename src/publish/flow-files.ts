/** The files from which the browser follows a change. */
import { cutBetweenReleases, isStepRun } from '../catalog/record/runs.ts';
import type { Site } from '../collections/site.ts';
import { stampsOf } from '../collections/stamps.ts';
import { partsFor } from '../common/spread.ts';
import { jsonFile, type FileGroup } from '../common/static-file.ts';
import { FLOW_GRAPH, logFlowUrl } from '../common/urls.ts';
import { packJobFlow, packLogFlow } from '../impact/flow-files.ts';
import { makeJobFlow, makeLogFlow, programsOnlyInLogs } from '../impact/make-graph.ts';

const FEWEST_LOGS_PER_PART = 128;
/** An impact needs them all. */
const MOST_PARTS = 32;

export function flowFiles(site: Site): FileGroup[] {
  const { catalog, settings } = site;
  const logsPerPart = Math.max(FEWEST_LOGS_PER_PART, partsFor(catalog.releases.length, MOST_PARTS));
  const steps = catalog.record.runs.filter(isStepRun);
  const parts = steps.length > 0 ? cutBetweenReleases(steps, logsPerPart) : [];
  const ofLogs = parts.map((runs, part) => ({
    ...jsonFile(logFlowUrl(part), () => packLogFlow(makeLogFlow(runs, catalog))),
    sources: () =>
      stampsOf(site).ofRuns(runs) + JSON.stringify(runs.map((run) => programsOnlyInLogs(catalog).get(run))),
  }));
  return [
    ...ofLogs,
    jsonFile(FLOW_GRAPH, () => packJobFlow(makeJobFlow(catalog, settings.aliases, parts.length))),
  ];
}
