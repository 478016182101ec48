/** Looks over the published site while the logs are still being read, and then writes what has changed into the stage. */
import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import type { CacheFile } from '../cache/cache-file.ts';
import { FileHashes } from '../cache/file-hashes.ts';
import { digest } from '../common/digest.ts';
import { carryOver, folderMaker } from './carry-over.ts';
import type { HashByPath } from './manifest.ts';

export interface StageJob {
  stage: string;
  /** The published site. */
  site: string;
  /** The hashes of its files that may be reused. */
  hashes: HashByPath;
  /** Where the state of each of those files is kept. */
  states: CacheFile;
}

export type StageOrder =
  /** `bytes` has the files one after another. */
  | { write: [path: string, length: number][]; bytes: Uint8Array<ArrayBuffer> }
  /** It names the published files that the new site lacks. */
  | { finish: string[] }
  /** Makes the stage a whole site, with every published file but these. */
  | { carryOverExcept: string[] };

export interface Survey {
  /** The files that are missing, or are no longer as their build left them. */
  touched: string[];
  /** How many had to be read to find that out. */
  filesHashed: number;
}

/** Every order gets one answer, after the survey. `finish` gets the hash of each file that was written. */
export type StageAnswer = Survey | { written: [path: string, hash: string][] } | 'done';

/** `../x`, `a/../../x`: a manifest may name anything. */
const LEAVES_FOLDER = /(?:^|[\\/])\.\.(?:[\\/]|$)/;

const { stage, site, hashes, states } = workerData as StageJob;
const answer = (message: StageAnswer, handedBack: ArrayBuffer[] = []): void =>
  parentPort?.postMessage(message, handedBack);
const fileHashes = new FileHashes(states);
const makeFolderOf = folderMaker(stage);
const written: [path: string, hash: string][] = [];

function isIntact(path: string): boolean {
  try {
    const file = `${site}/${path}`;
    const stats = fs.lstatSync(file);
    return (
      stats.isFile() && !LEAVES_FOLDER.test(path) && fileHashes.hashOf(path, file, stats) === hashes[path]
    );
  } catch {
    return false;
  }
}

const touched = new Set(Object.keys(hashes).filter((path) => !isIntact(path)));
answer({ touched: [...touched], filesHashed: fileHashes.filesHashed });

function write(path: string, content: Uint8Array): void {
  const hash = digest(content);
  if (hash === hashes[path] && !touched.has(path)) return;
  makeFolderOf(path);
  const descriptor = fs.openSync(`${stage}/${path}`, 'wx');
  try {
    fs.writeFileSync(descriptor, content);
    fileHashes.note(path, hash, fs.fstatSync(descriptor));
  } finally {
    fs.closeSync(descriptor);
  }
  written.push([path, hash]);
}

parentPort?.on('message', (order: StageOrder) => {
  let end = 0;
  if ('write' in order)
    for (const [path, length] of order.write) write(path, order.bytes.subarray(end, (end += length)));
  if ('carryOverExcept' in order) carryOver(site, stage, new Set(order.carryOverExcept), makeFolderOf);
  // This thread seldom collects its garbage, so it gives the bytes away.
  answer('finish' in order ? { written } : 'done', 'bytes' in order ? [order.bytes.buffer] : []);
  if (!('finish' in order)) return;
  for (const path of order.finish) fileHashes.forget(path);
  fileHashes.save();
});
