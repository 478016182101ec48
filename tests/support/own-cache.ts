import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The tests read thousands of archives, none of which belongs in the user's cache. */
export default function setup() {
  const root = mkdtempSync(join(tmpdir(), 'catalog-cache-'));
  process.env.RUNLOG_CACHE = root;
  return () => rmSync(root, { recursive: true, force: true });
}
