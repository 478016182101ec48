import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { watch } from 'chokidar';
import { markAccepted } from '../archive/accepted.ts';
import { resolveAddress } from '../archive/address.ts';
import { errorCode, UsageError } from '../archive/usage-error.ts';
import { isScratchFile, onArchiveChange } from '../archive/watch.ts';
import { allFindings, countCatalog } from '../catalog/catalog.ts';
import { ensureBundle } from '../publish/bundle-cache.ts';
import { LiveSite } from '../publish/live-site.ts';
import { assetsOf, loadRenderer } from '../publish/renderer.ts';
import { explainError } from './failures.ts';
import { LiveServer } from './live-server.ts';
import { describeReading, printFindings } from './report.ts';
import { say, warn } from './terminal.ts';

export interface ServeFlags {
  port: number;
  base?: string;
  config?: string;
}

async function listen({ http }: LiveServer, port: number): Promise<void> {
  try {
    await once(http.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (errorCode(error) !== 'EADDRINUSE' && errorCode(error) !== 'EACCES') throw error;
    throw new UsageError(`Port ${String(port)} is in use or not allowed. Choose another with --port.`);
  }
}

export async function serve(path: string, flags: ServeFlags): Promise<number> {
  const site = new LiveSite(path, flags.config);
  const server = new LiveServer(site);
  const bundle = await ensureBundle();
  const watcher = watch(site.paths, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (file) => !site.paths.includes(file) && isScratchFile(file),
  });
  // A folder that cannot be watched is reported below, and stops nothing.
  const watching = new Promise<void>((ready) => watcher.once('ready', ready));
  const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));

  const watchedAtStart = site.paths.length;
  // The settings name more files, and a link may come to lead elsewhere.
  const watchNewPaths = (): void => void watcher.add(site.paths.slice(watchedAtStart));

  const update = async (): Promise<void> => {
    const { archive, site: current } = await site.read(({ settings }) => {
      const { origin, base } = resolveAddress(flags, settings);
      return { origin, root: base, policy: 'served' };
    });
    const { catalog, config } = current;
    server.show({ base: config.root, renderer: await loadRenderer(bundle), assets: assetsOf(bundle, false) });
    const findings = markAccepted(archive, allFindings(catalog));
    printFindings(
      findings.filter(({ severity, rule }) => severity === 'error' || rule === 'stale-setting'),
      archive,
      process.stderr,
    );
    say(describeReading(countCatalog(catalog), findings));
  };
  const showProblem = (error: unknown): void => {
    const message = explainError(error);
    warn(message);
    server.showProblem(message);
  };

  try {
    watcher.on('error', (error) => {
      warn(`Changes may go unnoticed. ${explainError(error)}`);
    });
    const first = update().catch((error: unknown) => {
      // Wrong settings can be mended while the server runs; a wrong path or flag cannot.
      if (!(error instanceof UsageError) || !/^.+:\d+: /.test(error.message)) throw error;
      showProblem(error);
    });
    onArchiveChange(watcher, site.paths, () => first.then(update).then(watchNewPaths, showProblem));
    await Promise.all([first, watching]);
    watchNewPaths();
    await listen(server, flags.port);
    say(
      `Serving http://127.0.0.1:${String((server.http.address() as AddressInfo).port)}${server.base} and watching ${path}. Press Ctrl+C to stop.`,
    );
    await stopped;
    return 0;
  } finally {
    server.http.close().closeAllConnections();
    await Promise.all([watcher.close(), site.close()]);
  }
}
