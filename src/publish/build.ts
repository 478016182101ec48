import { join, resolve } from 'node:path';
import type { Address } from '../archive/address.ts';
import type { Archive } from '../archive/open.ts';
import { MANIFEST_FILE, readManifest, serializeManifest, vanishingLinks } from './manifest.ts';
import { checkOutputFolder } from './output-folder.ts';
import { PageWriter } from './page-writer.ts';
import type { Reading } from './plan-thread.ts';
import { startPlanner } from './planner.ts';
import { renderSite } from './render.ts';
import { Stage } from './stage.ts';
import { Workspace } from './workspace.ts';

export interface BuildJob {
  archive: Archive;
  address: Address;
  out: string;
  /** Each may stop the build by throwing; nothing is published then. */
  review: { reading: (reading: Reading) => void; vanishing: (links: string[]) => void };
  onProgress: (activity: string, done?: number, total?: number) => void;
  onMilestone: (name: string) => void;
  /** Stops the build, and leaves the published site as it was. */
  signal: AbortSignal;
}

export interface BuildResult extends Reading {
  pages: number;
  rendered: number;
}

/** Builds the site beside its output folder, and publishes all of it or none. */
export async function buildSite(job: BuildJob): Promise<BuildResult> {
  const out = checkOutputFolder(job.out, job.archive.path);
  const workspace = new Workspace(out);
  const aborted = new Promise<never>((_, reject) => {
    job.signal.addEventListener('abort', () => {
      reject(job.signal.reason as Error);
    });
  });
  try {
    await Promise.race([
      aborted,
      workspace.acquire(() => {
        job.onProgress('Waiting for another build of this folder');
      }),
    ]);
    checkOutputFolder(job.out, job.archive.path);
    return await buildIn(workspace, out, job, aborted);
  } finally {
    workspace.release();
  }
}

async function buildIn(
  workspace: Workspace,
  out: string,
  job: BuildJob,
  aborted: Promise<never>,
): Promise<BuildResult> {
  const { archive, address, review, onProgress, onMilestone } = job;
  const published = readManifest(out);
  const writer = new PageWriter(workspace.stage, out);
  const planner = startPlanner(
    {
      archive: withAbsolutePaths(archive),
      address,
      out,
      stage: workspace.stage,
      bodiesFile: join(workspace.scratch, 'bodies'),
    },
    (message) => {
      if (message.type === 'progress') onProgress('Reading logs', message.done, message.total);
      else if (message.type === 'batch') writer.keep(message.kept);
      else if (message.type === 'read' || message.type === 'planned') onMilestone(message.type);
    },
  );
  const written: string[] = [];
  try {
    const rendering = renderSite({
      scratch: workspace.scratch,
      address,
      feed: planner.feed,
      write(path, content) {
        written.push(path);
        return writer.write(path, content);
      },
      onProgress(done, total) {
        if (done === 1 || done === total) onMilestone(done === 1 ? 'bundled' : 'rendered');
        onProgress('Rendering pages', done, total);
      },
    });
    const [reading, manifest] = await Promise.race([
      aborted,
      Promise.all([
        planner.reading,
        planner.manifest.finally(() => {
          onMilestone('indexed');
        }),
        rendering,
        planner.reading.then(review.reading),
      ]),
    ]);
    await writer.flush();

    for (const path of written) manifest.files[path] ??= '';
    if (published) review.vanishing(vanishingLinks(published, manifest));
    new Stage(workspace.stage, out).write(MANIFEST_FILE, serializeManifest(manifest));
    workspace.publish(Object.keys(published?.files ?? {}).length);
    onMilestone('published');
    const countPages = (paths: string[]): number => paths.filter((path) => path.endsWith('.html')).length;
    return { ...reading, pages: countPages(Object.keys(manifest.files)), rendered: countPages(written) };
  } finally {
    await Promise.all([planner.stop(), writer.stop()]);
  }
}

/** The working directory changes while Astro runs. */
function withAbsolutePaths(archive: Archive): Archive {
  const { path, folder, settingsFile } = archive;
  return {
    ...archive,
    path: resolve(path),
    folder: resolve(folder),
    settingsFile: settingsFile && resolve(settingsFile),
  };
}
