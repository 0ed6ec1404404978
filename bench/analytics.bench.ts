import { sql } from 'drizzle-orm';
import { only } from '@/server/core/db/rows';
import { loadHistory } from './analytics/load-history';
import { measureIngest } from './analytics/measure-ingest';
import { measureQueries } from './analytics/measure-queries';
import { buildScene, type Scene } from './analytics/scene';
import { withInstallation } from './support/installation';

const millions = (process.env.BENCH_MILLIONS ?? '1,10').split(',').map(Number);

/** Its raw row and its id, with their indexes. */
async function bytesPerEvent({ platform: { db } }: Scene): Promise<number> {
  const rows = await db.$client<{ bytes: number }[]>`
    select ((select sum(pg_total_relation_size(relid)) from pg_partition_tree('analytics_events'))
        / (select count(*) from analytics_events)
      + pg_total_relation_size('analytics_event_ids') / (select count(*) from analytics_event_ids)
    )::float as bytes`;

  return only(rows).bytes;
}

/** Ingest and the console's queries, as the stored events grow. Each table adds a column. */
export default function run() {
  return withInstallation(async ({ platform, serve }) => {
    const scene = await buildScene(platform);
    const url = await serve();

    const stored = () => platform.db.$count(sql`analytics_events`);
    const table: Record<string, Record<string, number>> = {};
    let devices = 0;
    console.log('Queries are at the 95th percentile.');

    for (const size of millions) {
      console.log(`Loading ${size} million events…`);
      devices = await loadHistory(scene, size * 1e6 - (await stored()), devices);

      // Otherwise the first query is charged for collecting what the loader left in this process.
      await measureQueries(scene);

      const figures = {
        'Events stored': await stored(),
        Devices: devices,
        'Bytes on disk per event': await bytesPerEvent(scene),
        ...(await measureQueries(scene)),
        ...(await measureIngest(scene, url, devices)),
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
