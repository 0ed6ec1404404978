import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { dateOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import { unlessBackingUp } from '@/server/core/db/backup-lock';
import type { Database, Queryable } from '@/server/core/db/connect';
import { driverOf, prepared } from '@/server/core/db/prepared';
import { given } from '@/server/core/db/unnest';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';

const partitionPrefix = 'analytics_events_';

const partitionsOf = new WeakMap<Database, Set<number>>();

/** One partition for each UTC day. Made outside the transaction, whose locks last longer. */
export async function ensurePartitions(db: Database, batches: Batch[]): Promise<void> {
  const made = partitionsOf.get(db) ?? new Set();
  partitionsOf.set(db, made);

  for (const { events } of batches) {
    for (const { at } of events) {
      const day = Math.floor(at / DAY);
      if (made.has(day)) continue;

      await db.transaction(async (tx) => {
        await tx.execute(sql`select pg_advisory_xact_lock(hashtext('atrium.partitions'))`);
        await tx.execute(
          sql.raw(`
            create table if not exists "${partitionPrefix}${dateOf(day)}"
            partition of analytics_events
            for values from ('${dateOf(day)} 00:00Z') to ('${dateOf(day + 1)} 00:00Z')`),
        );
      });
      made.add(day);
    }
  }
}

export async function dropPartitionsBefore(db: Database, day: number): Promise<void> {
  const expired = await db.execute<{ name: string }>(sql`
    select relname as name from pg_inherits join pg_class on oid = inhrelid
    where inhparent = 'analytics_events'::regclass and relname < ${partitionPrefix + dateOf(day)}`);

  for (const { name } of expired) {
    await unlessBackingUp(db, (tx) =>
      tx.execute(sql`drop table if exists ${sql.identifier(name)}`),
    );
  }
}

type Sent = { batch: Batch; event: DeviceEvent };

const flatten = (batches: Batch[]): Sent[] =>
  batches.flatMap((batch) => batch.events.map((event) => ({ batch, event })));

const identity: Parameters<typeof given<Sent>>[1] = {
  appid: ['text', ({ batch }) => batch.appid],
  id: ['uuid', ({ event }) => event.id],
  at: ['float8', ({ event }) => event.at],
};

/** Notes the events' ids, and returns the batches without the events that were known already. */
export async function claimIds<Given extends Batch>(db: Queryable, batches: Given[]) {
  const sent = flatten(batches);

  // In one order, two transactions that share ids cannot deadlock.
  // Mostly every id is new, and then none has to travel back.
  const [row] = await prepared(db).execute<{ names: string | null }>(sql`
    with claimed as (
      insert into analytics_event_ids (appid, id, at)
      select appid, id, to_timestamp(at / 1000) from ${given(sent, identity)}
      order by id, appid
      on conflict do nothing
      returning appid, id
    )
    select case when (select count(*) from claimed) < ${sent.length}
      then (select coalesce(string_agg(appid || ' ' || id, ','), '') from claimed) end as names`);
  if (row?.names === null) return batches;

  const unseen = new Set(row?.names.split(','));
  return batches.map((batch) => ({
    ...batch,
    events: batch.events.filter(({ id }) => unseen.delete(`${batch.appid} ${id}`)),
  }));
}

/** So that an event which was turned away is not taken for a duplicate when it comes again. */
export async function releaseIds(db: Queryable, batches: Batch[]): Promise<void> {
  const sent = flatten(batches);
  if (sent.length === 0) return;

  await prepared(db).execute(sql`
    delete from analytics_event_ids stored using ${given(sent, identity)}
    where (stored.id, stored.appid) = (given.id, given.appid)`);
}

const escapes: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function copyText(text: string): string {
  return text.replace(/[\\\n\r\t]/g, (character) => escapes[character] ?? '');
}

/** The launch's id, the duration and the detail. */
function ownColumns(event: DeviceEvent): string {
  if (event.type === 'launch') return `\\N\t${event.durationMs}\t${event.start}`;

  const detail = event.type === 'page' ? event.path : `${event.message}\n${event.stack}`;
  return `${event.launchId ?? '\\N'}\t\\N\t${copyText(detail)}`;
}

function copyLines({ appid, device, platform, container, events }: Batch): string {
  const shared = `${appid}\t${device}\t${platform}\t${container}`;

  const lines = events.map((event) => {
    const at = new Date(event.at).toISOString();
    return `${shared}\t${at}\t${event.id}\t${event.type}\t${event.version}\t${ownColumns(event)}\n`;
  });
  return lines.join('');
}

/** Runs `meanwhile`, which must not use the database, while the database takes the rows in. */
export async function copyRawEvents<Result>(
  db: Queryable,
  batches: Batch[],
  meanwhile: () => Result,
): Promise<Result> {
  // Drizzle has no COPY.
  const rows = await driverOf(db)`
    copy analytics_events
      (appid, device, platform, container, at, id, type, version, launch_id, duration_ms, detail)
    from stdin`.writable();

  rows.end(batches.map(copyLines).join(''));
  const [, result] = await Promise.all([finished(rows), setImmediate().then(meanwhile)]);
  return result;
}
