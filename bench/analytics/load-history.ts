import { appendToInbox, withoutResends } from '@/server/analytics/store/inbox';
import { readStoreRow } from '@/server/analytics/store/store-row';
import { deviceDigest } from '@/server/analytics/usage/ingest-events';
import { openStore } from '@/server/analytics/usage/open-store';
import { recordEvents } from '@/server/analytics/usage/record-events';
import { emptySettled, settleEvents } from '@/server/analytics/usage/settle-events';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, type Sql } from '@/server/core/clickhouse/sql';
import type { Batch } from '@/server/core/telemetry/events';
import { profiles } from '@/server/entry/demo/sample-profiles';
import { playSession, sampleSessions } from '@/server/entry/demo/sample-traffic';
import { liveVersions, trafficDays } from '@/server/entry/demo/seed-traffic';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import type { Scene } from './scene';

/*
 * A hundred million events over HTTP would take long, so history is put straight into the inbox,
 * and ClickHouse copies each generated device there under other ids. From the inbox on, it is
 * settled as any events are.
 */

const commitEvents = 24_000;
const copies = 9;

/** Each copy is up to a minute earlier, so that it compresses no better than another device would. */
function copyLastCommit(store: ClickHouse) {
  const other = (id: Sql) => ch`reinterpretAsUUID(sipHash128(${id}, copy))`;
  const earlier = ch`arrayMap(at -> at - toInt64(sipHash64(device, copy, at) % 60000), all_at)`;
  const ids = ch`arrayMap(id -> ${other(ch`id`)}, all_id)`;

  return store.run(
    ch`
    INSERT INTO inbox
    SELECT * REPLACE (commit + 1 AS commit, ${other(ch`device`)} AS device, concat(user, '-', copy) AS user,
      ${ids} AS all_id, arrayMap(id -> ${other(ch`id`)}, all_launchId) AS all_launchId,
      ${earlier} AS all_at, ${earlier} AS all_stamp, arrayMap(id -> sipHash64(appid, id), ${ids}) AS all_key)
    FROM inbox ARRAY JOIN range(${copies}) AS copy
    WHERE inbox.commit = (SELECT max(commit) FROM inbox)
    SETTINGS prefer_column_name_to_alias = 1`,
    { exclusive: 'inbox' },
  );
}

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
  /** How many were generated, which is the number of the next. */
  devices: number;
}

/** Adds events over 60 days, until there are about `wanted`. */
export async function loadHistory(scene: Scene, wanted: number, from: History): Promise<History> {
  const { platform } = scene;
  const store = await openStore(platform);
  const generate = await createGenerator(scene, from.devices);
  let { events, devices } = from;

  function nextBatches(times: number) {
    const batches: Batch[] = [];

    for (const end = Math.min(events + commitEvents * times, wanted); events < end; ) {
      for (const batch of generate(devices++)) {
        batches.push(batch);
        events += batch.events.length * times;
      }
    }
    return batches;
  }

  // The whole way, so that the container versions and pages are known.
  await recordEvents(platform, store, nextBatches(1));

  let settling = Promise.resolve();
  while (events < wanted) {
    const batches = nextBatches(1 + copies);
    const row = await readStoreRow(platform.db);
    const { head } = await withoutResends(store, row, batches.slice(0, 1));

    await appendToInbox(store, row, head, batches);
    await copyLastCommit(store);
    await settling;
    settling = settleEvents(platform, store).then(() => emptySettled(platform, store));
  }

  await settling;
  await settleEvents(platform, store);
  return { events, devices };
}
