import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { Pool } from 'undici';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { readEvent } from '@/server/analytics/usage/events';
import { deviceDigest } from '@/server/analytics/usage/ingest-events';
import { getSummary } from '@/server/analytics/usage/read-summary';
import { recordEvents } from '@/server/analytics/usage/record-events';
import { HOUR } from '@/server/core/clock';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import { ratePerSecond } from '../support/measure';
import { liveVersion, type Scene, stagedVersion } from './scene';

const crashKinds = 20;
const random = seededRandom(1);

const crashOf = (kind: number) => ({
  type: 'crash',
  message: 'TypeError',
  stack: `at f${kind} (file${kind}.js:1:1)`,
});

/** Launches and their pages, with a crash in about one launch of a hundred. */
function eventsOf(version: string, batchSize = 50) {
  const at = new Date(Date.now() - random.below(60_000)).toISOString();
  const events: object[] = [];

  while (events.length < batchSize) {
    const launchId = randomUUID();
    const start = { start: 'cold', cached: random.chance(0.8), durationMs: random.around(500) };
    const following = (fields: object) =>
      events.push({ id: randomUUID(), at, version, launchId, ...fields });

    events.push({ id: launchId, at, version, type: 'launch', ...start });
    do following({ type: 'page', path: `pages/page${random.below(30)}/index` });
    while (random.chance(0.4));

    if (random.chance(0.01)) following(crashOf(random.below(crashKinds)));
  }
  return events.slice(0, batchSize);
}

const from = new Date(Math.floor(Date.now() / HOUR - 1) * HOUR).toISOString();

async function storedToday({ platform, admin, appid }: Scene): Promise<number> {
  const { launches, pageViews, crashes, errors } = await getSummary(platform, admin, {
    appid,
    from,
  });
  return launches + pageViews + crashes + errors;
}

function everyCrash() {
  const shared = { at: new Date().toISOString(), version: stagedVersion };
  return Array.from({ length: crashKinds }, (_, kind) => ({
    id: randomUUID(),
    ...shared,
    ...crashOf(kind),
  }));
}

/** A kind of crash starts a process when a version first has it. That belongs to the warm-up. */
async function untilStacksAreResolved({ platform: { db } }: Scene): Promise<void> {
  const waiting = () =>
    db.$count(sql`graphile_worker.jobs`, sql`task_identifier = 'resolve_stack'`);

  for (let tries = 0; tries < 300 && (await waiting()) > 0; tries++) await sleep(200);
}

/** Each batch has a user token, and comes from one of the devices that the history holds. */
export async function saturateIngest<Result>(
  scene: Scene,
  url: string,
  { devices, batchSize }: { devices: number; batchSize: number },
  whileItRuns: () => Promise<Result>,
) {
  // Devices do not wait for one another, so small batches need more connections to fill the server.
  const loops = batchSize < 10 ? 500 : 100;
  const pool = new Pool(url, { connections: loops });
  const program = `/device/v1/programs/${scene.appid}`;
  let accepted = 0;

  function makeBatch(given?: object[]) {
    const number = random.below(devices);
    const deviceId = `device-${number}`;
    const events = given ?? eventsOf(number % 10 === 0 ? stagedVersion : liveVersion, batchSize);
    const batch = { deviceId, platform: 'android', containerVersion: '3.4.0', events };

    return {
      headers: {
        authorization: `Bearer ${mintUserToken(scene, deviceId)}`,
        'content-type': 'application/json',
      },
      body: Buffer.from(JSON.stringify(batch)),
    };
  }

  // Made beforehand, since devices do not share the server's cores.
  const prepared = Array.from({ length: batchSize < 10 ? 40_000 : 10_000 }, () => makeBatch());
  prepared.push(makeBatch(everyCrash()));

  async function sendBatch() {
    const { statusCode, body } = await pool.request({
      method: 'POST',
      path: `${program}/events`,
      ...(prepared.pop() ?? makeBatch()),
    });
    const reply = (await body.json()) as { accepted: number; warning?: unknown };
    if (statusCode !== 200 || reply.warning) throw new Error(JSON.stringify(reply));

    accepted += reply.accepted;
    return reply.accepted;
  }

  const before = await storedToday(scene);
  await ratePerSecond({ seconds: 2, loops }, sendBatch);
  await untilStacksAreResolved(scene);

  const [rate, meanwhile] = await Promise.all([
    ratePerSecond({ seconds: 8, loops }, sendBatch),
    whileItRuns(),
  ]);
  await pool.close();

  const stored = (await storedToday(scene)) - before;
  if (stored !== accepted)
    throw new Error(`${accepted} events were acknowledged, but ${stored} counted.`);

  return { rate, meanwhile };
}

/** The same storage and rollups with a transaction for each event, spared the cost of HTTP. */
function oneAtATime({ platform, superappId, appid, timeZone }: Scene, devices: number) {
  return ratePerSecond({ seconds: 3, loops: 4 }, async () => {
    const now = new Date();
    const arrival = { now: now.getTime(), timeZone, versions: new Set([liveVersion]) };
    const event = readEvent(random.pick(eventsOf(liveVersion)), arrival);
    if (typeof event === 'string') throw new Error(`A sample event is ${event}.`);

    const device = deviceDigest(superappId, 'android', `device-${random.below(devices)}`);
    const batch = { superappId, appid, timeZone, device, container: '3.4.0', events: [event] };

    await recordEvents(platform.db, [{ ...batch, platform: 'android' }], {
      now,
      deviceLimit: Infinity,
    });
    return 1;
  });
}

/** The least that one insert per event can cost: its id and its row, with no HTTP and no rollup. */
function bareInserts({ platform }: Scene) {
  return ratePerSecond({ seconds: 3, loops: 10 }, async () => {
    await platform.db.$client`
      with claimed as (
        insert into analytics_event_ids (appid, id, at) values ('bare', ${randomUUID()}, now())
        on conflict do nothing returning *
      )
      insert into analytics_events (at, id, device, appid, type, version, platform, container, detail)
      select at, id, id, appid, 'page', '1.0.0', 'android', '3.4.0', 'pages/home' from claimed`;
    return 1;
  });
}

export async function measureIngest(scene: Scene, url: string, devices: number) {
  const rateOf = async (batchSize: number) =>
    (await saturateIngest(scene, url, { devices, batchSize }, async () => {})).rate;

  const rate = await rateOf(50);
  const single = await oneAtATime(scene, devices);
  const bare = await bareInserts(scene);

  return {
    'Ingest over HTTP, batches of 50 (events/s)': rate,
    'One transaction per event (events/s)': single,
    '  ingest is faster by (times)': rate / single,
    'One bare insert per event, no rollups (events/s)': bare,
    '  ingest is faster than that by (times)': rate / bare,
    'Ingest over HTTP, batches of 2 (events/s)': await rateOf(2),
  };
}
