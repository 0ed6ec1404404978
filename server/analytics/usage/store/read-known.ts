import { sql } from 'drizzle-orm';
import { dayOf } from '@/server/core/calendar/calendar';
import type { Queryable } from '@/server/core/db/connect';
import { prepared } from '@/server/core/db/prepared';
import { given } from '@/server/core/db/unnest';
import type { Batch } from '@/server/core/telemetry/events';
import { type DeviceHistory, trimmed } from './device-history';
import type { Known, RollupCell } from './fold';
import { idPair } from './save-fold';

/** One value for each `owner id` that a table has. The limit keeps the planner to the index. */
async function lookUp<Value>(
  db: Queryable,
  names: string[],
  source: { value: string; table: string; key: string },
): Promise<[string, Value][]> {
  if (names.length === 0) return [];

  const rows = await prepared(db).execute<{ name: string; value: unknown }>(sql`
    select given.owner || ' ' || given.id as name, stored.value
    from ${given([...new Set(names)], idPair)},
    lateral (
      select ${sql.raw(source.value)} as value from ${sql.raw(source.table)}
      where (${sql.raw(source.key)}) = (given.owner, given.id)
      limit 1
    ) stored`);
  return rows.map(({ name, value }) => [name, value as Value]);
}

export async function readDevices(db: Queryable, batches: Batch[], today: number) {
  const rows = await lookUp<DeviceHistory>(
    db,
    batches.flatMap(({ appid, superappId, device }) => [
      `${appid} ${device}`,
      `${superappId} ${device}`,
    ]),
    { value: 'history', table: 'analytics_devices', key: 'scope, device' },
  );
  return new Map(rows.map(([name, history]) => [name, trimmed(history, today)]));
}

export async function readLaunches(
  db: Queryable,
  batches: Batch[],
): Promise<Omit<Known, 'devices'>> {
  const launched: string[] = [];
  const crashed: string[] = [];

  for (const { appid, events } of batches) {
    for (const event of events) {
      if (event.type === 'launch') launched.push(`${appid} ${event.id}`);
      if (event.type === 'crash') crashed.push(`${appid} ${event.launchId}`);
    }
  }

  const [places, times] = await Promise.all([
    lookUp<RollupCell>(db, [...launched, ...crashed], {
      value: 'place',
      table: 'analytics_crashed_launches',
      key: 'appid, id',
    }),
    lookUp<number>(db, crashed, {
      value: '(extract(epoch from at) * 1000)::float8',
      table: 'analytics_event_ids',
      key: 'appid, id',
    }),
  ]);
  const timeZone = batches[0]?.timeZone ?? 'UTC';
  return {
    crashedLaunches: new Map(places),
    launchTimes: new Map(times.map(([name, at]) => [name, { at, day: dayOf(at, timeZone) }])),
  };
}
