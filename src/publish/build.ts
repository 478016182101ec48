import { once } from 'node:events';
import type { Address } from '../archive/address.ts';
import type { Archive } from '../archive/open.ts';
import { readCatalog } from '../archive/read.ts';
import { ReadingCache } from '../archive/reading-cache.ts';
import { allFindings, countCatalog } from '../catalog/catalog.ts';
import type { Catalog, Counts, ReleaseFinding } from '../catalog/catalog.ts';
import { setCurrentSite } from '../collections/site.ts';
import { digest } from '../common/digest.ts';
import { TextIndexer } from '../search/full-text.ts';
import { ensureBundle } from './bundle-cache.ts';
import { ChangedFiles, type PageCounts } from './changed-files.ts';
import { codeFingerprints, type Fingerprints } from './fingerprint.ts';
import {
  anchorsOf,
  catalogFilesOf,
  MADE_BY_ASTRO,
  readManifest,
  vanishingLinks,
  writeManifest,
} from './manifest.ts';
import type { Manifest } from './manifest.ts';
import { checkOutputFolder } from './output-folder.ts';
import { assetsOf, loadRenderer } from './renderer.ts';
import { recallFrom, savedReadings } from './saved-readings.ts';
import { prepareSite } from './site.ts';
import { Stage } from './stage.ts';
import { Workspace } from './workspace.ts';

export interface Reading {
  findings: ReleaseFinding[];
  counts: Counts;
  catalog: Catalog;
}

export interface BuildJob {
  archive: Archive;
  address: Address;
  out: string;
  portable: boolean;
  /** Each may stop the build by throwing; nothing is published then. */
  review: { reading: (reading: Reading) => void; vanishing: (links: string[]) => void };
  onProgress: (activity: string, done?: number, total?: number) => void;
  onMilestone: (name: string) => void;
  /** Stops the build, and leaves the published site as it was. */
  signal: AbortSignal;
}

export interface BuildResult extends Reading, PageCounts {
  /** There was an earlier site, whose links were checked. */
  hadSite: boolean;
}

/** Builds the site beside its output folder, and publishes all of it or none. */
export async function buildSite(job: BuildJob): Promise<BuildResult> {
  const out = checkOutputFolder(job.out, job.archive.path);
  const workspace = new Workspace(out);
  const aborted = once(job.signal, 'abort').then(() => Promise.reject(job.signal.reason as Error));
  const unlessAborted = <Value>(...work: Promise<Value>[]): Promise<Value> =>
    Promise.race([aborted, ...work]);
  const indexer = new TextIndexer();
  let stage: Stage | undefined;
  try {
    await unlessAborted(workspace.acquire(job.onProgress));
    checkOutputFolder(job.out, job.archive.path);
    const published = readManifest(out);
    const code = codeFingerprints();
    const reusable = published?.renderer.startsWith(code.build) ? published : undefined;
    const oldFiles = published ? catalogFilesOf(out, published) : [];
    stage = new Stage({
      stage: workspace.stage,
      published: published && { folder: out, files: oldFiles, hashes: reusable?.hashes ?? {} },
    });

    const tools = { out, code, reusable, stage, indexer };
    const { manifest, ...result } = await unlessAborted(stage.failure, makeSite(job, tools));
    const earlier = published?.renderer === MADE_BY_ASTRO ? undefined : published;
    if (earlier) job.review.vanishing(vanishingLinks(earlier, manifest));

    const gone = oldFiles.filter((path) => !Object.hasOwn(manifest.files, path));
    const hashes = await unlessAborted(stage.finish(gone));
    writeManifest(workspace.stage, { ...manifest, hashes });
    await workspace.publish(oldFiles.length);
    job.onMilestone('published');
    return { ...result, hadSite: earlier !== undefined };
  } finally {
    await Promise.all([stage?.stop(), indexer.stop()]);
    workspace.release();
  }
}

interface BuildTools {
  out: string;
  code: Fingerprints;
  /** The published site's manifest, if the same code made it. */
  reusable: Manifest | undefined;
  stage: Stage;
  indexer: TextIndexer;
}

async function makeSite(
  job: BuildJob,
  { out, code, reusable, stage, indexer }: BuildTools,
): Promise<Omit<BuildResult, 'hadSite'> & { manifest: Manifest }> {
  const { archive, address, portable, onProgress, onMilestone } = job;
  const base = portable ? '/' : address.base;
  const cache = new ReadingCache(archive.settings, reusable ? recallFrom(out, reusable) : () => undefined);
  const hooks = { parse: cache.parse, onProgress: onProgress.bind(null, 'Reading logs') };
  const [bundle, catalog] = await Promise.all([ensureBundle(code.bundle), readCatalog(archive, hooks)]);
  const reading = { findings: allFindings(catalog), counts: countCatalog(catalog), catalog };
  job.review.reading(reading);
  onMilestone('read');

  const { site, searchGroups, otherFiles } = prepareSite(catalog, archive, indexer, {
    root: base,
    origin: address.origin,
    home: address.origin && address.origin + address.base,
    policy: portable ? 'portable' : 'served',
    hashOfRelease: cache.hasherFor(catalog),
    cacheKeyOf: (data) => digest(JSON.stringify(data)),
  });
  setCurrentSite(site);
  const renderer = `${code.build} ${digest(JSON.stringify(site.config))}`;
  const changes = new ChangedFiles(site, stage, reusable?.renderer === renderer ? reusable.files : {});
  const writePages = async (): Promise<PageCounts> => {
    const routes = await loadRenderer(bundle);
    onMilestone('listed');
    return changes.writePages(routes, onProgress.bind(null, 'Rendering pages'));
  };
  await changes.writeGroup({ folder: '', files: () => assetsOf(bundle, portable) });
  // Pagefind indexes in another process while the pages are rendered.
  const [, counts] = await Promise.all([
    Promise.all(searchGroups.map((group) => changes.writeGroup(group))),
    writePages(),
  ]);
  await changes.writeGroup(otherFiles);
  onMilestone('rendered');

  const files = changes.keys;
  const logs = savedReadings(cache, catalog);
  const manifest: Manifest = { format: 1, base, renderer, files, anchors: anchorsOf(site.pages), logs };
  return { ...reading, ...counts, manifest };
}
