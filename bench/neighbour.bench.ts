import { setTimeout as sleep } from 'node:timers/promises';
import { isNotNull, isNull, sql } from 'drizzle-orm';
import { queuedJobs } from '@/server/admin/system/queued-jobs';
import type { Platform } from '@/server/core/platform';
import { ensureConsoleBuilt } from '@/server/entry/startup/console-build';
import { floods } from './neighbour/floods';
import { measure, type Probe, probesOf } from './neighbour/probes';
import { buildScene } from './neighbour/scene';
import { watchMemory } from './neighbour/watch-memory';
import { withInstallation } from './support/installation';

const chosen = process.env.BENCH_FLOODS?.split(',') ?? Object.keys(floods);

const maxMegabytes = 2000;

const allowedMs = (quietMs: number) => Math.max(3 * quietMs, quietMs + 50);

/** Drops the jobs that a flood has left, and waits for those that run. */
async function calmDown({ db }: Platform): Promise<void> {
  const { id, lockedAt } = queuedJobs;

  do {
    const waiting = db.select({ id }).from(queuedJobs).where(isNull(lockedAt));
    await db.execute(sql`select from graphile_worker.complete_jobs(array${waiting})`);
    await sleep(500);
  } while ((await db.$count(queuedJobs, isNotNull(lockedAt))) > 0);
}

type Times = Awaited<ReturnType<typeof measure>>;

/** Prints a line for each probe, and gives those that miss the aim. */
function compare(probes: Probe[], quiet: Times, flooded: Times): string[] {
  const ms = (value: number) => value.toFixed(value < 100 ? 1 : 0).padStart(6);

  return probes.flatMap(({ team, name }, index) => {
    const before = quiet[index]?.median ?? Number.NaN;
    const { median = Number.NaN, max = Number.NaN } = flooded[index] ?? {};
    const isMet = median <= allowedMs(before);

    const times = `${ms(before)} →${ms(median)} ms, longest ${ms(max)}`;
    console.log(`  ${team.padEnd(17)}${name.padEnd(9)}${times}${isMet ? '' : '  missed'}`);
    return isMet ? [] : [`${team}: ${name}`];
  });
}

/** What two quiet teams notice while a third floods the server. A request of theirs that fails ends the run. */
export default async function run() {
  await ensureConsoleBuilt();

  await withInstallation(async ({ platform, startAtrium }) => {
    const built = await buildScene(platform);
    await calmDown(platform);

    const { url, pid } = await startAtrium({
      ATRIUM_ROLES: 'console,gateway,worker',
      ATRIUM_TRUSTED_PROXIES: '127.0.0.1',
      ATRIUM_LOG_LEVEL: 'error',
    });
    const scene = { ...built, url };
    const probes = (await Promise.all(scene.quiet.map((team) => probesOf(scene, team)))).flat();
    await measure(probes, 1);
    const misses = [];

    for (const name of chosen) {
      const flood = floods[name];
      if (!flood) throw new Error(`Choose floods from: ${Object.keys(floods).join(', ')}.`);

      const quiet = await measure(probes, 3);
      const peaks = watchMemory(pid ?? 0);
      const end = await flood(scene);
      await sleep(2000);

      const flooded = await measure(probes, 3);
      console.log(`\n${name}: ${await end()}`);
      misses.push(...compare(probes, quiet, flooded).map((miss) => `${name}, ${miss}`));

      const { server, all, children } = peaks();
      console.log(
        `  Peak memory ${server.toFixed()} MB, and ${all.toFixed()} MB with up to ${children} child processes`,
      );
      if (all > maxMegabytes) misses.push(`${name}, memory`);
      await calmDown(platform);
    }

    console.log(
      `\nAim: medians of at most 3 times the quiet one or 50 ms more, and ${maxMegabytes} MB.`,
    );
    console.log(misses.length === 0 ? 'Met under every flood.' : `Missed: ${misses.join('; ')}`);
  });
}
