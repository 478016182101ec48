/** The cache's files. Each starts with a hash of the rest, so that a damaged one counts as missing. */
import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';

const HASH_BYTES = 32;

export interface CacheFile {
  path: string;
  /** The code and the settings that it is good for. */
  version: string;
}

const hashOf = (version: string, body: Buffer): Buffer =>
  createHash('sha256').update(version).update(body).digest();

export function readCacheFile({ path, version }: CacheFile): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const body = bytes.subarray(HASH_BYTES);
    return hashOf(version, body).equals(bytes.subarray(0, HASH_BYTES)) ? body : undefined;
  } catch {
    return undefined;
  }
}

/** A cache that cannot be written costs only time, so a failure is not reported. */
export function writeCacheFile({ path, version }: CacheFile, body: Buffer): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    writeFileSync(draft, Buffer.concat([hashOf(version, body), body]), { mode: 0o600 });
    // A rename over another file would make ext4 write this one out first.
    removeQuietly(path);
    renameSync(draft, path);
  } catch {
    removeQuietly(draft);
  }
}

export function removeQuietly(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // It is only a cache.
  }
}
