import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { Pool } from 'undici';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { getSummary } from '@/server/analytics/usage/read-summary';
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
  const loops = batchSize < 10 ? 1000 : 100;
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
  const prepared = Array.from({ length: batchSize < 10 ? 80_000 : 25_000 }, () => makeBatch());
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
  const endedAt = performance.now();
  const countedSince = async () => (await storedToday(scene)) - before;

  while ((await countedSince()) < accepted && performance.now() - endedAt < 60_000) await sleep(50);
  const lagMs = performance.now() - endedAt;
  await pool.close();

  const stored = await countedSince();
  if (stored !== accepted)
    throw new Error(`${accepted} events were acknowledged, but ${stored} counted.`);

  return { rate, lagMs, meanwhile };
}

export async function measureIngest(scene: Scene, url: string, devices: number) {
  const run = (batchSize: number) =>
    saturateIngest(scene, url, { devices, batchSize }, async () => {});
  const [large, small] = [await run(50), await run(2)];

  return {
    'Ingest over HTTP, batches of 50 (events/s)': large.rate,
    '  in the reports after (ms)': large.lagMs,
    'Ingest over HTTP, batches of 2 (events/s)': small.rate,
    '  in the reports after (ms) ': small.lagMs,
  };
}
