import { ch, type Sql } from '@/server/core/clickhouse/sql';
import { keyOf } from './schema';
import { dateOfTime, eventsOf, type Step } from './step';

const sightingsOf = (step: Step) => ch`(
  SELECT type = 'crash' AS isCrash, ${keyOf(ch`appid`, ch`launchId`)} AS key, at, day, version,
    platform, container, signedIn, superappId, appid, isPlugin
  FROM ${eventsOf(step)} WHERE type IN ('launch', 'crash'))`;

const stored = ch`isCrash, key, at, day, version, platform, container, signedIn`;

/** The rows that a step adds to `launches`. */
export const launchesOf = (step: Step) =>
  ch`SELECT ${stored}, ${dateOfTime(step.now)} FROM ${sightingsOf(step)}`;

/**
 * A launch crashes once, and counts where the launch does. Until the launch arrives, its earliest
 * crash stands for it, so a step may take one away from one place and add it to another. It counts
 * as signed in only if both were.
 */
export function crashedLaunchChanges(step: Step): Sql {
  const placeAmong = (rows: Sql) => ch`(
    minIf((isCrash, at, day, version, platform, container, signedIn), ${rows}),
    maxIf(signedIn, isCrash AND ${rows}))`;

  return ch`(
    SELECT owner.1 AS superappId, owner.2 AS appid, owner.3 AS isPlugin, change.2.1.2 AS at,
      change.2.1.3 AS day, change.2.1.4 AS version, change.2.1.5 AS platform,
      change.2.1.6 AS container, change.2.1.7 AND change.2.2 AS signedIn, change.1 AS amount
    FROM (
      SELECT max(sender) AS owner, maxIf(isCrash, isOld) AS hadCrashed,
        ${placeAmong(ch`isOld`)} AS before, ${placeAmong(ch`true`)} AS after
      FROM (
        SELECT ${stored}, false AS isOld, (superappId, appid, isPlugin) AS sender FROM ${sightingsOf(step)}
        UNION ALL
        SELECT ${stored}, true, ('', '', false) FROM launches
        WHERE isCrash AND key IN (SELECT key FROM ${sightingsOf(step)})
          OR NOT isCrash AND key IN (SELECT key FROM ${sightingsOf(step)} WHERE isCrash)
      )
      GROUP BY key
      HAVING max(isCrash) AND (NOT hadCrashed OR before != after)
    )
    ARRAY JOIN if(hadCrashed, [(-1, before), (1, after)], [(1, after)]) AS change)`;
}
