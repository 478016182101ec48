import { once } from 'node:events';
import type { Address } from '../archive/address.ts';
import type { Archive } from '../archive/open.ts';
import { readArchive } from '../archive/read.ts';
import { Cache } from '../cache/cache.ts';
import { allFindings, countCatalog } from '../catalog/catalog.ts';
import type { Catalog, Counts, ReleaseFinding } from '../catalog/catalog.ts';
import { setCurrentSite } from '../collections/site.ts';
import { digest } from '../common/digest.ts';
import { TextIndexer } from '../search/full-text.ts';
import { ensureBundle } from './bundle-cache.ts';
import { ChangedFiles } from './changed-files.ts';
import { codeFingerprints, type Fingerprints } from './fingerprint.ts';
import { anchorsOf, catalogFilesOf, foreignFileTest, MADE_BY_ASTRO } from './manifest.ts';
import { readManifest, vanishingLinks, type Manifest, type NewManifest } from './manifest.ts';
import { checkOutputFolder } from './output-folder.ts';
import { readyToPublish } from './publish-stage.ts';
import { assetsOf, loadRenderer } from './renderer.ts';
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

/** What a build had to do. */
export interface Work {
  /** Of the archive. */
  filesRead: number;
  entriesMade: number;
  pagesRendered: number;
  filesWritten: number;
  /** The published files that were read, to see that they are intact. */
  filesHashed: number;
}

export interface BuildResult extends Reading {
  pages: number;
  work: Work;
  /** There was an earlier site, whose links were checked. */
  hadSite: boolean;
}

/** Makes the site's new files beside its output folder, and publishes all of them or none. */
export async function buildSite(job: BuildJob): Promise<BuildResult> {
  const out = checkOutputFolder(job.out, job.archive.path);
  const workspace = new Workspace(out);
  const aborted = once(job.signal, 'abort').then(() => Promise.reject(job.signal.reason as Error));
  const indexer = new TextIndexer();
  let stage: Stage | undefined;
  const unlessStopped = <Value>(work: Promise<Value>): Promise<Value> =>
    Promise.race([aborted, ...(stage ? [stage.failure] : []), work]);
  try {
    await unlessStopped(workspace.acquire(job.onProgress));
    checkOutputFolder(job.out, job.archive.path);
    const published = readManifest(out);
    const code = codeFingerprints();
    const cache = new Cache(job.archive, code.build);
    const reusable = published?.renderer.startsWith(code.build) && published.hashes ? published : undefined;
    const hashes = reusable?.hashes ?? {};
    const oldFiles = published ? catalogFilesOf(out, published) : [];
    stage = new Stage({ stage: workspace.stage, site: out, hashes, states: cache.file('site-hashes') });

    const tools = { code, cache, reusable, stage, indexer, isForeign: foreignFileTest(out, oldFiles) };
    const { manifest, work, ...result } = await unlessStopped(makeSite(job, tools));
    const earlier = published?.renderer === MADE_BY_ASTRO ? undefined : published;
    if (earlier) job.review.vanishing(vanishingLinks(earlier, manifest));

    const old = { folder: out, files: oldFiles, hashes };
    const { filesWritten, publish } = await unlessStopped(readyToPublish(manifest, stage, workspace, old));
    await publish();
    job.onMilestone('published');
    return { ...result, work: { ...work, filesWritten }, hadSite: earlier !== undefined };
  } finally {
    await Promise.all([stage?.stop(), indexer.stop()]);
    workspace.release();
  }
}

interface BuildTools {
  code: Fingerprints;
  cache: Cache;
  /** The published site's manifest, if the same code made it. */
  reusable: Manifest | undefined;
  isForeign: (path: string) => boolean;
  stage: Stage;
  indexer: TextIndexer;
}

async function makeSite(
  job: BuildJob,
  { code, cache, reusable, isForeign, stage, indexer }: BuildTools,
): Promise<Reading & { pages: number; work: Omit<Work, 'filesWritten'>; manifest: NewManifest }> {
  const { archive, address, portable, onProgress, onMilestone } = job;
  const base = portable ? '/' : address.base;
  const filesRead = new Set<string>();
  const hooks = {
    cache,
    onRead: filesRead.add.bind(filesRead),
    onProgress: onProgress.bind(null, 'Reading logs'),
  };
  const [bundle, read] = await Promise.all([ensureBundle(code.bundle), readArchive(archive, hooks)]);
  const { catalog } = read;
  const reading = { findings: allFindings(catalog), counts: countCatalog(catalog), catalog };
  job.review.reading(reading);
  onMilestone('read');

  const { site, searchGroups, otherFiles } = prepareSite(read, archive, indexer, {
    root: base,
    origin: address.origin,
    home: address.origin && address.origin + address.base,
    policy: portable ? 'portable' : 'served',
    memory: cache.newMemory(),
  });
  setCurrentSite(site);
  const renderer = `${code.build} ${digest(JSON.stringify(site.config))}`;
  const { touched, filesHashed } = await stage.survey;
  const keys = reusable?.renderer === renderer ? reusable.files : {};
  const changes = new ChangedFiles(site, stage, { reusable: keys, touched, isForeign });
  const writePages = async (): Promise<void> => {
    const routes = await loadRenderer(bundle, changes.keepPage);
    cache.save();
    onMilestone('listed');
    await changes.writePages(routes, onProgress.bind(null, 'Rendering pages'));
  };
  await changes.writeGroup({ prefix: '', files: () => assetsOf(bundle, portable) });
  // Pagefind indexes in another process while the pages are rendered.
  // The groups are let go of as they finish, with all that they hold.
  const indexing = Promise.all(searchGroups.splice(0).map((group) => changes.writeGroup(group)));
  await Promise.all([indexing.then(() => indexer.stop()), writePages()]);
  await changes.writeGroup(otherFiles);
  cache.save();
  cache.removeUnused();
  onMilestone('rendered');

  const { pagesKept, pagesRendered } = changes;
  return {
    ...reading,
    pages: pagesKept + pagesRendered,
    work: { filesRead: filesRead.size, entriesMade: site.entriesMade, pagesRendered, filesHashed },
    manifest: { format: 1, base, renderer, anchors: anchorsOf(site.pages), files: changes.keys },
  };
}
