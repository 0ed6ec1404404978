import { appendToInbox, withoutResends } from '@/server/analytics/store/inbox';
import { readStoreRow } from '@/server/analytics/store/store-row';
import { deviceDigest } from '@/server/analytics/usage/ingest-events';
import { openStore } from '@/server/analytics/usage/open-store';
import { recordEvents } from '@/server/analytics/usage/record-events';
import { emptySettled, settleEvents } from '@/server/analytics/usage/settle-events';
import type { Batch } from '@/server/core/telemetry/events';
import { profiles } from '@/server/entry/demo/sample-profiles';
import { playSession, sampleSessions } from '@/server/entry/demo/sample-traffic';
import { liveVersions, trafficDays } from '@/server/entry/demo/seed-traffic';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import type { Scene } from './scene';

/*
 * A hundred million events over HTTP would take long, so history is put straight into the inbox,
 * with no look for resends. From there it is settled as any events are.
 */

const commitEvents = 50_000;
const commitsInStep = 4;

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
      return { superappId, appid, device, user: `user-${number}`, platform, container, events };
    });
  };
}

export interface History {
  events: number;
  /** Also the number of the next unused device. */
  devices: number;
}

/** Adds events over 60 days, until there are about `wanted`. */
export async function loadHistory(scene: Scene, wanted: number, from: History): Promise<History> {
  const { platform } = scene;
  const store = await openStore(platform);
  const generate = await createGenerator(scene, from.devices);
  let { events, devices } = from;

  function nextBatches() {
    const batches: Batch[] = [];

    for (const end = Math.min(events + commitEvents, wanted); events < end; ) {
      for (const batch of generate(devices++)) {
        batches.push(batch);
        events += batch.events.length;
      }
    }
    return batches;
  }

  // The whole way, so that the container versions and pages are known.
  await recordEvents(platform, store, nextBatches());

  let settling = Promise.resolve();
  for (let commit = 1; events < wanted; commit++) {
    const batches = nextBatches();
    const row = await readStoreRow(platform.db);
    const { head } = await withoutResends(store, row, batches.slice(0, 1));
    await appendToInbox(store, row, head, batches);
    if (commit % commitsInStep !== 0) continue;

    await settling;
    settling = settleEvents(platform, store).then(() => emptySettled(platform, store));
  }

  await settling;
  await settleEvents(platform, store);
  return { events, devices };
}
