/** Builds and checks. The machine's speed drifts, so runs that are compared take turns, and are compared pair by pair. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeArchive } from '../generate/archive.ts';
import { writeMembers } from '../generate/jobs.ts';
import { writeMixedArchive } from '../generate/mixed.ts';
import { writeArchiveAs } from './formats.ts';
import { sizeOf } from './measure.ts';
import { OurArchive } from './ours.ts';
import { prepareHugo, prepareStarlight } from './peers.ts';
import type { Report } from './report.ts';

const TURNS = 5;
export const LOGS = 2000;
const MIXED_LOGS = 1000;
const MEMBERS = 2000;

type Runs<Turn extends Record<string, () => Promise<unknown>>> = {
  [Name in keyof Turn]: Awaited<ReturnType<Turn[Name]>>[];
};

/** Does each of some runs in order, and all of them several times over. */
export async function inTurns<Turn extends Record<string, () => Promise<unknown>>>(
  name: string,
  turn: Turn,
  turns = TURNS,
): Promise<Runs<Turn>> {
  console.error(`Measuring ${name}…`);
  const runs: Record<string, unknown[]> = {};
  for (let count = 0; count < turns; count++)
    for (const [key, run] of Object.entries(turn)) (runs[key] ??= []).push(await run());
  return runs as Runs<Turn>;
}

const after =
  <Result>(change: () => void, run: () => Promise<Result>) =>
  (): Promise<Result> => {
    change();
    return run();
  };

export function archiveOfLogs(folder: string, size = LOGS): OurArchive {
  const archive = new OurArchive(folder);
  writeArchive(archive.logs, size);
  return archive;
}

/** `indexed` are the pages whose text we index, for Pagefind to do the same. */
async function againstHugo(
  name: string,
  ours: OurArchive,
  size: number,
  indexed: string,
  work: string,
  report: Report,
): Promise<void> {
  const peer = await prepareHugo(join(work, 'hugo'), ours.logs, indexed);
  const changeLog = ours.changeLog.bind(ours, size);
  const { cold, hugo, rebuild, check } = await inTurns(name, {
    cold: () => ours.coldBuild(),
    hugo: peer.coldBuild,
    rebuild: after(changeLog, () => ours.build()),
    check: after(changeLog, () => ours.check()),
  });
  report.record(`${name}: cold build`, cold, ours.site);
  report.record(`${name}: rebuild, one log changed`, rebuild);
  report.record(`${name}: check, one log changed`, check);
  report.record(`${name}: Hugo with Pagefind`, hugo, peer.site);
  report.ratio(`${name}: rebuild, against Hugo`, rebuild, hugo);
  report.ratio(`${name}: check, against Hugo`, check, hugo);
  report.ratio(`${name}: cold build, against Hugo`, cold, hugo);
  report.ratio(`${name}: peak memory, against Hugo`, cold, hugo, 'megabytes');
  report.work(`${name}, one log changed`, rebuild);
}

export const measureLogs = (work: string, report: Report): Promise<void> =>
  againstHugo(
    '2,000 logs',
    archiveOfLogs(join(work, 'ours')),
    LOGS,
    'releases/[0-9]*/index.html',
    work,
    report,
  );

export async function measureMixed(work: string, report: Report): Promise<void> {
  const ours = new OurArchive(join(work, 'ours'));
  writeMixedArchive(ours.logs, MIXED_LOGS);
  await againstHugo(
    'mixed',
    ours,
    MIXED_LOGS,
    '{releases/[0-9]*,jcl/[A-Z]*,listings/[A-Z]*}/index.html',
    work,
    report,
  );
}

export async function measureMembers(work: string, report: Report): Promise<void> {
  const ours = new OurArchive(join(work, 'ours'));
  writeMembers(ours.logs, MEMBERS);
  const { cold, rebuild } = await inTurns('2,000 members', {
    cold: () => ours.coldBuild(),
    rebuild: after(ours.changeMember.bind(ours), () => ours.build()),
  });
  report.record('2,000 members: cold build', cold, ours.site);
  report.record('2,000 members: rebuild, one changed', rebuild);
  report.ratio(
    "2,000 members: rebuild's processor time, against the cold build's",
    rebuild,
    cold,
    'processorSeconds',
  );
  report.work('2,000 members, one changed', rebuild);
}

export async function measureStarlight(work: string, report: Report): Promise<void> {
  const ours = archiveOfLogs(join(work, 'ours'));
  const peer = await prepareStarlight(join(work, 'starlight'), ours.logs);
  const { cold, starlight } = await inTurns('Starlight', {
    cold: () => ours.coldBuild(),
    starlight: peer.coldBuild,
  });
  report.record('2,000 logs: Starlight', starlight, peer.site);
  report.ratio('2,000 logs: cold build, against Starlight', cold, starlight);
  report.ratio('2,000 logs: peak memory, against Starlight', cold, starlight, 'megabytes');
}

/** The site is left for the search to be measured on. */
export async function measureLarge(work: string, report: Report): Promise<OurArchive> {
  const ours = archiveOfLogs(join(work, 'ours'));
  const large = archiveOfLogs(join(work, 'large'), 10 * LOGS);
  const { small, cold, rebuild } = await inTurns('20,000 logs', {
    small: () => ours.coldBuild(),
    cold: () => large.coldBuild(),
    rebuild: after(large.changeLog.bind(large, 10 * LOGS), () => large.build()),
  });
  report.record('20,000 logs: cold build', cold, large.site);
  report.record('20,000 logs: rebuild, one log changed', rebuild);
  report.ratio('20,000 logs: cold build, against 2,000', cold, small);
  report.work('20,000 logs, one log changed', rebuild);
  report.result('largest page at 20,000 logs', `${sizeOf(large.site).largestPageKilobytes.toFixed(0)} KB`);
  return large;
}

export async function measureFormats(work: string, report: Report): Promise<void> {
  for (const format of ['docx', 'pdf'] as const) {
    const ours = new OurArchive(join(work, 'ours'));
    await writeArchiveAs(format, ours.logs, LOGS);
    const { cold } = await inTurns(format, { cold: () => ours.coldBuild() }, 1);
    report.record(`2,000 logs as .${format}: cold build`, cold, ours.site);
  }
  rmSync(join(work, 'ours'), { recursive: true, force: true });
}
