import { spawn } from 'node:child_process';
import { hash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../archive/usage-error.ts';
import { applyPatch, undoPatch, type Patch } from './patch.ts';
import { renamePatiently } from './rename.ts';

const HOST = hash('sha256', hostname()).slice(0, 8);
const HEARTBEAT_MS = 2000;
/** A workspace untouched for this long has no build, even if its process id is in use again. */
const ABANDONED_MS = 120_000;
/** Removing more files than this takes seconds, which nobody needs to wait for. */
const MOST_FILES_REMOVED_IN_LINE = 5000;
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that nobody has reaped still answers signals.
    return (
      !fs.existsSync('/proc/self') || !/\) Z /.test(fs.readFileSync(`/proc/${String(pid)}/stat`, 'utf8'))
    );
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/**
 * A build's hidden folder beside the output folder. The new files are made in it and then moved
 * into place, and while it exists other builds of that output folder wait.
 */
export class Workspace {
  /** Where the new site is made. */
  readonly stage: string;
  readonly #out: string;
  readonly #prefix: string;
  readonly #id = `${HOST}-${String(process.pid)}-${randomBytes(6).toString('hex')}`;
  #heartbeat: NodeJS.Timeout | undefined;

  constructor(out: string) {
    this.#out = out;
    this.#prefix = `.${basename(out)}.runlog-`;
    this.stage = join(this.#folder(this.#id), 'new');
  }

  /** Waits until no other build is at work here, and clears up after any that died. */
  async acquire(onWait: (activity: string) => void): Promise<void> {
    const own = this.#folder(this.#id);
    for (let waited = false; ; waited = true) {
      // Each build shows itself before it looks, so two cannot both find that they are alone.
      fs.mkdirSync(own, { recursive: true });
      fs.utimesSync(own, new Date(), new Date());
      const others = this.#otherIds();
      const rivals = others.filter((id) => this.#isLive(id));
      if (rivals.length === 0) {
        for (const id of others) if (!this.#isBeingRemoved(id)) this.#clear(id);
        break;
      }
      if (rivals.some((id) => id < this.#id)) fs.rmSync(own, REMOVAL);
      if (!waited) onWait('Waiting for another build of this folder');
      await sleep(100 + Math.random() * 100);
    }
    fs.mkdirSync(this.stage);
    this.#heartbeat = setInterval(() => {
      if (fs.existsSync(own)) fs.utimesSync(own, new Date(), new Date());
    }, HEARTBEAT_MS).unref();
  }

  /** Moves the stage's files into the published site. */
  async patch(patch: Patch): Promise<void> {
    await applyPatch(this.#out, this.stage, this.#folder(this.#id), patch);
  }

  /** Puts the stage in place of the published site, which has `oldFiles` files. */
  async swap(oldFiles: number): Promise<void> {
    const old = join(this.#folder(this.#id), 'old');
    if (fs.existsSync(this.#out)) {
      fs.chmodSync(this.stage, fs.statSync(this.#out).mode);
      await renamePatiently(this.#out, old);
    }
    await renamePatiently(this.stage, this.#out);
    if (oldFiles <= MOST_FILES_REMOVED_IN_LINE) return;
    const trash = this.#folder(`${this.#id}-trash`);
    await renamePatiently(old, trash);
    const script = `fs.rmSync(process.argv[1], ${JSON.stringify(REMOVAL)})`;
    const options = { detached: true, stdio: 'ignore', windowsHide: true, cwd: tmpdir() } as const;
    spawn(process.execPath, ['-e', script, trash], options)
      .on('error', () => {
        fs.rmSync(trash, REMOVAL);
      })
      .unref();
  }

  release(): void {
    clearInterval(this.#heartbeat);
    this.#clear(this.#id);
  }

  #folder(id: string): string {
    return join(dirname(this.#out), this.#prefix + id);
  }

  #otherIds(): string[] {
    return fs
      .readdirSync(dirname(this.#out))
      .flatMap((name) => (name.startsWith(this.#prefix) ? [name.slice(this.#prefix.length)] : []))
      .filter((id) => id !== this.#id && /^[\da-f]{8}-\d+-[\da-f]{12}(?:-trash)?$/.test(id));
  }

  #isLive(id: string): boolean {
    const [host, pid, , trash] = id.split('-');
    const touched = fs.statSync(this.#folder(id), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (trash || Date.now() - touched > ABANDONED_MS) return false;
    return host !== HOST || (Number(pid) !== process.pid && isRunning(Number(pid)));
  }

  #isBeingRemoved(id: string): boolean {
    const renamed = fs.statSync(this.#folder(id), { throwIfNoEntry: false })?.ctimeMs ?? 0;
    return id.endsWith('-trash') && Date.now() - renamed < ABANDONED_MS;
  }

  #clear(id: string): void {
    // A build that stopped between its two renames left the published site here.
    const old = join(this.#folder(id), 'old');
    if (fs.existsSync(old) && !fs.existsSync(this.#out)) fs.renameSync(old, this.#out);
    undoPatch(this.#out, this.#folder(id));
    try {
      fs.rmSync(this.#folder(id), REMOVAL);
    } catch {
      // Another process is removing it, or the next build will.
    }
  }
}
