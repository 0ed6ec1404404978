import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, numbers, type Sql } from '@/server/core/clickhouse/sql';
import { keyOf } from './schema';
import { dateOfTime, eventsOf, type Step, stepSeconds } from './step';

const key = keyOf(ch`appid`, ch`launchId`);

const sightingsOf = (step: Step, condition = ch`true`) =>
  eventsOf(
    step,
    ['type', 'launchId', 'at', 'day', 'version'],
    ch`type IN ('launch', 'crash') AND ${condition}`,
  );

const sighting = ch`type = 'crash' AS isCrash, ${key} AS key, at, day, version, platform, container,
  user != '' AS signedIn`;

/** The rows that a step adds to `launches`. */
export const launchesOf = (step: Step) =>
  ch`SELECT ${sighting}, ${dateOfTime(step.now)} FROM ${sightingsOf(step)}`;

/** The keys of the launches that crash in the step, or that arrive in it after their crash. */
export async function findCrashed(store: ClickHouse, step: Step): Promise<string[]> {
  const keysOf = (type: string) =>
    ch`SELECT ${key} AS key FROM ${eventsOf(step, ['type', 'launchId'], ch`type = ${type}`)}`;

  const rows = await store.rows<{ found: string }>(
    ch`SELECT DISTINCT toString(key) AS found FROM (
      ${keysOf('crash')} UNION ALL SELECT key FROM launches WHERE isCrash AND key IN (${keysOf('launch')}))`,
    { seconds: stepSeconds },
  );
  return rows.map(({ found }) => found);
}

/**
 * A launch crashes once, and counts where the launch does. Until the launch arrives, its earliest
 * crash stands for it, so a step may take one away from one place and add it to another. It counts
 * as signed in only if both were.
 */
export function crashedLaunchChanges(step: Step, crashed: string[]): Sql {
  const isCrashed = ch`key IN ${numbers('UInt64', crashed.join())}`;
  const place = ch`(isCrash, at, day, version, platform, container, signedIn)`;

  return ch`(
    SELECT owner.1 AS superappId, owner.2 AS appid, owner.3 AS isPlugin, place.2 AS at,
      place.3 AS day, place.4 AS version, place.5 AS platform, place.6 AS container,
      place.7 AND isCrashSignedIn AS signedIn, amount
    FROM (
      SELECT max(sender) AS owner, maxIf(isCrash, isOld) AS hadCrashed,
        [minIf(${place}, isOld), min(${place})] AS places,
        [maxIf(signedIn, isCrash AND isOld), maxIf(signedIn, isCrash)] AS crashesSignedIn
      FROM (
        SELECT ${sighting}, false AS isOld, (superappId, appid, isPlugin) AS sender
        FROM ${sightingsOf(step, isCrashed)}
        UNION ALL
        SELECT * EXCEPT arrived, true, ('', '', false) FROM launches
        WHERE isCrash IN (false, true) AND ${isCrashed}
      )
      GROUP BY key
    )
    ARRAY JOIN places AS place, crashesSignedIn AS isCrashSignedIn, [-hadCrashed, 1] AS amount
    WHERE amount != 0)`;
}
