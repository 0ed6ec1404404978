import { setTimeout as sleep } from 'node:timers/promises';
import { openStore } from '@/server/analytics/usage/open-store';
import { emptySettled } from '@/server/analytics/usage/settle-events';
import { ch } from '@/server/core/clickhouse/sql';
import { only } from '@/server/core/db/rows';
import { loadHistory } from './analytics/load-history';
import { measureIngest } from './analytics/measure-ingest';
import { measureQueries } from './analytics/measure-queries';
import { buildScene, type Scene } from './analytics/scene';
import { withInstallation } from './support/installation';

const millions = (process.env.BENCH_MILLIONS ?? '10,100').split(',').map(Number);

/** Waits for the merges that loading left, which would be charged to the queries. */
async function untilAtRest({ platform }: Scene): Promise<void> {
  const store = await openStore(platform);

  for (let quietSeconds = 0; quietSeconds < 16; await sleep(1000)) {
    const merges = await store.rows(ch`SELECT 1 FROM system.merges`);
    quietSeconds = merges.length > 0 ? Math.min(quietSeconds, 12) : quietSeconds + 1;
  }
  await emptySettled(platform, store);
}

/** In all tables, rollups too. Only recent events have a trace, and each is charged for one. */
async function bytesPerEvent({ platform }: Scene): Promise<number> {
  const store = await openStore(platform);
  const rows = await store.rows<{ bytes: number }>(ch`
    SELECT sumIf(bytes_on_disk, table != 'traces') / sumIf(rows, table = 'ids')
      + sumIf(bytes_on_disk, table = 'traces') / sumIf(rows, table = 'traces') AS bytes
    FROM system.parts WHERE database = ${store.name} AND active`);

  return only(rows).bytes;
}

async function countDevices({ platform }: Scene): Promise<number> {
  const store = await openStore(platform);
  return only(
    await store.rows<{ count: number }>(ch`SELECT uniqExact(device) AS count FROM visits`),
  ).count;
}

/** Ingest and the console's queries, as the stored events grow. Each table adds a column. */
export default function run() {
  return withInstallation(async ({ platform, serve }) => {
    const scene = await buildScene(platform);
    const url = await serve();

    const table: Record<string, Record<string, number>> = {};
    let history = { events: 0, devices: 0 };
    console.log('Queries are at the 95th percentile.');

    for (const size of millions) {
      console.log(`Loading ${size} million events…`);
      history = await loadHistory(scene, size * 1e6, history);
      await untilAtRest(scene);

      // Otherwise the first query is charged for collecting what the loader left in this process.
      await measureQueries(scene);

      const figures = {
        'Events stored': history.events,
        Devices: await countDevices(scene),
        'Bytes on disk per event': await bytesPerEvent(scene),
        ...(await measureQueries(scene)),
        ...(await measureIngest(scene, url, history.devices)),
      };

      for (const [name, value] of Object.entries(figures)) {
        table[name] = {
          ...table[name],
          [`${size} million`]: Number(value.toFixed(value < 100 ? 1 : 0)),
        };
      }
      console.table(table);
    }
  });
}
