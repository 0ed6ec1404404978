import { sql } from 'drizzle-orm';
import { recordCrashes } from '@/server/analytics/crashes/record-crashes';
import { deviceDigest } from '@/server/analytics/usage/ingest-events';
import { keptDays } from '@/server/analytics/usage/limits';
import { Fold } from '@/server/analytics/usage/store/fold';
import { readLabels, withBoundedLabels } from '@/server/analytics/usage/store/labels';
import { copyRawEvents, ensurePartitions } from '@/server/analytics/usage/store/raw-events';
import { saveFold } from '@/server/analytics/usage/store/save-fold';
import { DAY } from '@/server/core/clock';
import type { Batch } from '@/server/core/telemetry/events';
import { profiles } from '@/server/entry/demo/sample-profiles';
import { playSession, sampleSessions } from '@/server/entry/demo/sample-traffic';
import { liveVersions, trafficDays } from '@/server/entry/demo/seed-traffic';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import type { Scene } from './scene';

/*
 * Ten million events over HTTP would take minutes, so history takes a shorter way. It goes through
 * the store's own copy and fold, but is saved in large parts, and its ids are indexed afterwards.
 */

const profile = {
  ...profiles.shop,
  pages: Array.from({ length: 30 }, (_, n) => `pages/page${n}/index`),
};

/** Makes new devices, each with its whole history, numbered from `firstDevice`. */
async function createGenerator(
  { platform: { db }, superappId, timeZone, ...scene }: Scene,
  firstDevice: number,
) {
  const random = seededRandom(firstDevice);
  const liveAt = await liveVersions(db, scene.appid);
  const now = Date.now();

  return (number: number): Batch[] => {
    const appid = random.chance(0.9) ? scene.appid : random.pick(scene.others, 2);
    const sessions = sampleSessions(random, `device-${number}`, {
      now,
      days: trafficDays,
      again: 0.7,
    });
    const device = deviceDigest(superappId, sessions[0]?.device.platform ?? '', `device-${number}`);

    return sessions.map((session) => {
      const setting = { version: liveAt(session), profile, timeZone, now };
      const { platform, container, events } = playSession(random, session, setting);
      return { superappId, appid, timeZone, device, platform, container, events };
    });
  };
}

async function indexIds({ platform: { db } }: Scene) {
  await db.transaction(async (tx) => {
    await tx.execute(sql`
      set local maintenance_work_mem = '512MB';
      truncate analytics_event_ids;
      alter table analytics_event_ids drop constraint analytics_event_ids_id_appid_pk`);
    await tx.execute(sql`
      insert into analytics_event_ids (appid, id, at)
      select appid, id, at from analytics_events
      where at > now() - make_interval(days => ${keptDays.events})`);
    await tx.execute(sql`
      alter table analytics_event_ids
      add constraint analytics_event_ids_id_appid_pk primary key (id, appid)`);
  });
}

/** Adds about `wanted` events over 60 days, and returns the number of the next unused device. */
export async function loadHistory(scene: Scene, wanted: number, firstDevice: number) {
  const {
    superappId,
    platform: { db },
  } = scene;
  const generate = await createGenerator(scene, firstDevice);

  const sample = Array.from({ length: 3000 }, (_, n) => generate(n)).flat();
  await ensurePartitions(db, sample);
  await withBoundedLabels(db, sample, await readLabels(db, sample), Math.floor(Date.now() / DAY));

  let device = firstDevice;
  for (let loaded = 0; loaded < wanted; ) {
    const known = { devices: new Map(), launchTimes: new Map(), crashedLaunches: new Map() };
    const fold = new Fold(superappId, Date.now(), known);
    const failing: Batch[] = [];

    for (const end = Math.min(loaded + 3_000_000, wanted); loaded < end; ) {
      const batches = Array.from({ length: 100 }, () => generate(device++)).flat();

      await copyRawEvents(db, batches, () => {
        for (const batch of batches) {
          fold.add(batch);
          loaded += batch.events.length;
          if (batch.events.some((event) => 'stack' in event)) failing.push(batch);
        }
      });
    }

    await saveFold(db, fold, fold.rollups());
    await recordCrashes(db, failing);
  }

  await indexIds(scene);
  await db.execute(sql`vacuum analyze analytics_rollups, analytics_page_views, analytics_devices`);
  await db.execute(sql`checkpoint`);
  return device;
}
