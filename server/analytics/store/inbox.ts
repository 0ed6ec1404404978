import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch, inlineRows, list, numbers } from '@/server/core/clickhouse/sql';
import { DAY, SECOND } from '@/server/core/clock';
import { only } from '@/server/core/db/rows';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import { keptDays } from './limits';
import { eventFields, inboxColumns, inboxPartitionMs, keyOf } from './schema';
import { arrayOf, isIn, type Step, stepSeconds } from './step';
import type { StoreRow } from './tables';

/** From the look for resends to the start of the insert. */
const commitMs = 10 * SECOND;

/** One query at a time, from all replicas, reads or moves the inbox's head. */
const atHead = { exclusive: 'inbox', seconds: commitMs / SECOND };

/** Up to this many, a commit can afford to search all of the inbox. */
const lightEvents = 100;

/** Each part of the inbox slows every query of it. */
const crowdedParts = 30;

/** Bounds a step's memory. A long stack, log line or list of properties counts as several events. */
const stepEvents = 250_000;

/** The inbox's last commit, and ClickHouse's clock, as they were when resends were looked for. */
export interface Head {
  commit: number;
  now: number;
}

/**
 * Ids that were carried over have no stamp, so until they expire an event is looked for without too.
 * Its time does not tell whether it is from before, since its device's clock may have been fast.
 */
function stampsOf({ at, stamp }: DeviceEvent, { upgradedAt }: StoreRow): number[] {
  const mayBeOld = upgradedAt && at < upgradedAt.getTime() + keptDays.ids * DAY;
  return mayBeOld ? [stamp, 0] : [stamp];
}

function withoutKnown(batches: Batch[], known: { appid: string; id: string }[]): Batch[] {
  const seenBy = new Map(batches.map(({ appid }) => [appid, new Set<string>()]));
  for (const { appid, id } of known) seenBy.get(appid)?.add(id);

  return batches.map((batch) => {
    const seen = seenBy.get(batch.appid) ?? new Set();
    const events = batch.events.filter(({ id }) => !seen.has(id) && seen.add(id));

    return events.length === batch.events.length ? batch : { ...batch, events };
  });
}

/** Gives the batches without the events that are stored already, or that an earlier one of them has. */
export async function withoutResends(store: ClickHouse, row: StoreRow, batches: Batch[]) {
  const stamps = new Set<number>();
  const lines = batches.map(({ appid, events }) => {
    for (const event of events) for (const stamp of stampsOf(event, row)) stamps.add(stamp);
    return `${appid}\t[${events.map(({ id }) => `'${id}'`)}]`;
  });
  const sent = ch`${inlineRows('TSV', 'appid String, ids Array(UUID)', lines)} ARRAY JOIN ids AS id`;
  const key = keyOf(ch`appid`, ch`id`);
  const count = batches.reduce((sum, { events }) => sum + events.length, 0);

  // What is settled is in `ids`. Where it costs little, the last seconds are searched by id alone too.
  const searchedAfter = count > lightEvents ? row.settled : 0;

  const { keys, ...head } = only(
    await store.rows<Head & { keys: string }>(
      ch`
      SELECT (SELECT max(commit) FROM inbox) AS commit, toUnixTimestamp64Milli(now64()) AS now,
        arrayStringConcat(groupArray(key), ',') AS keys
      FROM (
        SELECT key FROM ids WHERE stamp IN ${numbers('Int64', [...stamps].join())}
        UNION ALL
        SELECT key FROM inbox ARRAY JOIN all_key AS key PREWHERE commit > ${searchedAfter})
      WHERE key IN (SELECT ${key} FROM ${sent})`,
      atHead,
    ),
  );

  const known = keys
    ? await store.rows<{ appid: string; id: string }>(
        ch`SELECT DISTINCT appid, id FROM ${sent} WHERE ${key} IN ${numbers('UInt64', keys)}`,
      )
    : [];
  return { head, unseen: withoutKnown(batches, known) };
}

/** An array for each field, which ends at the last event that has it. A launch is its own launch. */
function inboxLineOf({ events, ...batch }: Batch): string {
  const arrays = new Map<string, unknown[]>();

  function put(field: string, index: number, value: unknown) {
    const values = arrays.get(field) ?? [];
    if (values.length === 0) arrays.set(field, values);
    values[index] = value;
  }

  events.forEach((event, index) => {
    for (const field in event) {
      const value = event[field as keyof DeviceEvent];
      if (value !== undefined) put(field, index, value);
    }
    if (event.type === 'launch') put('launchId', index, event.id);
  });

  const line: Record<string, unknown> = batch;
  for (const [field, values] of arrays) line[`all_${field}`] = values;
  return JSON.stringify(line);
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
  const rows = inlineRows('JSONEachRow', inboxColumns, batches.map(inboxLineOf));

  await store.run(
    ch`
    INSERT INTO inbox
    SELECT ${commit}, *, arrayMap(id -> ${keyOf(ch`appid`, ch`id`)}, all_id)
    FROM ${rows}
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
    SELECT commit, sum(length(all_key) + byteSize(all_stack, all_message, all_data) / 200) AS weight
    FROM inbox WHERE commit > ${settled} GROUP BY commit ORDER BY commit`);

  let weight = 0;
  const fitting = commits.filter((one, index) => {
    weight += one.weight;
    return index === 0 || weight <= stepEvents;
  });
  return { upTo: fitting.at(-1)?.commit ?? settled, isLast: fitting.length === commits.length };
}

const watchedFields = [
  'id',
  'type',
  'at',
  'day',
  'version',
  'launchId',
  'start',
  'durationMs',
  'message',
  'stack',
] as const;

/** What PostgreSQL counts of a step: all failures, and the launches that a health gate watches. */
export function readWatched(store: ClickHouse, step: Step): Promise<Batch[]> {
  return store.rows<Batch>(
    ch`
    SELECT superappId, appid, device, platform, container, user, rolloutId,
      CAST(
        arrayFilter((_, type) -> type IN ('crash', 'error') OR type = 'launch' AND rolloutId != '',
          arrayZip(${list(watchedFields.map((field) => ch`arrayResize(${arrayOf(field)}, length(all_id))`))}), all_type),
        ${`Array(Tuple(${watchedFields.map((field) => `${field} ${eventFields[field]}`)}))`}) AS events
    FROM inbox
    PREWHERE ${isIn(step)} AND hasAny(all_type, if(rolloutId = '', ['crash', 'error'], ['crash', 'error', 'launch']))
    ORDER BY commit`,
    { seconds: stepSeconds },
  );
}

/**
 * Drops what is settled: at once if the inbox is crowded, and otherwise after `commitMs`. The last
 * commit always stays that long, so that an insert which is on its way sees it.
 */
export async function emptyInbox(store: ClickHouse, settled: number): Promise<void> {
  const done = await store.rows<{ id: string }>(ch`
    SELECT _partition_id AS id FROM inbox GROUP BY id
    QUALIFY max(commit) <= ${settled} AND (
      (toUInt64(id) + 1) * ${inboxPartitionMs} < toUnixTimestamp64Milli(now64()) - ${commitMs}
      OR sum(uniqExact(_part)) OVER () > ${crowdedParts} AND max(commit) < max(max(commit)) OVER ())`);

  for (const { id } of done) await store.run(ch`ALTER TABLE inbox DROP PARTITION ID ${id}`, atHead);
}
