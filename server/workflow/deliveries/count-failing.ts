import { and, count, eq, inArray, notInArray } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { deliveries } from './tables';

export const isFailing = and(
  inArray(deliveries.status, ['retrying', 'failed']),
  notInArray(deliveries.kind, ['test_push', 'test_webhook']),
);

/** Adds to each program how many deliveries to its own backend are failing, with one query for all. */
export async function withFailingDeliveries<Row extends { appid: string }>(
  db: Queryable,
  superappId: string,
  rows: Row[],
) {
  const appids = rows.map(({ appid }) => appid);

  const counts = await db
    .select({ appid: deliveries.appid, failing: count() })
    .from(deliveries)
    .where(
      and(
        // With the status, this leads an index past all that has been delivered.
        eq(deliveries.superappId, superappId),
        isFailing,
        eq(deliveries.target, 'partner'),
        inArray(deliveries.appid, appids),
      ),
    )
    .groupBy(deliveries.appid);

  return rows.map((row) => ({
    ...row,
    failingDeliveries: counts.find(({ appid }) => appid === row.appid)?.failing ?? 0,
  }));
}
