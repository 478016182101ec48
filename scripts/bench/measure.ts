import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface Measurement {
  seconds: number;
  /** Of the command and all of its child processes, in their own code and in the kernel. */
  processorSeconds: number;
  /** The most memory that the command and all of its child processes held at once. */
  megabytes: number;
}

const SAMPLE_MS = 50;

/** Linux only: it reads /proc. */
function residentKilobytes(pid: string): number {
  try {
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + residentKilobytes(child), own);
  } catch {
    // The process has just ended.
    return 0;
  }
}

/** The processor time of all of this process's children that have ended. */
function childrenSeconds(): number {
  const TICKS_PER_SECOND = 100;
  const fields = readFileSync('/proc/self/stat', 'utf8')
    .replace(/^.*\) /, '')
    .split(' ');
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND;
}

export async function measure(
  [command = '', ...args]: string[],
  options: { cwd?: string; env?: Record<string, string>; status?: number } = {},
): Promise<Measurement> {
  // What the run before left for the disk to do is not this run's cost.
  spawnSync('sync');
  const usedBefore = childrenSeconds();
  const start = performance.now();
  const child = spawn(command, args, {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let errors = '';
  let peak = 0;
  child.stderr.on('data', (chunk: Buffer) => (errors += chunk.toString()));
  const sampler = setInterval(() => (peak = Math.max(peak, residentKilobytes(String(child.pid)))), SAMPLE_MS);
  const [status] = (await once(child, 'exit').finally(() => {
    clearInterval(sampler);
  })) as [number | null];
  if (status !== (options.status ?? 0))
    throw new Error(`${command} ${args.join(' ')} failed:\n${errors.slice(-2000)}`);
  return {
    seconds: (performance.now() - start) / 1000,
    processorSeconds: childrenSeconds() - usedBefore,
    megabytes: peak / 1024,
  };
}

export function percentile(values: number[], share: number): number {
  return (
    values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? NaN
  );
}

export const median = (values: number[]): number => percentile(values, 0.5);

export interface SiteSize {
  pages: number;
  megabytes: number;
  largestPageKilobytes: number;
}

export function sizeOf(site: string): SiteSize {
  const files = readdirSync(site, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const sizes = files.map((entry) => ({
    page: entry.name.endsWith('.html'),
    bytes: statSync(join(entry.parentPath, entry.name)).size,
  }));
  const pages = sizes.filter(({ page }) => page);
  return {
    pages: pages.length,
    megabytes: sizes.reduce((sum, { bytes }) => sum + bytes, 0) / 2 ** 20,
    largestPageKilobytes: pages.reduce((most, { bytes }) => Math.max(most, bytes), 0) / 1024,
  };
}
