import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, inlineRows } from '@/server/core/clickhouse/sql';
import { MINUTE, SECOND } from '@/server/core/clock';
import { only } from '@/server/core/db/rows';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import { batchColumns, inboxPartitionMs, keyOf } from './schema';
import { isIn, type Step, stepSeconds } from './step';
import type { StoreRow } from './tables';

/** From the look for resends to the start of the insert. */
const commitMs = 10 * SECOND;

/** One query at a time, from all replicas, reads or moves the inbox's head. */
const atHead = { exclusive: 'inbox', seconds: commitMs / SECOND };

/** Bounds a step's memory. A long stack counts as several events. */
const stepEvents = 250_000;

/** The inbox's last commit, and ClickHouse's clock, as they were when resends were looked for. */
export interface Head {
  commit: number;
  now: number;
}

/** Ids that were carried over have no stamp, so an event that may be from before is looked for without. */
function stampsOf({ at, stamp }: DeviceEvent, { upgradedAt }: StoreRow): number[] {
  const wasCorrected = stamp !== Math.floor(at / SECOND);
  const mayBeOld = upgradedAt && (wasCorrected || at < upgradedAt.getTime() + 10 * MINUTE);

  return mayBeOld ? [stamp, 0] : [stamp];
}

/** Gives the batches without the events that are stored already, or that an earlier one of them has. */
export async function withoutResends(store: ClickHouse, row: StoreRow, batches: Batch[]) {
  const lines = batches.flatMap(({ appid, events }) =>
    events.flatMap((event) =>
      stampsOf(event, row).map((stamp) => `${appid}\t${event.id}\t${stamp}`),
    ),
  );
  const given = inlineRows('TSV', 'appid String, id UUID, stamp Int64', lines);

  const { known, ...head } = only(
    await store.rows<Head & { known: string[] }>(
      ch`
      WITH (SELECT groupArray((stamp, ${keyOf(ch`appid`, ch`id`)}, appid, id)) FROM ${given}) AS sent
      SELECT (SELECT max(commit) FROM inbox) AS commit, toUnixTimestamp64Milli(now64()) AS now,
        groupArray(concat(event.3, ' ', event.4)) AS known
      FROM (SELECT arrayJoin(sent) AS event)
      WHERE event.2 IN (
        SELECT key FROM ids WHERE (stamp, key) IN (SELECT arrayJoin(sent).1, arrayJoin(sent).2)
        UNION ALL
        SELECT key FROM inbox ARRAY JOIN keys AS key WHERE key IN (SELECT arrayJoin(sent).2))`,
      atHead,
    ),
  );

  const seen = new Set(known);
  const unseen = batches.map((batch) => ({
    ...batch,
    events: batch.events.filter(({ id }) => seen.size < seen.add(`${batch.appid} ${id}`).size),
  }));
  return { head, unseen };
}

/**
 * Stores the batches, all or none. Replicas take turns by a lock in PostgreSQL, but a replica can lose
 * that while its insert is on the way. So ClickHouse refuses the insert if another has come between.
 */
export async function appendToInbox(
  store: ClickHouse,
  row: StoreRow,
  head: Head,
  batches: Batch[],
) {
  const commit = Math.max(head.now, head.commit + 1, row.settling + 1);
  const lines = batches.map((batch) => JSON.stringify(batch));

  await store.run(
    ch`
    INSERT INTO inbox
    SELECT ${commit}, arrayMap(id -> ${keyOf(ch`appid`, ch`id`)}, events.id), *
    FROM ${inlineRows('JSONEachRow', batchColumns, lines)}
    WHERE NOT throwIf(
      (SELECT max(commit) FROM inbox) > ${head.commit}
        OR toUnixTimestamp64Milli(now64()) > ${head.now + commitMs},
      'Another commit may have come between')`,
    atHead,
  );
}

/** The last commit of the next step, which is `settled` itself if there is nothing to settle. */
export async function planStep(store: ClickHouse, settled: number) {
  const commits = await store.rows<{ commit: number; weight: number }>(ch`
    SELECT commit, sum(length(keys) + arraySum(length, events.stack) / 200) AS weight
    FROM inbox WHERE commit > ${settled} GROUP BY commit ORDER BY commit`);

  let weight = 0;
  const fitting = commits.filter((one, index) => {
    weight += one.weight;
    return index === 0 || weight <= stepEvents;
  });
  return { upTo: fitting.at(-1)?.commit ?? settled, isLast: fitting.length === commits.length };
}

/** What PostgreSQL counts of a step: all failures, and the launches that a health gate watches. */
export function readWatched(store: ClickHouse, step: Step): Promise<Batch[]> {
  return store.rows<Batch>(
    ch`
    SELECT * EXCEPT watched, watched AS events FROM (
      SELECT superappId, appid, device, platform, container, user, rolloutId,
        CAST(
          arrayFilter(one -> one.2 IN ('crash', 'error') OR one.2 = 'launch' AND rolloutId != '',
            arrayZip(events.id, events.type, events.at, events.day, events.version, events.launchId,
              events.start, events.durationMs, events.message, events.stack)),
          'Array(Tuple(id UUID, type String, at Int64, day Int32, version String, launchId UUID,
            start String, durationMs UInt32, message String, stack String))') AS watched
      FROM inbox WHERE ${isIn(step)} AND notEmpty(watched) ORDER BY commit)`,
    { seconds: stepSeconds },
  );
}

/** Drops what is settled, once no commit that is under way can have missed it. */
export async function emptyInbox(store: ClickHouse, settled: number): Promise<void> {
  const done = await store.rows<{ id: string }>(ch`
    SELECT DISTINCT partition_id AS id FROM system.parts
    WHERE database = ${store.name} AND table = 'inbox' AND active
      AND (toUInt64(partition_id) + 1) * ${inboxPartitionMs} < toUnixTimestamp64Milli(now64()) - ${commitMs}
      AND partition_id NOT IN (SELECT _partition_id FROM inbox WHERE commit > ${settled})`);

  for (const { id } of done) await store.run(ch`ALTER TABLE inbox DROP PARTITION ID ${id}`, atHead);
}
