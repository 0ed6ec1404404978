import { lt } from 'drizzle-orm';
import { type ClickHouse, unlimited } from '@/server/core/clickhouse/database';
import { ch, identifier, type Sql } from '@/server/core/clickhouse/sql';
import { DAY, HOUR, MINUTE } from '@/server/core/clock';
import type { Database } from '@/server/core/db/connect';
import { keptDays, minutesKeptMs } from './limits';
import type { TableName } from './schema';
import { labels, quotas } from './tables';

async function dropPartitionsBefore(store: ClickHouse, table: TableName, day: number) {
  const expired = await store.rows<{ id: string }>(ch`
    SELECT partition_id AS id FROM system.parts
    WHERE database = ${store.name} AND table = ${table} AND active
    GROUP BY id HAVING max(max_date) < toDate(${day})`);

  for (const { id } of expired) {
    await store.run(ch`ALTER TABLE ${identifier(table)} DROP PARTITION ID ${id}`, unlimited);
  }
}

/** This writes the table's parts anew, so it waits until a row is `overdue`. */
async function deleteRows(store: ClickHouse, table: TableName, expired: Sql, overdue = expired) {
  const name = identifier(table);
  const [due] = await store.rows(ch`SELECT 1 FROM ${name} WHERE ${overdue} LIMIT 1`, unlimited);

  if (due) await store.run(ch`ALTER TABLE ${name} DELETE WHERE ${expired}`, unlimited);
}

/** A device that is still active keeps its first visit, so that it is not new again. */
async function expireVisits(store: ClickHouse, oldest: number) {
  const firstVisits = ch`
    SELECT device, scope, argMin(day, firstAt) AS first FROM ${identifier(store.name)}.visits
    GROUP BY device, scope HAVING first < ${oldest} AND max(day) >= ${oldest}`;
  const isExpired = ch`day < ${oldest} AND (device, scope, day) NOT IN (${firstVisits})`;

  await deleteRows(store, 'visits', isExpired, ch`day < ${oldest - 30} AND ${isExpired}`);
}

export async function expireFigures(store: ClickHouse, db: Database, now: number): Promise<void> {
  const today = Math.floor(now / DAY);
  const oldest = today - keptDays.figures;
  const hourOf = (day: number) => (day * DAY) / HOUR;

  await db.delete(quotas).where(lt(quotas.day, today));
  await db.delete(labels).where(lt(labels.lastDay, today - keptDays.ids));

  await dropPartitionsBefore(store, 'traces', today - keptDays.traces);
  await dropPartitionsBefore(store, 'occurrences', today - keptDays.traces);
  await dropPartitionsBefore(store, 'ids', today - keptDays.ids);
  await dropPartitionsBefore(store, 'launches', today - keptDays.ids);
  await dropPartitionsBefore(store, 'events', oldest);

  const expiredCounts = ch`period < multiIf(
    series = 'minute', ${Math.floor((now - 2 * minutesKeptMs) / MINUTE)},
    series != 'hour', ${oldest},
    level = '', ${hourOf(oldest)},
    ${hourOf(today - keptDays.hourlyDetail)})`;
  await deleteRows(store, 'counts', expiredCounts);
  await deleteRows(store, 'device_counts', ch`day < ${oldest}`);
  await expireVisits(store, oldest);
}
