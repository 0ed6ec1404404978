import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, inlineRows } from '@/server/core/clickhouse/sql';
import type { Batch, Failure } from '@/server/core/telemetry/events';
import { userKeyOf } from './schema';
import { dateOfTime, insertFrom } from './step';

const columns = `crashId String, at Int64, id UUID, launchId UUID, user String, version String,
  platform String, container String, message String`;

/** If the step is repeated, a row is there twice, or names a group that was rolled back. Neither shows. */
export function saveOccurrences(
  store: ClickHouse,
  filed: { crashId: string; batch: Batch; event: Failure }[],
  now: number,
): Promise<void> {
  const lines = filed.map(({ crashId, batch: { user, platform, container }, event }) => {
    const { at, id, launchId, version, message } = event;
    return JSON.stringify({
      crashId,
      at,
      id,
      launchId,
      user,
      version,
      platform,
      container,
      message,
    });
  });

  return insertFrom(
    store,
    'occurrences',
    ch`SELECT * REPLACE (${userKeyOf(ch`user`)} AS user), ${dateOfTime(now)}
      FROM ${inlineRows('JSONEachRow', columns, lines)}`,
  );
}
