import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, identifier, type Sql } from '@/server/core/clickhouse/sql';
import { DAY } from '@/server/core/clock';
import type { TableName } from './schema';

/** The commits of the inbox that are settled together. */
export interface Step {
  after: number;
  upTo: number;
  now: number;
}

export const stepSeconds = 120;

export const isIn = ({ after, upTo }: Step) => ch`commit > ${after} AND commit <= ${upTo}`;

export const dateOfTime = (time: number) => ch`toDate(${Math.floor(time / DAY)})`;

/** The step's events, a row for each, with the columns of its batch. */
export const eventsOf = (step: Step) => ch`(
  SELECT superappId, appid, sipHash64(inbox.device) AS device, platform, container, isPlugin, user,
    user != '' AS signedIn, event.id AS id, event.type AS type, event.at AS at, event.stamp AS stamp,
    event.day AS day, event.version AS version,
    if(event.type = 'launch', event.id, event.launchId) AS launchId, event.start AS start,
    event.durationMs AS durationMs, event.scene AS scene, event.source AS source, event.path AS path,
    event.message AS message, event.stack AS stack, event.name AS name, event.data AS data,
    event.level AS logLevel, event.method AS method, event.host AS host, event.route AS route,
    event.status AS status, event.error AS error
  FROM inbox ARRAY JOIN events AS event
  WHERE ${isIn(step)})`;

/** For a table in which a row that is there twice does no harm. `select` has its columns, in order. */
export function insertFrom(store: ClickHouse, table: TableName, select: Sql): Promise<void> {
  const options = { seconds: stepSeconds, exclusive: table };
  return store.run(ch`INSERT INTO ${identifier(table)} ${select}`, options);
}

/**
 * Does nothing if the table has this step's rows. That holds even against an attempt whose sender
 * was killed and which is still running, since ClickHouse runs one insert into the table at a time.
 */
export function insertOnce(store: ClickHouse, table: TableName, { upTo }: Step, select: Sql) {
  const done = ch`SELECT 1 FROM ${identifier(table)} WHERE step >= ${upTo} LIMIT 1`;
  return insertFrom(store, table, ch`SELECT * FROM (${select}) WHERE (${done}) IS NULL`);
}
